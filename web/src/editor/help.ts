// Completion, and help on the word under the pointer.

import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { hoverTooltip, type EditorView, type Tooltip } from '@codemirror/view';
import { element } from '../page';
import { CALLABLES, CONSTANTS, type Callable } from './vocabulary';

function helpBox(heading: string, summary: string): HTMLElement {
  const parts = summary.split('`').map((part, index) => (index % 2 === 1 ? element('code', {}, part) : part));
  return element('div', { className: 'help' }, element('code', {}, heading), element('p', {}, ...parts));
}

function helpOn({ signature, summary, parameters }: Callable): HTMLElement {
  const choices = parameters.filter(({ words }) => words.length > 0);
  const sentences = choices.map(({ name, words }) => `\`${name}\` is one of ${words.join(', ')}.`);
  return helpBox(signature, [summary, ...sentences].join(' '));
}

const ALWAYS: Completion[] = [
  ...[...CALLABLES.values()].map((callable) => ({
    label: callable.name,
    type: 'function',
    info: () => helpOn(callable),
  })),
  ...[...CONSTANTS].map(([name, summary]) => ({ label: name, type: 'constant', info: () => helpBox(name, summary) })),
];

/** The innermost call that is still open at the end of some code. */
function openCall(code: string): Callable | undefined {
  const open: string[] = [];
  for (const [, name = '', bracket] of code.matchAll(/\b(\w+)\s*\(|([()])/g)) {
    if (bracket === ')') open.pop();
    else open.push(name);
  }
  return CALLABLES.get(open.at(-1)?.toLowerCase() ?? '');
}

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/\w*/);
  if (!word || /^\d/.test(word.text) || context.matchBefore(/(#|\/\/).*/)) return null;
  const code = context.state.sliceDoc(0, word.from).replace(/(#|\/\/).*/g, '');
  const parameters = openCall(code)?.parameters ?? [];
  const found = (options: Completion[]): CompletionResult => ({ from: word.from, options, validFor: /^\w*$/ });

  const recent = code.slice(-80);
  const named = recent.match(/(\w+)\s*:\s*$/)?.[1].toLowerCase();
  const words = parameters.find(({ name }) => name === named)?.words ?? [];
  if (words.length > 0) return found(words.map((label) => ({ label, type: 'enum' })));
  if (word.text === '' && !context.explicit) return null;

  const names = [...code.matchAll(/^[ \t]*(\w+)[ \t]*=(?!=)/gm)].map(([, label]) => ({
    label,
    type: 'variable',
    boost: 2,
  }));
  const options = parameters.map(({ name }) => ({ label: name, apply: `${name}: `, type: 'property', boost: 1 }));
  return found([...ALWAYS, ...names, ...(/[(,]\s*$/.test(recent) ? options : [])]);
}

function hover(view: EditorView, position: number): Tooltip | null {
  const word = view.state.wordAt(position);
  if (!word) return null;
  const name = view.state.sliceDoc(word.from, word.to).toLowerCase();
  const isCall = /^\s*\(/.test(view.state.sliceDoc(word.to, word.to + 8));
  const [callable, constant] = [isCall ? CALLABLES.get(name) : undefined, CONSTANTS.get(name)];
  const dom = callable ? helpOn(callable) : constant && helpBox(name, constant);
  return dom ? { pos: word.from, end: word.to, create: () => ({ dom }) } : null;
}

export const help: Extension = [autocompletion({ override: [complete], icons: false }), hoverTooltip(hover)];
