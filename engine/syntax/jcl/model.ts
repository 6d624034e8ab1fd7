import type { Card } from '../diagnostic.ts';

export type Disposal = 'KEEP' | 'CATLG' | 'DELETE' | 'PASS' | 'UNCATLG';

export interface Disposition {
  status: 'NEW' | 'OLD' | 'SHR' | 'MOD';
  normal: Disposal;
  abnormal: Disposal;
}

/** One DD statement. A DD name stands for one or more of these, concatenated. */
export type DdPart = { card: Card } & (
  | { kind: 'dataset'; dsn: string; disposition: Disposition }
  | { kind: 'instream'; cards: Card[] }
  | { kind: 'sysout' }
  | { kind: 'dummy' }
);

export interface Dd {
  name: string;
  parts: DdPart[];
}

/** The step is bypassed when `code operator RC` holds for the named step, or for any earlier one. */
export interface CondTest {
  code: number;
  operator: 'GT' | 'GE' | 'EQ' | 'NE' | 'LT' | 'LE';
  step?: string;
}

export interface JclStep {
  name: string;
  program: string;
  cond: CondTest[];
  dds: Dd[];
  card: Card;
}

export interface JclJob {
  name: string;
  cond: CondTest[];
  /** Set by JES2's AFTER card: the job runs only if the one before it succeeded. */
  after: boolean;
  steps: JclStep[];
  cards: Card[];
}

/** Where procedures come from. Parsing stays pure: the caller supplies the look-up. */
export interface JclLibrary {
  /** `libraries` are those of JCLLIB, searched before the site's own. */
  member(name: string, libraries: string[]): Card[] | undefined;
}
