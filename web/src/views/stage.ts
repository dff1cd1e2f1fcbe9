// Shows the last good recipe in the chosen view: coarsely at once, and then in full.

import { byId, messageOf } from '../page';
import { showHistogram } from '../panels/histogram';
import { attachProbe } from '../panels/probe';
import type { Thumbnails } from '../panels/thumbnails';
import type { Scene, Store } from '../scene';
import type { Report } from '../work/inspect';
import { Latest } from '../work/latest';
import type { Workers } from '../work/pool';
import type { Survey } from '../work/survey';
import { MapView } from './map';
import { TilesView } from './tiles';
import type { Drawn, View } from './view';

/** The first pass should take about this long. */
const FIRST_PASS_NANOSECONDS = 30e6;
/** What colouring a sample adds to its cost. */
const PAINTING_NANOSECONDS = 30;
/** Each pass takes this many times the samples of the one before. */
const GROWTH = 16;

export class Stage {
  /** What the picture shows. */
  shown?: { report: Report; survey: Survey; view: View };
  readonly #element = byId('stage');
  readonly #views = new Map<Scene['view'], View>();
  readonly #drawing = new Latest(
    (signal, release) => this.#draw(signal, release),
    (error) => this.#finish(messageOf(error)),
  );
  #report?: Report;
  #view?: View;
  #surveyed?: { report: Report; scene: Scene; survey: Survey };

  constructor(
    private readonly store: Store,
    private readonly workers: Workers,
    private readonly thumbnails: Thumbnails,
  ) {
    const keys = Object.keys(store.scene) as (keyof Scene)[];
    const isLook = (key: keyof Scene): boolean => !['recipe', 'seed', 'layer'].includes(key);
    store.listen((scene, before) => keys.some((key) => isLook(key) && scene[key] !== before[key]) && this.#refresh());
    new ResizeObserver(() => this.#refresh()).observe(this.#element);
  }

  show(report: Report): void {
    this.#report = report;
    this.#element.ariaBusy = 'true';
    this.#drawing.request();
  }

  #refresh(): void {
    this.#view?.present();
    if (this.#report) this.show(this.#report);
  }

  async #draw(signal: AbortSignal, release: () => void): Promise<void> {
    const [scene, report] = [this.store.scene, this.#report as Report];
    const { painters } = this.workers;
    const view = await this.#choose(scene.view);
    const survey = await this.#survey(scene, report, view);
    for (const share of sharesOf((view.samples * (survey.nanoseconds / 2 + PAINTING_NANOSECONDS)) / painters.size)) {
      const drawn = await view.draw({ scene, report, survey, share, painters, signal });
      this.shown = { report, survey, view };
      this.#describe(drawn, scene, survey);
      release();
    }
    await this.thumbnails.paint(report, scene, view.span(scene)[0], signal);
    signal.throwIfAborted();
    this.#element.ariaBusy = 'false';
  }

  #describe({ values, nanoseconds, notice = '' }: Drawn, scene: Scene, survey: Survey): void {
    showHistogram(values, survey);
    const time =
      nanoseconds < 1000
        ? `${nanoseconds.toFixed(nanoseconds < 20 ? 1 : 0)} ns`
        : `${(nanoseconds / 1000).toFixed(1)} µs`;
    byId('speed').textContent = `${time} a sample`;
    byId('notice').textContent = notice;
    byId('depth').hidden = survey.dimensions < 3;
    this.#element.dispatchEvent(new CustomEvent('drawn', { detail: { view: scene.view, samples: values.length } }));
  }

  #finish(notice: string): void {
    byId('notice').textContent = notice;
    this.#element.ariaBusy = 'false';
  }

  /** A pan keeps the colours that it started with, unless the field has no bounds. */
  async #survey(scene: Scene, report: Report, view: View): Promise<Survey> {
    const last = this.#surveyed;
    const isAlike = last?.report === report && last.scene.view === scene.view && last.scene.step === scene.step;
    if (isAlike && Number.isFinite(last.survey.bounds.high - last.survey.bounds.low)) return last.survey;
    const survey = await this.workers.painters.run('survey', {
      subject: report.subject,
      dimensions: view.dimensionsFor(report),
      centre: [scene.x, scene.y, scene.z],
      span: view.span(scene),
      time: scene.time,
    });
    this.#surveyed = { report, scene, survey };
    return survey;
  }

  async #choose(name: Scene['view']): Promise<View> {
    const view = this.#views.get(name) ?? (await this.#make(name));
    this.#views.set(name, view);
    if (view !== this.#view) {
      this.#view?.canvas.remove();
      this.#element.append(view.canvas);
      this.#view = view;
    }
    return view;
  }

  async #make(name: Scene['view']): Promise<View> {
    if (name === 'map' || name === 'tiles') {
      const view = name === 'map' ? new MapView(this.store) : new TilesView(this.store);
      attachProbe(view, this.store, this.workers.clerk, () => this.shown?.report);
      return view;
    }
    try {
      return name === 'terrain'
        ? new (await import('./terrain')).TerrainView()
        : new (await import('./volume')).VolumeView();
    } catch {
      throw new Error(
        'The 3D views need WebGL 2, which this browser has not got. The map and the tiles work without it.',
      );
    }
  }
}

/** The share of a view's samples that each pass takes, given the nanoseconds that all of them would. */
function sharesOf(nanoseconds: number): number[] {
  const shares = [];
  for (let share = FIRST_PASS_NANOSECONDS / nanoseconds; share < 0.6; share *= GROWTH) shares.push(share);
  return [...shares, 1];
}
