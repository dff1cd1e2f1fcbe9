import biomes from '../../examples/biomes.surflet';
import caves from '../../examples/caves.surflet';
import clouds from '../../examples/clouds.surflet';
import cobblestones from '../../examples/cobblestones.surflet';
import continents from '../../examples/continents.surflet';
import dunes from '../../examples/dunes.surflet';
import mountains from '../../examples/eroded-mountains.surflet';
import forests from '../../examples/forests.surflet';
import lava from '../../examples/lava.surflet';
import marble from '../../examples/marble.surflet';
import overworld from '../../examples/overworld.surflet';
import planet from '../../examples/planet.surflet';
import wood from '../../examples/wood.surflet';
import { DEFAULT_SCENE, type Scene } from './scene';

export interface Example {
  title: string;
  scene: Scene;
}

function example(title: string, recipe: string, look: Partial<Scene>): Example {
  return { title, scene: { ...DEFAULT_SCENE, recipe: recipe.replaceAll('\r', ''), seed: 1n, ...look } };
}

/** The page opens on the first. */
export const EXAMPLES: Example[] = [
  example('Eroded mountains', mountains, { view: 'terrain', palette: 'alpine', step: 3 }),
  example('Continents', continents, { step: 2.5 }),
  example('Block world', overworld, { view: 'volume', shape: 'voxels', x: 900, y: 100, step: 1 }),
  example('Caves', caves, { view: 'volume', palette: 'stone', step: 0.7 }),
  example('Dunes', dunes, { view: 'terrain', palette: 'sand', lift: 0.6 }),
  example('Biomes', biomes, { palette: 'alpine', x: 1500, step: 9 }),
  example('Forests', forests, { style: 'colour', palette: 'spectrum', step: 4 }),
  example('Planet', planet, { layer: 'height', step: 16_000 }),
  example('Lava', lava, { style: 'colour', palette: 'fire', step: 0.7 }),
  example('Clouds', clouds, { view: 'tiles', style: 'colour', palette: 'sky', step: 1.5 }),
  example('Cobblestones', cobblestones, { view: 'tiles', palette: 'stone' }),
  example('Marble', marble, { style: 'colour', palette: 'stone' }),
  example('Wood', wood, { style: 'colour', palette: 'wood', x: 200, y: 200, step: 0.5 }),
];
