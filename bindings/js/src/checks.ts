// WebAssembly would round or wrap a number of the wrong kind in silence, so these refuse it first.

import { SurfletError } from './error.js';

export function invalid(message: string): SurfletError {
  return new SurfletError('invalid-argument', message);
}

export function checkedNumber(value: unknown, name: string): number {
  if (typeof value !== 'number') throw invalid(`${name} must be a number`);
  return value;
}

export function checkedCount(value: unknown, name: string): number {
  const count = checkedNumber(value, name);
  if (count !== count >>> 0) throw invalid(`${name} is ${count}, but must be a whole number from 0 to 2^32 - 1`);
  return count;
}

export function checkedInteger(value: unknown, name: string): bigint {
  const integer = Number.isSafeInteger(value) ? BigInt(value as number) : value;
  if (typeof integer !== 'bigint' || BigInt.asIntN(64, integer) !== integer) {
    throw invalid(`${name} must be a safe integer, or a BigInt of 64 bits`);
  }
  return integer;
}

/** A negative seed stands for the unsigned one with the same bits. */
export function checkedSeed(value: unknown): bigint {
  const isUnsigned = typeof value === 'bigint' && BigInt.asUintN(64, value) === value;
  return isUnsigned ? value : checkedInteger(value, 'seed');
}

/** A list with one entry for each of `least` to `most` axes. */
export function checkedAxes(list: unknown, name: string, least: number, most: number = least): unknown[] {
  const entries = Array.isArray(list) || ArrayBuffer.isView(list) ? Array.from(list as ArrayLike<unknown>) : [];
  if (entries.length < least || entries.length > most) {
    throw invalid(`${name} must be a list of ${least === most ? least : `${least} to ${most}`} numbers`);
  }
  return entries;
}

export function checkedPosition(list: unknown, name: string, least: number, most: number = least): Float64Array {
  return Float64Array.from(checkedAxes(list, name, least, most), (entry) => checkedNumber(entry, `each of ${name}`));
}

export function checkedChoice(word: string, name: string, words: readonly string[]): number {
  if (!words.includes(word)) throw invalid(`${name} must be one of ${words.join(', ')}`);
  return words.indexOf(word);
}

/** The name of a typed array's class. Unlike `instanceof`, it also knows those of other frames. */
export function arrayType(array: unknown): string {
  return ArrayBuffer.isView(array) ? (array as Uint8Array)[Symbol.toStringTag] : '';
}
