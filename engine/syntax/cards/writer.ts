import type { Argument, Parameters } from './declaration.ts';

const LAST_COLUMN = 71;

/** A value as a card holds it: in apostrophes unless it is only capitals, digits and hyphens. */
export function quoted(value: string): string {
  return /^([A-Z0-9-]+|X'[0-9A-F]+')$/.test(value) ? value : `'${value.replace(/[\r\n]/g, ' ').replaceAll("'", "''")}'`;
}

/** Lays `KEY=value` items out on as many cards as they need. */
export function writeCards(utility: string, functionName: string, items: string[]): string[] {
  const cards: string[] = [];
  let card = `${utility} ${functionName}`.trimEnd();
  let separator = ' ';
  for (const item of items) {
    if (card.length + 1 + item.length > LAST_COLUMN && card !== utility) {
      cards.push(card);
      [card, separator] = [utility, ' '];
    }
    card += separator + item;
    separator = ',';
  }
  return [...cards, card];
}

/** A list as items of eight values, each repeating the keyword so that any of them can begin a card. */
export function listItems(keyword: string, values: readonly (number | string)[]): string[] {
  const items: string[] = [];
  for (let index = 0; index < values.length; index += 8)
    items.push(`${keyword}=${values.slice(index, index + 8).join(',')}`);
  return items;
}

/** The arguments in their correct spelling, without passwords. */
export function argumentItems(parameters: Parameters, written: Argument[]): string[] {
  return written.flatMap(({ keyword, values }) => {
    const parameter = parameters[keyword];
    if (parameter?.secret) return [];
    if (parameter?.kind === 'list') return listItems(keyword, values);
    return [values[0] === undefined ? keyword : `${keyword}=${quoted(values[0])}`];
  });
}
