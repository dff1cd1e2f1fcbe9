// A few lines that load a recipe. Whatever its text holds, it stays within its string.

import type { Subject } from '../work/subject';

type Escape = (character: string) => string;

const hex = (number: number): string => number.toString(16).padStart(4, '0');

const cppEscape: Escape = (character) => {
  // Unlike a hexadecimal escape, an octal one cannot swallow the next character.
  const bytes = [...new TextEncoder().encode(character)];
  return bytes.map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
};
const csharpEscape: Escape = (character) =>
  character
    .split('')
    .map((unit) => `\\u${hex(unit.charCodeAt(0))}`)
    .join('');
const rustEscape: Escape = (character) => `\\u{${hex(character.codePointAt(0) as number)}}`;

/** A string literal for each line. All but printable ASCII is escaped, and so is `?`, which could start a trigraph. */
function literals(text: string, escape: Escape): string[] {
  // The library reads a zero as this, where C would end the text. No language has half of a surrogate pair in UTF-8.
  const whole = text.replaceAll('\0', '\x01').replace(/\p{Surrogate}/gu, '\ufffd');
  const escaped = (character: string): string => (character === '\n' ? '\\n' : escape(character));
  const literal = (line: string): string => `"${line.replace(/["\\]/g, '\\$&').replace(/[^ -~]|\?/gu, escaped)}"`;
  return whole.split(/(?<=\n)/).map(literal);
}

/** The call that takes a layer out of the whole, or nothing. The library has checked a field's name. */
function layerCall(layer: string, field: string, result: string): string | undefined {
  if (layer === '') return undefined;
  return /^\d+$/.test(layer) ? `${result}(${layer})` : `${field}("${layer}")`;
}

/** A chunk's sides, as a list and as a product. */
function chunk(dimensions: number): { sides: string; samples: string } {
  const sides = Array<number>(dimensions).fill(dimensions > 2 ? 16 : 64);
  return { sides: sides.join(', '), samples: sides.join(' * ') };
}

export function cpp({ recipe, seed, layer }: Subject, dimensions: number): string {
  const { sides, samples } = chunk(dimensions);
  const part = layerCall(layer, 'field', 'result');
  return `#include <surflet.hpp>

const char recipe[] =
    ${literals(recipe, cppEscape).join('\n    ')};

std::vector<float> first_chunk() {
    const auto noise = surflet::Generator::parse(recipe, ${seed}u)${part ? `->${part}` : ''};
    std::vector<float> values(${samples});
    const auto outcome = noise->fill(surflet::Grid(${sides}), values);
    if (!outcome) std::puts(outcome.message().c_str());
    return values;
}
`;
}

export function csharp({ recipe, seed, layer }: Subject, dimensions: number): string {
  const { sides, samples } = chunk(dimensions);
  const part = layerCall(layer, 'Field', 'Result');
  const parse = `NoiseGenerator.Parse(Recipe, ${seed}UL)`;
  const usings = part ? [`var whole = ${parse}`, `var noise = whole.${part}`] : [`var noise = ${parse}`];
  return `using Surflet;

public static class World
{
    const string Recipe =
        ${literals(recipe, csharpEscape).join(' +\n        ')};

    public static float[] FirstChunk()
    {
        var values = new float[${samples}];
        ${usings.map((declaration) => `using (${declaration})`).join('\n        ')}
            noise.Fill(new NoiseGrid(${sides}), values);
        return values;
    }
}
`;
}

export function rust({ recipe, seed, layer }: Subject, dimensions: number): string {
  const { sides, samples } = chunk(dimensions);
  const part = layerCall(layer, 'field', 'result');
  return `use surflet::{Error, Generator, Grid, Output};

const RECIPE: &str = concat!(
    ${literals(recipe, rustEscape).join(',\n    ')},
);

fn first_chunk() -> Result<Vec<f32>, Error> {
    let noise = Generator::parse(RECIPE, ${seed})?${part ? `.${part}?` : ''};
    let mut values = vec![0.0; ${samples}];
    noise.fill_grid(&Grid::new([${sides}]), Output::f32(&mut values))?;
    Ok(values)
}
`;
}
