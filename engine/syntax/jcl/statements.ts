import { diagnostic, type Card, type Diagnostic } from '../diagnostic.ts';

/** One JCL statement with its continuations joined. `data` holds the in-stream cards after a `DD *`. */
export interface JclStatement {
  name: string;
  operation: string;
  operands: string;
  card: Card;
  data?: Card[];
}

export function isJcl(cards: Card[]): boolean {
  return cards.some(({ text }) => text.startsWith('//'));
}

/** Splits at the commas that are outside parentheses and apostrophes. */
export function splitOperands(operands: string): string[] {
  const parts = [''];
  let depth = 0;
  let inQuotes = false;
  for (const character of operands) {
    if (character === "'") inQuotes = !inQuotes;
    if (!inQuotes) depth += character === '(' ? 1 : character === ')' ? -1 : 0;
    if (character === ',' && depth === 0 && !inQuotes) parts.push('');
    else parts[parts.length - 1] += character;
  }
  return parts;
}

export function readStatements(cards: Card[], diagnostics: Diagnostic[]): JclStatement[] {
  const statements: JclStatement[] = [];
  let data: Card[] | undefined;
  let continued: JclStatement | undefined;
  for (const card of cards) {
    const text = card.text.slice(0, 71).trimEnd();
    if (!/^\/[/*]/.test(text)) {
      if (data) data.push(card);
      else if (text)
        diagnostics.push(diagnostic('error', 'jclSyntax', 'The card is neither JCL nor in-stream data', card, 1));
      continue;
    }
    data = undefined;
    if (/^\/\*AFTER\b/.test(text)) statements.push({ name: '', operation: 'AFTER', operands: '', card });
    if (text.startsWith('/*') || text.startsWith('//*') || text === '//') continue;
    if (/^\/\/ERROR-\d+/.test(text)) {
      diagnostics.push(diagnostic('error', 'uneditedRecoveryJob', `The job still holds ${text.slice(2)}`, card, 3));
      continue;
    }
    let statement = continued;
    if (statement && text.startsWith('// ')) statement.operands += operandField(text.slice(2).trimStart());
    else {
      if (statement) diagnostics.push(diagnostic('error', 'jclSyntax', 'A continuation was expected', card, 3));
      const [, name = '', operation = '', rest = ''] = /^\/\/(\S*) *(\S*) *(.*)$/.exec(text) ?? [];
      statement = { name: name.toUpperCase(), operation: operation.toUpperCase(), operands: operandField(rest), card };
      statements.push(statement);
    }
    continued = statement.operands.endsWith(',') ? statement : undefined;
    if (!continued && statement.operation === 'DD' && /^\*(,|$)/.test(statement.operands)) data = statement.data = [];
  }
  if (continued)
    diagnostics.push(
      diagnostic('error', 'jclSyntax', 'The statement ends with a comma but is not continued', continued.card, 1),
    );
  return statements;
}

function operandField(text: string): string {
  const field = /^(?:'[^']*'|[^ '])*/.exec(text)?.[0] ?? '';
  return field.replace(/'[^']*'|[^']+/g, (part) => (part.startsWith("'") ? part : part.toUpperCase()));
}
