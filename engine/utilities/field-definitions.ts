import { refuse } from '../messages/refusal.ts';
import type { Argument } from '../syntax/cards/declaration.ts';
import { isError } from '../syntax/diagnostic.ts';
import type { Fdt } from '../syntax/fields/fdt.ts';
import { parseFieldDefinitions } from '../syntax/fields/parser.ts';

/** The FDT with the statement's definitions added. They can be judged only against the file's own fields. */
export function definedFdt(written: Argument[], base?: Fdt): Fdt {
  const { fdt, diagnostics } = parseFieldDefinitions(written, base);
  const problem = diagnostics.find(isError);
  return problem ? refuse(problem.key, problem.text) : fdt;
}
