import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { CONSTANTS } from './vocabulary';

function token(stream: StringStream): string | null {
  if (stream.match(/^(#|\/\/).*/)) return 'comment';
  if (stream.match(/^(\d+\.?\d*|\.\d+)(e[-+]?\d+)?f?/i)) return 'number';
  if (stream.match(/^[-+*/<>=!&|]/)) return 'operator';
  if (!stream.match(/^\w+/)) {
    stream.next();
    return null;
  }
  if (stream.match(/^\s*\(/, false)) return 'variableName.function';
  if (stream.match(/^\s*:/, false)) return 'propertyName';
  if (stream.match(/^\s*=(?!=)/, false)) return 'variableName.definition';
  return CONSTANTS.has(stream.current().toLowerCase()) ? 'atom' : 'variableName';
}

const colours = HighlightStyle.define([
  { tag: tags.comment, color: '#8393a1', fontStyle: 'italic' },
  { tag: tags.number, color: '#f2b880' },
  { tag: tags.operator, color: '#a6b5c2' },
  { tag: tags.function(tags.variableName), color: '#5fd4c4' },
  { tag: tags.propertyName, color: '#8fb7e8' },
  { tag: tags.definition(tags.variableName), color: '#ffffff', fontWeight: '600' },
  { tag: tags.atom, color: '#e59bd6' },
]);

const theme = EditorView.theme(
  {
    '&': { height: '100%' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { font: '13px/1.6 var(--mono)' },
    '.cm-content': { padding: '10px 0' },
    '.cm-gutters': { border: 'none', backgroundColor: 'transparent', color: '#6b7b89', paddingLeft: '4px' },
    '.cm-activeLine': { backgroundColor: 'transparent' },
    '&.cm-focused .cm-activeLine': { backgroundColor: '#ffffff0a' },
    '.cm-tooltip': { border: '1px solid var(--line)', borderRadius: '6px', backgroundColor: 'var(--raised)' },
    '.cm-tooltip code': { color: 'var(--accent)', font: '12px/1.5 var(--mono)' },
    '.cm-tooltip-autocomplete ul li[aria-selected]': { background: '#2c5f5c' },
    '.help': { maxWidth: 'min(440px, 90vw)', padding: '6px 10px' },
    '.help p': { margin: '4px 0 0' },
  },
  { dark: true },
);

export const highlighting: Extension = [
  StreamLanguage.define({ token, languageData: { commentTokens: { line: '#' } } }),
  syntaxHighlighting(colours),
  theme,
];
