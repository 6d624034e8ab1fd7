import { splitCardRuns } from '../../jobs/bare-statements.ts';
import { readAdarunCards } from '../../jobs/programs/adarun.ts';
import { refuse } from '../../messages/refusal.ts';
import { isCommentCard, parseControlCards, type ControlStatement } from '../../syntax/cards/parser.ts';
import { parseDatasetName } from '../../syntax/dataset-name.ts';
import { isError, toCards, type Card, type Diagnostic } from '../../syntax/diagnostic.ts';
import { isOpenSystemsFdt } from '../../syntax/fields/open-systems.ts';
import { requireTextWithinLimit } from '../../syntax/input/clean.ts';
import type { Dd, DdPart, JclJob, JclLibrary, JclStep } from '../../syntax/jcl/model.ts';
import { isJclName } from '../../syntax/jcl/operands.ts';
import { parseJcl } from '../../syntax/jcl/parser.ts';
import { isJcl } from '../../syntax/jcl/statements.ts';
import { fullName } from '../../system/text-datasets.ts';
import { findUtility } from '../../utilities/index.ts';

export interface SourceFile {
  /** The file's name. Without its folder and extension, it is the name by which JCL finds the member. */
  name: string;
  text: string;
}

export interface Source extends SourceFile {
  member: string;
  cards: Card[];
}

/** An ADARUN step, or a run of bare statements. */
export interface SourceStep {
  source: Source;
  program: string | undefined;
  adarun: Card[];
  cards: Card[];
  jcl?: { job: JclJob; step: JclStep };
  /** A DDCARD data set that is not among the files. */
  missingCards?: string;
}

export function refuseAt({ key, text, source, line }: Diagnostic): never {
  return refuse(key, `${source ? `${source}, line` : 'Line'} ${line}: ${text}`);
}

export function datasetOf(dds: Dd[], name: string): string | undefined {
  const part = dds.find((dd) => dd.name === name)?.parts[0];
  return part?.kind === 'dataset' ? part.dsn : undefined;
}

/** The step's statements for one function of a utility. */
export function statementsOf({ program = '', cards }: SourceStep, functionName: RegExp): ControlStatement[] {
  const utility = findUtility(program);
  return (utility ? parseControlCards(cards, utility) : []).filter(({ function: fn }) =>
    functionName.test(fn?.name ?? ''),
  );
}

function toSource({ name, text }: SourceFile): Source {
  const cards = toCards(text, name || undefined);
  const base = (name.split(/[/\\]/).at(-1) ?? '').toUpperCase();
  const procedure = /^\/\/(\S+) +PROC\b/i.exec(cards.find((card) => /^\/\/[^*]/.test(card.text))?.text ?? '')?.[1];
  const stem =
    /\((.+)\)/.exec(base)?.[1] ??
    base
      .replace(/\.[^.]*$/, '')
      .split('.')
      .at(-1) ??
    '';
  return { name, text, cards, member: procedure?.toUpperCase() ?? stem };
}

/** The DBA's files, read as if they were the members of one library. */
export class Sources {
  readonly steps: SourceStep[] = [];
  readonly fdts: Source[] = [];
  /** The procedures and include groups, by member name. */
  readonly members = new Map<string, Source>();
  /** The card decks that JCL names, by the data set name that it uses. */
  readonly decks = new Map<string, Source>();
  readonly notes: string[] = [];
  private readonly all: Source[];
  private readonly claimed = new Set<Source>();

  constructor(files: SourceFile[]) {
    requireTextWithinLimit(files.map(({ text }) => text).join(''), 'The input, taken together,');
    this.all = files.map(toSource);
    const jcl = this.all.filter(({ cards }) => isJcl(cards));
    const parsed = jcl.map((source) => ({
      source,
      jobs: parseJcl(source.cards, this.library(jcl), { time: Date.now() }).jobs,
    }));
    const called = new Set(this.members.values());
    for (const { source, jobs } of parsed) {
      if (called.has(source)) continue;
      if (jobs[0]?.isProcedure && isJclName(source.member)) this.members.set(source.member, source);
      for (const job of jobs) this.readJob(source, job);
    }
    for (const source of this.all.filter((candidate) => !jcl.includes(candidate) && !this.claimed.has(candidate)))
      this.readDeck(source);
  }

  /** A member answers to its file's name as well as to the name on its PROC statement. */
  private library(sources: Source[]): JclLibrary {
    const candidates = sources.filter(({ cards }) => !cards.some(({ text }) => /^\/\/\S* +JOB\b/i.test(text)));
    return {
      member: (name) => {
        const source = candidates.find((candidate) => candidate.member === name || hasStem(candidate, name));
        if (source) this.members.set(name, source);
        return source && { source: source.name, text: source.text };
      },
    };
  }

