// What a recipe can say. tests/generated.rs writes vocabulary.json from the library's definitions.

import entries from './vocabulary.json';

export interface Callable {
  name: string;
  /** A call of it, with every default. */
  signature: string;
  /** With code between backticks. */
  summary: string;
  /** Each has words if it is a choice. */
  parameters: { name: string; words: string[] }[];
}

export const CALLABLES = new Map<string, Callable>(entries.map((entry) => [entry.name, entry]));

export const CONSTANTS = new Map([
  ['x', 'The first coordinate of the sample.'],
  ['y', 'The second coordinate of the sample. In a 3D world it is usually up.'],
  ['z', 'The third coordinate of the sample.'],
  ['w', 'The fourth coordinate of the sample.'],
  ['time', 'The time that the fill is given.'],
  ['pi', 'Half a turn, in radians.'],
]);
