// The playground. The store holds the scene. Each edit is inspected in a worker, and the stage draws the last good one.

import { Editor } from './editor/editor';
import { EXAMPLES } from './examples';
import { ExportDialog } from './export/dialog';
import { Address, hashOf, openAddress, type Opened } from './link';
import { byId, copyOnClick, messageOf } from './page';
import { attachControls } from './panels/controls';
import { attachGallery } from './panels/gallery';
import { Sliders } from './panels/sliders';
import { Thumbnails } from './panels/thumbnails';
import { Store, type Scene } from './scene';
import { Stage } from './views/stage';
import { Latest } from './work/latest';
import { startWorkers, type Workers } from './work/pool';

class Playground {
  readonly #sliders: Sliders;
  readonly #thumbnails: Thumbnails;
  readonly #stage: Stage;
  readonly #inspection = new Latest(() => this.#inspect(), showFailure);
  /** About the link that was last opened. */
  #complaint?: string;

  constructor(
    private readonly store: Store,
    private readonly editor: Editor,
    private readonly workers: Workers,
  ) {
    this.#sliders = new Sliders(store, workers.clerk);
    this.#thumbnails = new Thumbnails(store, workers.painters);
    this.#stage = new Stage(store, workers, this.#thumbnails);
    new ExportDialog(store, this.#stage, workers);
    store.listen((scene, before) => isSameSubject(scene, before) || this.#inspection.request());
  }

  open({ scene, complaint }: Opened): void {
    this.#complaint = complaint;
    this.#sliders.forget();
    this.store.change(scene);
    this.#inspection.request();
  }

  async #inspect(): Promise<void> {
    const { recipe, seed, layer } = this.store.scene;
    const { report, error } = await this.workers.clerk.run('inspect', { recipe, seed, layer });
    const isCurrent = this.store.scene.recipe === recipe;
    if (!report) {
      if (isCurrent) this.editor.mark([error], 'error');
      if (isCurrent) this.#sliders.setEnabled(false);
      return;
    }
    if (isCurrent) {
      const ofLink = this.#complaint ? [{ message: this.#complaint, line: 1, column: 1 }] : [];
      this.editor.mark([...(seed === 0n ? ofLink : []), ...report.warnings], 'warning');
      this.#sliders.list(report.knobs);
      this.#sliders.setEnabled(true);
    }
    byId('clock').hidden = !report.usesTime;
    this.#thumbnails.list(report);
    this.#stage.show(report);
  }
}

function isSameSubject(scene: Scene, other: Scene): boolean {
  return scene.recipe === other.recipe && scene.seed === other.seed && scene.layer === other.layer;
}

function showFailure(error: unknown): void {
  byId('notice').textContent = `The playground has failed: ${messageOf(error)}`;
}

async function start(): Promise<void> {
  const first = openAddress() ?? { scene: EXAMPLES[0].scene };
  const store = new Store(first.scene);
  const editor = new Editor(store);
  const started = startWorkers().then((workers) => ({ workers, playground: new Playground(store, editor, workers) }));
  const address = new Address(store, (opened) => void started.then(({ playground }) => playground.open(opened)));
  attachControls(store);
  copyOnClick(byId('copy-link'), () => new URL(hashOf(store.scene), location.href).href);

  const { workers, playground } = await started;
  playground.open({ ...first, scene: store.scene });
  attachGallery(workers.painters, (scene) => {
    address.keep();
    playground.open({ scene });
  });
}

start().catch(showFailure);