  private readJob(source: Source, job: JclJob): void {
    for (const problem of job.diagnostics.filter(isError)) {
      if (problem.key === 'unknownProcedure') this.notes.push(`${problem.text} among the files, so it is left out.`);
      else if (problem.key !== 'fragment' && problem.key !== 'unknownSymbol') refuseAt(problem);
    }
    for (const { name, program } of job.steps.filter((step) => step.program !== 'ADARUN'))
      this.notes.push(`${source.name}: step ${name} (${program}) is not run.`);
    for (const step of job.steps.filter(({ program }) => program === 'ADARUN')) {
      const parts = (dd: string): DdPart[] => step.dds.find(({ name }) => name === dd)?.parts ?? [];
      const [ddcard, ddkarte] = [parts('DDCARD'), parts('DDKARTE')];
      const isNucleus = ddkarte.length === 0 && parts('DDWORKR1').length > 0;
      const decks = (ddcard.length > 0 ? ddcard : [undefined]).map(
        (part) => (part && this.cardsOf(part)) ?? (isNucleus ? this.spareDeck(part) : undefined),
      );
      const adarun = decks.flatMap((deck) => deck ?? []);
      const cards = ddkarte.flatMap((part) => this.cardsOf(part) ?? []);
      const missing = ddcard[decks.indexOf(undefined)];
      const program =
        readAdarunCards(adarun).values.PROGRAM ?? (isNucleus ? 'ADANUC' : splitCardRuns(cards)[0]?.program);
      const missingCards = missing && (missing.kind === 'dataset' ? missing.dsn : 'a data set');
      this.steps.push({ source, program, adarun, cards, jcl: { job, step }, missingCards });
    }
  }

  private cardsOf(part: DdPart): Card[] | undefined {
    if (part.kind === 'instream') return part.cards;
    if (part.kind !== 'dataset') return part.kind === 'unknown' ? undefined : [];
    const name = parseDatasetName(part.dsn);
    const wanted = name?.member ?? name?.dsn.split('.').at(-1) ?? '';
    return this.claim(
      this.decks.get(part.dsn) ?? this.all.find((deck) => hasStem(deck, wanted) && !isJcl(deck.cards)),
      part,
    );
  }

  /** A nucleus's cards are taken from a file of ADARUN cards even if that has another name than the member. */
  private spareDeck(part: DdPart | undefined): Card[] | undefined {
    const source = this.all.find((deck) => !this.claimed.has(deck) && !isJcl(deck.cards) && isAdarunDeck(deck));
    if (source) this.notes.push(`${source.name} is taken to be ${part?.kind === 'dataset' ? part.dsn : 'DDCARD'}.`);
    return this.claim(source, part);
  }

  private claim(source: Source | undefined, part: DdPart | undefined): Card[] | undefined {
    if (!source) return undefined;
    this.claimed.add(source);
    const name = part?.kind === 'dataset' ? parseDatasetName(part.dsn) : undefined;
    if (name && name.relative === undefined) this.decks.set(fullName(name), source);
    return source.cards;
  }

  private readDeck(source: Source): void {
    if (isOpenSystemsFdt(source.cards)) return void this.fdts.push(source);
    // Definition cards are often kept without the utility's name.
    const cards = source.cards.map((card) =>
      /^ *(FNDEF|SU[BP](DE|FN)|PHONDE|COLDE|HYPDE)=/i.test(card.text)
        ? {
            ...card,
            text: `ADACMP ${card.text.slice(0, 72).trim()}`.slice(
              0,
              card.text.slice(0, 65).includes("' ") ? 72 : undefined,
            ),
          }
        : card,
    );
    for (const { program, adarun, cards: karte } of splitCardRuns(cards)) {
      const [first] = karte;
      if (!program && first)
        refuse(
          'notAModel',
          `${source.name || 'The input'}, line ${first.line}, is neither JCL, Adabas cards nor a field definition`,
        );
      this.steps.push({ source, program: program || 'ADANUC', adarun, cards: karte });
    }
  }
}

function hasStem({ name }: Source, member: string): boolean {
  const base = (name.split(/[/\\]/).at(-1) ?? '').toUpperCase();
  return base.split(/[.()]/).includes(member);
}

function isAdarunDeck({ cards }: Source): boolean {
  const statements = cards.filter((card) => !isCommentCard(card));
  const { PROGRAM = 'ADANUC' } = readAdarunCards(statements).values;
  return PROGRAM === 'ADANUC' && /^ *ADARUN /i.test(statements[0]?.text ?? '');
}
