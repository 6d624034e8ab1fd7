import type { Fdt, FieldFormat } from '../syntax/fields/fdt.ts';

/** The first field is the descriptor. */
function fdtOf(...fields: [name: string, length: number, format: FieldFormat, label: string][]): Fdt {
  return {
    fields: fields.map(([name, length, format, label], index) => ({
      level: 1,
      name,
      length,
      format,
      label,
      options: index === 0 ? ['DE'] : [],
    })),
    specials: [],
  };
}

/** Stand-ins of our own for the FDTs that Adabas gives its system files. */
export const SYSTEM_FDTS = {
  checkpoint: fdtOf(
    ['CN', 4, 'A', 'CHECKPOINT-NAME'],
    ['CT', 8, 'B', 'TIME'],
    ['PN', 4, 'B', 'PLOG-NUMBER'],
    ['PB', 4, 'B', 'PLOG-BLOCK'],
    ['JN', 8, 'A', 'JOB-NAME'],
  ),
  security: fdtOf(['PW', 8, 'A', 'PASSWORD'], ['FN', 2, 'B', 'FILE-NUMBER']),
  trigger: fdtOf(['TN', 8, 'A', 'TRIGGER-NAME'], ['FN', 2, 'B', 'FILE-NUMBER']),
};
