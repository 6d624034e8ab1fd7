import type { Dd } from './model.ts';

const LAST_COLUMN = 71;

/** A DD statement. An empty name concatenates; a long one continues on a second card. */
export function ddStatement(name: string, dsn: string, disposition = 'SHR'): string[] {
  const head = `//${name.padEnd(8)} DD DISP=${disposition},`;
  if (head.length + 4 + dsn.length <= LAST_COLUMN) return [`${head}DSN=${dsn}`];
  return [head, `${'//'.padEnd(Math.min(14, LAST_COLUMN - 4 - dsn.length))}DSN=${dsn}`];
}

export function concatenatedDd(name: string, dsns: readonly string[]): string[] {
  return dsns.flatMap((dsn, index) => ddStatement(index === 0 ? name : '', dsn));
}

export function newDatasetDd(name: string, dsn: string): string[] {
  return ddStatement(name, dsn, '(NEW,CATLG,DELETE)');
}

export function instreamDd(name: string, cards: readonly string[]): string[] {
  return [`//${name.padEnd(8)} DD *`, ...cards, '/*'];
}

export function execStatement(step: string, operands = 'PGM=ADARUN'): string {
  return `//${step.padEnd(8)} EXEC ${operands}`;
}

export const PRINT_DDS = ['//DDPRINT  DD SYSOUT=*', '//DDDRUCK  DD SYSOUT=*'];

/** A parsed DD statement, without the parameters that change nothing here. */
export function writeDd({ name, parts }: Dd): string[] {
  return parts.flatMap((part, index) => {
    const dd = index === 0 ? name : '';
    if (part.kind === 'instream')
      return instreamDd(
        dd,
        part.cards.map(({ text }) => text),
      );
    if (part.kind !== 'dataset') return [`//${dd.padEnd(8)} DD ${part.kind === 'sysout' ? 'SYSOUT=*' : 'DUMMY'}`];
    const { status, normal, abnormal } = part.disposition;
    const disposals = abnormal === normal ? [normal] : [normal, abnormal];
    const isUsual = status !== 'NEW' && disposals.join() === 'KEEP';
    return ddStatement(dd, part.dsn, isUsual ? status : `(${[status, ...disposals].join()})`);
  });
}
