import { parseDatasetName } from '../dataset-name.ts';
import type { Card } from '../diagnostic.ts';
import type { DdPart, Disposal, Disposition } from './model.ts';
import { subparameters, unquoted, type Operand, type Report } from './operands.ts';

/** A DD statement's parameters, kept apart until every override has been merged in. */
export interface WrittenDd {
  card: Card;
  keywords: Map<string, Operand>;
  dummy: boolean;
  /** A symbol with no value stands where DUMMY or whole parameters might. */
  unresolved: boolean;
  data?: Card[];
}

/** Parameters that each say where the data is, so that an override with one drops the others. */
const SOURCES = ['DSN', 'SYSOUT', 'DDNAME', 'PATH'];

export function overrideDd(base: WrittenDd, override: WrittenDd): WrittenDd {
  const gives = (keyword: string): boolean => Boolean(override.keywords.get(keyword)?.value);
  const movesData = override.data !== undefined || SOURCES.some(gives);
  const keywords = new Map(base.keywords);
  if (movesData) for (const keyword of SOURCES) keywords.delete(keyword);
  for (const [keyword, operand] of override.keywords) keywords.set(keyword, operand);
  if (!movesData && !override.dummy) return { ...base, keywords };
  return { ...override, keywords };
}

export interface DdContext {
  report: Report;
  /** The DD statement that `*.step.dd` names. Reports a reference that names none. */
  referent(reference: string, operand: Operand): DdPart | undefined;
  temporaryName(): string;
}

export function toDdPart(written: WrittenDd, { report, referent, temporaryName }: DdContext): DdPart {
  const { card, keywords, data } = written;
  const [dsn, disp] = [keywords.get('DSN'), keywords.get('DISP')];
  const disposition = parseDisposition(disp, report);
  if (data) return { kind: 'instream', cards: data, card };
  if (written.dummy || dsn?.value === 'NULLFILE') return { kind: 'dummy', card };
  if (keywords.get('SYSOUT')?.value) return { kind: 'sysout', card };
  if (written.unresolved || dsn?.unresolved || disp?.unresolved || keywords.has('PATH') || keywords.has('SUBSYS'))
    return { kind: 'unknown', card };
  if (!dsn?.value)
    return keywords.size === 0 ? { kind: 'dummy', card } : { kind: 'dataset', dsn: temporaryName(), disposition, card };
  const place = { card: dsn.card, column: dsn.column };
  if (dsn.value.startsWith('*.')) {
    const part = referent(dsn.value.slice(2), dsn);
    if (part?.kind === 'dataset') return { ...part, ...place, disposition };
    if (part?.kind === 'sysout' || part?.kind === 'instream') report(`DSN=${dsn.value} names no data set`, dsn);
    return { kind: part?.kind === 'dummy' ? 'dummy' : 'unknown', card };
  }
  const name = unquoted(dsn.value).toUpperCase().replace(/^&&?/, '&&');
  const temporary = name.startsWith('&&');
  const parsed = parseDatasetName(name.slice(temporary ? 2 : 0));
  if (parsed && !(temporary && (parsed.dsn.includes('.') || parsed.relative !== undefined)))
    return { kind: 'dataset', dsn: name, disposition, ...place };
  report(`${dsn.value.slice(0, 60)} is not a valid data set name`, dsn, 'badDatasetName');
  return { kind: 'unknown', card };
}

function parseDisposition(operand: Operand | undefined, report: Report): Disposition {
  const [given = '', normal = '', abnormal = '', extra] = operand?.unresolved ? [] : subparameters(operand?.value);
  const valid =
    /^(NEW|OLD|SHR|SHARE|MOD)?$/.test(given) &&
    /^(KEEP|CATLG|DELETE|PASS|UNCATLG)?$/.test(normal) &&
    /^(KEEP|CATLG|DELETE|UNCATLG)?$/.test(abnormal) &&
    extra === undefined;
  if (operand && !valid)
    report(`DISP=${operand.value.slice(0, 40)} is not valid: give NEW, OLD, SHR or MOD, then the disposals`, operand);
  const status = (given === 'SHARE' ? 'SHR' : given || 'NEW') as Disposition['status'];
  const usual = status === 'NEW' ? 'DELETE' : 'KEEP';
  return {
    status,
    normal: (normal || usual) as Disposal,
    abnormal: (abnormal || (normal === 'PASS' ? '' : normal) || usual) as Disposal,
  };
}
