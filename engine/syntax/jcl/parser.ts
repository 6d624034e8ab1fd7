import { diagnostic, type Card, type Diagnostic } from '../diagnostic.ts';
import type { CondTest, DdPart, Disposal, Disposition, JclJob, JclLibrary, JclStep } from './model.ts';
import { readStatements, splitOperands, type JclStatement } from './statements.ts';

const DEEPEST_PROCEDURE = 15;

export interface ParsedJcl {
  jobs: JclJob[];
  diagnostics: Diagnostic[];
}

export function parseJcl(cards: Card[], library?: JclLibrary): ParsedJcl {
  const parser = new JclParser(library);
  for (const statement of readStatements(cards, parser.diagnostics)) parser.read(statement, 0);
  const { jobs, diagnostics, starts } = parser;
  jobs.forEach((job, index) => (job.cards = cards.slice(index === 0 ? 0 : starts[index], starts[index + 1])));
  return { jobs, diagnostics };
}

class JclParser {
  readonly jobs: JclJob[] = [];
  readonly starts: number[] = [];
  readonly diagnostics: Diagnostic[] = [];
  private libraries: string[] = [];
  private step: JclStep | undefined;

  constructor(private readonly library: JclLibrary | undefined) {}

  read(statement: JclStatement, depth: number, caller = ''): void {
    const { name, operation, card } = statement;
    const { positional, keywords } = operandsOf(statement);
    if (operation === 'JOB' || this.jobs.length === 0) this.beginJob(operation === 'JOB' ? name : 'NOJOB', card);
    const job = this.jobs.at(-1) as JclJob;
    if (operation === 'JOB') job.cond = this.cond(keywords.get('COND'), card);
    else if (operation === 'AFTER') job.after = true;
    else if (operation === 'JCLLIB') this.libraries = subparameters(keywords.get('ORDER'));
    else if (operation === 'DD') this.readDd(statement);
    else if (operation === 'EXEC') {
      const program = keywords.get('PGM');
      if (!program) return this.callProcedure(keywords.get('PROC') ?? positional[0] ?? '', statement, depth);
      this.step = {
        name: caller ? `${caller}.${name}` : name,
        program,
        cond: this.cond(keywords.get('COND'), card),
        dds: [],
        card,
      };
      job.steps.push(this.step);
    } else if (operation !== 'PROC' && operation !== 'PEND') this.error(`${operation} is not a JCL statement`, card);
  }

  private beginJob(name: string, card: Card): void {
    this.jobs.push({ name, cond: [], after: false, steps: [], cards: [] });
    this.starts.push(card.line - 1);
    this.step = undefined;
  }

  private callProcedure(name: string, call: JclStatement, depth: number): void {
    const cards = this.library?.member(name, this.libraries);
    if (!cards)
      this.diagnostics.push(diagnostic('error', 'unknownProcedure', `Procedure ${name} was not found`, call.card, 1));
    else if (depth >= DEEPEST_PROCEDURE) this.error(`Procedures nest more than ${DEEPEST_PROCEDURE} deep`, call.card);
    else for (const statement of readStatements(cards, this.diagnostics)) this.read(statement, depth + 1, call.name);
  }

  private readDd(statement: JclStatement): void {
    const { name, card } = statement;
    if (name === 'JOBLIB') return;
    if (!this.step) return this.error('A DD statement comes before the first step', card);
    const part = this.ddPart(statement);
    const previous = this.step.dds.at(-1);
    if (name) this.step.dds.push({ name, parts: [part] });
    else if (previous) previous.parts.push(part);
    else this.error('The first DD statement of a step needs a name', card);
  }

  private ddPart(statement: JclStatement): DdPart {
    const { card, data } = statement;
    const { positional, keywords } = operandsOf(statement);
    const dsn = keywords.get('DSN') ?? keywords.get('DSNAME');
    if (data) return { kind: 'instream', cards: data, card };
    if (keywords.has('SYSOUT')) return { kind: 'sysout', card };
    if (!dsn || positional[0] === 'DUMMY') return { kind: 'dummy', card };
    const [status = '', normal = '', abnormal = ''] = subparameters(keywords.get('DISP'));
    if (
      !/^(NEW|OLD|SHR|MOD)?$/.test(status) ||
      ![normal, abnormal].every((word) => /^(KEEP|CATLG|DELETE|PASS|UNCATLG)?$/.test(word))
    ) {
      this.error(`DISP=${keywords.get('DISP')} is not valid`, card);
    }
    const afterwards = (normal || (status === '' || status === 'NEW' ? 'DELETE' : 'KEEP')) as Disposal;
    const disposition = {
      status: status || 'NEW',
      normal: afterwards,
      abnormal: abnormal || afterwards,
    } as Disposition;
    return { kind: 'dataset', dsn, disposition, card };
  }

  private cond(text: string | undefined, card: Card): CondTest[] {
    if (text === undefined) return [];
    return (text.startsWith('((') ? subparameters(text) : [text]).flatMap((test) => {
      const [code = '', operator = '', step] = subparameters(test);
      if (/^\d+$/.test(code) && /^(GT|GE|EQ|NE|LT|LE)$/.test(operator))
        return [{ code: Number(code), operator, step } as CondTest];
      this.error(`COND=${text} is not valid`, card);
      return [];
    });
  }

  private error(text: string, card: Card): void {
    this.diagnostics.push(diagnostic('error', 'jclSyntax', text, card, 1));
  }
}

function operandsOf({ operands }: JclStatement): { positional: string[]; keywords: Map<string, string> } {
  const positional: string[] = [];
  const keywords = new Map<string, string>();
  for (const operand of splitOperands(operands)) {
    const [, keyword, value = ''] = /^([A-Z0-9.@#$]+)=(.*)$/.exec(operand) ?? [];
    if (keyword) keywords.set(keyword, value);
    else positional.push(operand);
  }
  return { positional, keywords };
}

function subparameters(value = ''): string[] {
  return splitOperands(value.replace(/^\((.*)\)$/, '$1'));
}
