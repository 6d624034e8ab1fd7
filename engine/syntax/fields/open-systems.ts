import { diagnostic, type Card, type Diagnostic } from '../diagnostic.ts';
import type { Argument } from '../cards/declaration.ts';
import { LONGEST_VALUE, type FieldFormat } from './fdt.ts';
import { FIELD_OPTIONS, UNSIMULATED_OPTION } from './parser.ts';

/** Something in a definition that the simulated file does without. */
export interface DroppedOption {
  field: string;
  option: string;
  reason: string;
}

export interface ConvertedFdt {
  /** As if they had been written on ADACMP cards. */
  definitions: Argument[];
  dropped: DroppedOption[];
  diagnostics: Diagnostic[];
}

const OPEN_SYSTEMS_ONLY = 'the mainframe has no such option';
export const NOT_SIMULATED = 'date-time and system fields are not simulated';
const FIELD_LINE = /^\s*\d+\s*,\s*[A-Za-z]/;

export function isOpenSystemsFdt(cards: Card[]): boolean {
  return FIELD_LINE.test(cards.find(({ text }) => !/^\s*([;*]|$)/.test(text))?.text ?? '');
}

/** Reads the field definition file of Adabas for Linux and Windows. */
export function convertOpenSystemsFdt(cards: Card[]): ConvertedFdt {
  const converted: ConvertedFdt = { definitions: [], dropped: [], diagnostics: [] };
  let open = '';
  for (const card of cards) {
    const [written = '', ...comment] = card.text.split(';');
    const text = open + written.replace(/\s/g, '').toUpperCase();
    // A superdescriptor continues after a comma.
    open = text.includes('=') && !/^\d/.test(text) && text.endsWith(',') && text.length < 1000 ? text : '';
    if (text === '' || text.startsWith('*') || open) continue;
    const column = card.text.search(/\S/) + 1;
    const drop = (field: string, option: string, reason: string): void => {
      converted.dropped.push({ field, option, reason });
    };
    const definition = /^\d/.test(text) ? convertField(text, drop) : convertSpecial(text, drop);
    if (definition === undefined) {
      const cause = 'The line is neither a field, such as 1,AA,8,A, nor a descriptor, such as S1=AA(1,4)';
      converted.diagnostics.push(diagnostic('error', 'badFieldDefinition', cause, card, column));
      break;
    }
    const [keyword, value] = definition;
    if (keyword)
      converted.definitions.push({ keyword, values: [value ?? ''], card, column, comment: comment.join(';').trim() });
  }
  return converted;
}

type Drop = (field: string, option: string, reason: string) => void;

function convertField(text: string, drop: Drop): string[] {
  const [level = '', name = '', ...rest] = text.split(',');
  const [length = '', format = ''] = rest;
  const entries = rest.flatMap((entry, index) => {
    const isLong = rest.some((option) => ['LA', 'LB', 'L4'].includes(option));
    if (index === 0 && isLong && Number(length) > LONGEST_VALUE[format as FieldFormat]) {
      drop(name, `length ${length}`, 'a long field has a variable length on the mainframe');
      return ['0'];
    }
    if (index === 0 && length === '1' && format === 'F') {
      drop(name, 'length 1', 'format F has at least 2 bytes on the mainframe');
      return ['2'];
    }
    if (entry === 'L4') return ['LB'];
    if (FIELD_OPTIONS.includes(entry) || !(UNSIMULATED_OPTION.test(entry) || /^(HF|TR|HE)$/.test(entry)))
      return [entry];
    drop(name, entry, UNSIMULATED_OPTION.test(entry) ? NOT_SIMULATED : OPEN_SYSTEMS_ONLY);
    return [];
  });
  return ['FNDEF', [level.padStart(2, '0'), name, ...entries].join(',')];
}

/** An empty result drops the whole line. */
function convertSpecial(text: string, drop: Drop): string[] | undefined {
  const [, name = '', head = '', body = ''] = /^(\w\w)((?:,\w+)*)=(.+)$/.exec(text) ?? [];
  if (!name) return undefined;
  const [, kind, inner = ''] = /^(PHON|COLLATING|HYPER|REFINT)\((.*)\)$/.exec(body) ?? [];
  if (kind === 'PHON') return ['PHONDE', `${name}(${inner})`];
  if (kind) {
    drop(name, kind, 'the mainframe does this through an exit, or not at all');
    return [];
  }
  const options = head.split(',').slice(1);
  const kept = ['UQ', 'XI'].filter((option) => options.includes(option));
  for (const option of options) if (!kept.includes(option)) drop(name, option, OPEN_SYSTEMS_ONLY);
  return [body.includes('),') ? 'SUPDE' : 'SUBDE', `${[name, ...kept].join(',')}=${body}`];
}
