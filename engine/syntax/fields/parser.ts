import type { Argument } from '../cards/declaration.ts';
import { problemAt } from '../cards/rules.ts';
import type { Diagnostic } from '../diagnostic.ts';
import type { Fdt, Field, FieldFormat } from './fdt.ts';

const LONGEST: Record<FieldFormat, number> = { A: 253, W: 253, B: 126, P: 15, U: 29, F: 8, G: 8 };
const OPTIONS = ['DE', 'UQ', 'XI', 'FI', 'NU', 'NC', 'NN', 'MU', 'PE', 'LA', 'LB', 'NV', 'NB'];

/** Reads definition cards into an FDT, after the fields of `base` if one is given. */
export function parseFieldDefinitions(written: Argument[], base?: Fdt): { fdt: Fdt; diagnostics: Diagnostic[] } {
  const fdt: Fdt = { fields: [...(base?.fields ?? [])], specials: [...(base?.specials ?? [])] };
  const diagnostics: Diagnostic[] = [];
  for (const argument of written.filter(({ keyword }) => keyword === 'FNDEF')) {
    const field = parseField(argument);
    const problem = typeof field === 'string' ? field : placementProblem(field, fdt);
    if (problem) diagnostics.push(problemAt(argument, 'badFieldDefinition', problem));
    if (typeof field !== 'string') fdt.fields.push(field);
  }
  return { fdt, diagnostics };
}

function parseField({ values, comment }: Argument): Field | string {
  const [level = '', name = '', ...rest] = (values[0] ?? '')
    .toUpperCase()
    .split(',')
    .map((part) => part.trim());
  if (!/^0?[1-7]$/.test(level)) return `The level must be 1 to 7, not ${level}`;
  if (!/^[A-Z][A-Z0-9]$/.test(name) || /^E\d$/.test(name))
    return `${name} is not a field name: a letter, then a letter or digit, and not E0 to E9`;
  const length = /^\d+$/.test(rest[0] ?? '') ? Number(rest.shift()) : undefined;
  const format = Object.hasOwn(LONGEST, rest[0] ?? '') ? (rest.shift() as FieldFormat) : null;
  if (length !== undefined && !format) return `Field ${name} needs a format: A, B, F, G, P, U or W`;
  if (format && (length ?? 0) > LONGEST[format])
    return `Field ${name} of format ${format} can be at most ${LONGEST[format]} bytes long`;
  const options = rest.map((option) => option.replace(/^(MU|PE)\(\d+\)$/, '$1'));
  const unknown = options.find((option) => !OPTIONS.includes(option));
  if (unknown !== undefined) return `Field ${name} has the unknown option ${unknown}`;
  if (options.filter((option) => ['FI', 'NU', 'NC'].includes(option)).length > 1)
    return `Field ${name}: FI, NU and NC exclude each other`;
  return { level: Number(level), name, length: length ?? 0, format, options, label: comment };
}

function placementProblem({ name, level }: Field, { fields }: Fdt): string | undefined {
  if (fields.some((field) => field.name === name)) return `Field ${name} is defined twice`;
  const previous = fields.at(-1);
  const deepest = previous ? previous.level + (previous.format ? 0 : 1) : 1;
  return level > deepest ? `Field ${name} has level ${level} but follows no group of level ${level - 1}` : undefined;
}
