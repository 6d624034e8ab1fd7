import { message, type Message, type MessageKey } from '../messages/index.ts';

/** Lines and columns count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** One line of input. `source` names the member it came from, when that is not the submitted text. */
export interface Card {
  text: string;
  line: number;
  source?: string;
}

export interface Diagnostic extends Message, Position {
  severity: 'error' | 'notice';
  card: string;
  source?: string;
  /** The parameter concerned, so that a form can show the message at its field. */
  keyword?: string;
}

export function diagnostic(
  severity: Diagnostic['severity'],
  key: MessageKey,
  text: string,
  card: Card,
  column: number,
): Diagnostic {
  return { ...message(key, text), severity, line: card.line, column, card: card.text, source: card.source };
}

export function isError({ severity }: Diagnostic): boolean {
  return severity === 'error';
}

export function toCards(text: string, source?: string): Card[] {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines.map((line, index) => ({ text: line, line: index + 1, source }));
}

/** The message, its card, and a caret under the column. */
export function diagnosticLines({ id, text, line, column, card, source }: Diagnostic): string[] {
  const place = `${source ? `${source} ` : ''}card ${line}, column ${column}`;
  return [
    `${id} ${text} (${place})`,
    `    ${card.slice(0, 120).trimEnd()}`,
    `    ${' '.repeat(Math.min(column, 120) - 1)}^`,
  ];
}
