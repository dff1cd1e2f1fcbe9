import type { ShaderOptions } from 'surflet';
import { attachDialog, byId, copyOnClick, element, messageOf } from '../page';
import type { Store } from '../scene';
import type { Stage } from '../views/stage';
import type { Report } from '../work/inspect';
import { Latest } from '../work/latest';
import type { Workers } from '../work/pool';
import { cpp, csharp, rust } from './code';
import { asPng, bakeCommand, heightmapOf, type Heightmap } from './heightmap';

/** By the ending of their files. */
const LANGUAGES = { cpp: 'C++', cs: 'C#', rs: 'Rust', hlsl: 'HLSL shader', glsl: 'GLSL shader', wgsl: 'WGSL shader' };
const LOADERS = new Map(Object.entries({ cpp, cs: csharp, rs: rust }));

function save(name: string, contents: BlobPart): void {
  const href = URL.createObjectURL(new Blob([contents]));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Everything but the recipe's own text comes from what the picture shows. */
export class ExportDialog {
  readonly #size = byId<HTMLSelectElement>('heightmap-size');
  readonly #language = byId<HTMLSelectElement>('language');
  readonly #dimensions = byId<HTMLSelectElement>('dimensions');
  readonly #code = byId('code');
  readonly #status = byId('export-status');
  readonly #describing = new Latest(
    () => this.#describe(),
    (error) => this.#say(messageOf(error)),
  );
  #baking = new AbortController();

  constructor(
    private readonly store: Store,
    private readonly stage: Stage,
    private readonly workers: Workers,
  ) {
    const dialog = byId<HTMLDialogElement>('export');
    this.#language.append(...Object.entries(LANGUAGES).map(([value, name]) => element('option', { value }, name)));
    attachDialog(dialog, byId('open-export'), () => this.#open());
    dialog.onchange = () => this.#describing.request();
    dialog.onclose = () => this.#baking.abort();
    copyOnClick(byId('copy-code'), () => this.#code.textContent);
    this.#onClick('save-recipe', () => save('world.surflet', store.scene.recipe));
    this.#onClick('save-code', () => save(`world.${this.#language.value}`, this.#code.textContent));
    this.#onClick('save-picture', () => this.#shown.view.canvas.toBlob((blob) => blob && save('picture.png', blob)));
    this.#onClick('save-r16', async () => save('heightmap.r16', await this.#heights()));
    this.#onClick('save-png16', async () =>
      save('heightmap.png', await asPng(await this.#heights(), Number(this.#size.value))),
    );
  }

  get #shown(): NonNullable<Stage['shown']> {
    if (this.stage.shown) return this.stage.shown;
    throw new Error('Only the recipe can be saved until there is a picture.');
  }

  get #heightmap(): Heightmap {
    const { report, survey, view } = this.#shown;
    const { scene } = this.store;
    return heightmapOf(report.subject, scene, survey, view.span(scene)[0], Number(this.#size.value));
  }

  #say(words: string): void {
    this.#status.textContent = words;
  }

  #onClick(id: string, work: () => void | Promise<void>): void {
    const run = async (): Promise<void> => work();
    byId(id).onclick = () => void run().catch((error) => this.#say(messageOf(error)));
  }

  #open(): void {
    this.#baking = new AbortController();
    const { report, survey } = this.stage.shown ?? {};
    const options = report?.dimensions
      .toSorted()
      .map((count) => element('option', { value: String(count) }, `${count}D`));
    this.#dimensions.replaceChildren(...(options ?? []));
    this.#dimensions.value = String(survey?.dimensions);
    this.#describing.request();
  }

  async #describe(): Promise<void> {
    const { report } = this.#shown;
    const { subject } = report;
    this.#say(
      subject.recipe === this.store.scene.recipe ? '' : 'The text has an error, so this is the last good recipe.',
    );
    const command = bakeCommand(this.#heightmap, fieldOf(report));
    Object.assign(byId('bake-command'), { textContent: command, hidden: command === '' });

    const [language, dimensions] = [this.#language.value, Number(this.#dimensions.value)];
    const shader = { subject, language: language as ShaderOptions['language'], name: 'world', dimensions };
    this.#code.textContent = '';
    this.#code.textContent =
      LOADERS.get(language)?.(subject, dimensions) ?? (await this.workers.clerk.run('shader', shader));
  }

  async #heights(): Promise<Uint16Array<ArrayBuffer>> {
    const heightmap = this.#heightmap;
    this.#say('The heightmap is being filled…');
    const heights = await this.workers.painters.run('heights', heightmap, this.#baking.signal);
    const { low, high } = heightmap.range ?? this.#shown.survey.bounds;
    this.#say(
      `Black is ${low.toPrecision(6)}, white is ${high.toPrecision(6)}, and samples are ${heightmap.box.step[0]} apart.`,
    );
    return heights;
  }
}

/** What the tool's `--field` calls the layer: nothing for the first result, and `undefined` if it has no name. */
function fieldOf({ subject, layers }: Report): string | undefined {
  const label = layers.find(({ id }) => id === subject.layer)?.label;
  if (subject.layer === '') return '';
  return label?.includes(' ') ? undefined : label;
}
