import { EXAMPLES, type Example } from '../examples';
import { attachDialog, byId, element } from '../page';
import type { Scene } from '../scene';
import { paintMiniature, type Miniature } from '../views/painting';
import type { Pool } from '../work/pool';

/** A card covers as much of the world as this many pixels of the map. */
const MAP_PIXELS = 500;

export function attachGallery(painters: Pool, open: (scene: Scene) => void): void {
  const dialog = byId<HTMLDialogElement>('gallery');
  const unpainted: Miniature[] = [];
  const card = ({ title, scene }: Example): HTMLElement => {
    const canvas = element('canvas', { width: 300, height: 200 });
    const flat: Scene = scene.view === 'volume' ? { ...scene, style: 'colour', palette: 'stone' } : scene;
    unpainted.push({ subject: scene, scene: flat, span: MAP_PIXELS * scene.step, canvas });
    const firstSentence = scene.recipe.match(/^# ([^.]*\.)/)?.[1].replaceAll('`', '') ?? '';
    const onclick = (): void => {
      dialog.close();
      open(scene);
    };
    return element('button', { onclick }, canvas, element('b', {}, title), element('span', {}, firstSentence));
  };
  byId('examples').append(...EXAMPLES.map(card));
  attachDialog(dialog, byId('open-gallery'), () => {
    for (const miniature of unpainted.splice(0)) void paintMiniature(miniature, painters);
  });
}
