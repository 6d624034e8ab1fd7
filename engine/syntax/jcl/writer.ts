const LAST_COLUMN = 71;

/** A DD statement. An empty name concatenates; a long one continues on a second card. */
export function ddStatement(name: string, dsn: string, disposition = 'SHR'): string[] {
  const head = `//${name.padEnd(8)} DD DISP=${disposition},`;
  return head.length + 4 + dsn.length <= LAST_COLUMN ? [`${head}DSN=${dsn}`] : [head, `//            DSN=${dsn}`];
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
