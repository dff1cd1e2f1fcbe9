// What a worker can be asked to do, and the messages that go to and fro.

import { heights } from './fill';
import { inspect, override, sample, shader } from './inspect';
import { mesh } from './mesh';
import { paint } from './paint';
import { survey } from './survey';

export const JOBS = { heights, inspect, mesh, override, paint, sample, shader, survey };

export type JobName = keyof typeof JOBS;
export type Order<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type Product<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

/** A worker does one job at a time, and answers each, even one that it has dropped. */
export type Request =
  { kind: 'start'; module: WebAssembly.Module } | { kind: 'job'; name: JobName; order: unknown } | { kind: 'drop' };

export interface Answer {
  product?: unknown;
  failure?: string;
}
