// The jobs that ask about a recipe, and fill nothing.

import { SurfletError, type Generator, type NamedNumber, type ShaderOptions, type Warning } from 'surflet';
import { dimensionsOf, layerOf, type Subject, type Workshop } from './subject';

/** Past this many milliseconds, no more of a recipe's numbers are tried with fractions. */
const PROBING_TIME = 15;

export interface Knob extends NamedNumber {
  /** Whether it must be whole, as a count of octaves must. */
  isWhole: boolean;
}

export interface Layer {
  /** As a scene has it. */
  id: string;
  label: string;
}

export interface Report {
  /** With a layer that exists. */
  subject: Subject;
  warnings: Warning[];
  knobs: Knob[];
  layers: Layer[];
  /** Those of the subject's layer, with the best for a map first. */
  dimensions: number[];
  usesTime: boolean;
  /** The longest period along x and along y, or 0. */
  period: number[];
}

export type Verdict = { report: Report; error?: undefined } | { report?: undefined; error: Warning };

export function inspect(asked: Subject, workshop: Workshop): Verdict {
  let whole: Generator | undefined;
  try {
    whole = workshop.surflet.parse(asked.recipe, { seed: asked.seed });
    return { report: reportOn(whole, asked, workshop) };
  } catch (error) {
    if (!(error instanceof SurfletError)) throw error;
    return { error: { message: error.message, line: error.line, column: error.column } };
  } finally {
    whole?.free();
  }
}

function reportOn(whole: Generator, asked: Subject, workshop: Workshop): Report {
  const layers = layersOf(whole);
  const subject = { ...asked, layer: layers.some(({ id }) => id === asked.layer) ? asked.layer : '' };
  const shown = layerOf(whole, subject.layer);
  try {
    const dimensions = dimensionsOf(shown);
    // This throws the library's reason.
    if (dimensions.length === 0) shown.bounds(2);
    return {
      subject,
      warnings: whole.warnings,
      knobs: knobsOf(whole, subject, workshop),
      layers,
      dimensions,
      usesTime: /\btime\b|\bspin: /.test(shown.recipe),
      period: periodOf(shown.recipe),
    };
  } finally {
    shown.free();
  }
}

function layersOf(whole: Generator): Layer[] {
  const names = whole.resultNames;
  const unnamed = (index: number): string => (names.length > 1 ? `result ${index}` : 'result');
  const results = names.map((name, index) => ({ id: index > 0 ? String(index) : '', label: name || unnamed(index) }));
  const fields = whole.fieldNames.filter((name) => !names.includes(name));
  return [...fields.map((name) => ({ id: name, label: name })), ...results];
}

function knobsOf(whole: Generator, subject: Subject, workshop: Workshop): Knob[] {
  const deadline = performance.now() + PROBING_TIME;
  const takesFractions = ({ name, value }: NamedNumber): boolean =>
    performance.now() < deadline && override({ subject, name, value: value + 0.001 }, workshop) !== undefined;
  return whole.numbers.map((number) => ({
    ...number,
    isWhole: Number.isInteger(number.value) && !number.isDerived && !takesFractions(number),
  }));
}

/** Reads a canonical recipe, in which every period is written out in figures. */
function periodOf(recipe: string): number[] {
  const longest = [0, 0];
  for (const [, text] of recipe.matchAll(/\bperiod: (\[[^\]]*\]|[^,)]*)/g)) {
    const [x, y = text.startsWith('[') ? 0 : x] = text.replace('[', '').split(',').map(parseFloat);
    longest[0] = Math.max(longest[0], x);
    longest[1] = Math.max(longest[1], y);
  }
  return longest;
}

/** The recipe with a new value written in for a number, unless that would spoil it. */
export function override(
  order: { subject: Subject; name: string; value: number },
  { surflet }: Workshop,
): string | undefined {
  try {
    const changed = surflet.parse(order.subject.recipe, { numbers: { [order.name]: order.value } });
    const source = changed.source;
    changed.free();
    return source;
  } catch {
    return undefined;
  }
}

export function sample(
  order: { subject: Subject; position: number[]; time: number },
  { generators }: Workshop,
): number {
  return generators.of(order.subject).sample(order.position, order.time);
}

export function shader(order: { subject: Subject } & ShaderOptions, { generators }: Workshop): string {
  return generators.of(order.subject).shader(order);
}
