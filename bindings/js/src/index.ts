export { SurfletError, type ErrorKind } from './error.js';
export type { Generator } from './generator.js';
export { load, type Surflet, type WasmSource } from './surflet.js';
export type * from './types.js';
