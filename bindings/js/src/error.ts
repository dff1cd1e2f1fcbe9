/** The broad cause of a {@link SurfletError}. */
export type ErrorKind =
  'invalid-argument' | 'buffer-too-small' | 'unsupported' | 'recipe' | 'out-of-memory' | 'internal';

/** A refused call. Its message names the cause and the fix. Nothing was written. */
export class SurfletError extends Error {
  override readonly name = 'SurfletError';

  constructor(
    readonly kind: ErrorKind,
    message: string,
    /** The place in the recipe that is at fault, counted from 1, or 0 if the error is not about one. */
    readonly line: number = 0,
    /** Counted in Unicode characters. */
    readonly column: number = 0,
  ) {
    super(message);
  }
}
