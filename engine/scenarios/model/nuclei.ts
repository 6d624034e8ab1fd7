import { standardPrefix } from '../../database/installation.ts';
import type { DatasetDds } from '../../database/layout.ts';
import { isUncheckedDd } from '../../jobs/allocation.ts';
import { refuse } from '../../messages/refusal.ts';
import { ADARUN, ADARUN_PARAMETERS, type AdarunValues } from '../../nucleus/adarun.ts';
import { parseControlCards } from '../../syntax/cards/parser.ts';
import { bindValues } from '../../syntax/cards/values.ts';
import { argumentItems } from '../../syntax/cards/writer.ts';
import { isError } from '../../syntax/diagnostic.ts';
import type { Dd } from '../../syntax/jcl/model.ts';
import { isJclName } from '../../syntax/jcl/operands.ts';
import { datasetOf, refuseAt, type Sources, type SourceStep } from './sources.ts';

const FORMATTED_DD = /^DD(ASSO|DATA|WORK|PLOG|CLOG|RLOG|DSIM)R(\d+)$/;

export interface ModelNucleus {
  /** The member that starts it. */
  procedure: string;
  /** The DBA's own procedure starts it just as it is, so none has to be written. */
  isOwnProcedure: boolean;
  parameters: AdarunValues;
  cards: string[];
  /** DDCARD names data sets that can hold the cards as they came. */
  keepsDdcard: boolean;
  dds: Dd[];
  /** The data sets that ADAFRM formats. */
  datasets: DatasetDds;
}

export function componentOf(dd: string): { component: string; number: number } | undefined {
  const [, component, number] = FORMATTED_DD.exec(dd) ?? [];
  return component ? { component, number: Number(number) } : undefined;
}

/** The nuclei that the files start: one, or several of a cluster. */
export function findNuclei(sources: Sources, assume: (text: string) => void): ModelNucleus[] {
  const steps = sources.steps.filter(({ program }) => program === 'ADANUC');
  const nuclei: ModelNucleus[] = [];
  for (const step of steps.toSorted((a, b) => Number(!a.jcl) - Number(!b.jcl))) {
    const nucleus = readNucleus(step, sources, nuclei, assume);
    const { DBID = 1, NUCID = 0 } = nucleus.parameters;
    const first = nuclei[0]?.parameters;
    if (first && step.jcl && (first.DBID ?? 1) !== DBID)
      refuse('notAModel', `The files start databases ${first.DBID ?? 1} and ${DBID}; model one at a time`);
    const isPeer =
      step.jcl && NUCID && nuclei.every(({ parameters }) => parameters.NUCID && parameters.NUCID !== NUCID);
    if (!first || isPeer) nuclei.push(nucleus);
    else assume(`${step.source.name} starts no further nucleus of a cluster, so it is not used.`);
  }
  if (nuclei.length > 0) return nuclei;
  const missing = sources.notes.find((note) => note.startsWith('Procedure'))?.replace(/, so .*/, '');
  return refuse(
    'notAModel',
    missing ?? 'None of the files starts a nucleus: give a step with PGM=ADARUN and ADARUN PROG=ADANUC',
  );
}

function readNucleus(
  step: SourceStep,
  sources: Sources,
  earlier: ModelNucleus[],
  assume: (text: string) => void,
): ModelNucleus {
  const { source, jcl, missingCards } = step;
  if (missingCards || step.adarun.length === 0)
    refuse(
      'notAModel',
      `${source.name} reads its ADARUN cards from ${missingCards ?? 'nowhere'}; add the file that holds them`,
    );
  const { parameters, cards, changed } = readCards(step, assume);
  const dds = jcl?.step.dds ?? (earlier.length === 0 ? standardDds(parameters, assume) : []);
  const unknown = dds.filter(({ parts }) => parts.some(({ kind }) => kind === 'unknown'));
  for (const { name } of unknown.filter((dd) => !isUncheckedDd(dd.name))) {
    if (componentOf(name) || name === 'DDSIBA')
      refuse(
        'unknownSymbol',
        `${source.name}: ${name} needs a symbol that has no value; add the job that calls the procedure`,
      );
    assume(`${name} is left out of the start-up, because its data set is not known.`);
  }
  const datasets = Object.fromEntries(
    dds.flatMap(({ name }) => (componentOf(name) && datasetOf(dds, name) ? [[name, datasetOf(dds, name)]] : [])),
  ) as DatasetDds;
  const lacking = ['DDASSOR1', 'DDDATAR1', 'DDWORKR1'].find((name) => !datasets[name]);
  if (jcl && lacking) refuse('missingDd', `${source.name}: the nucleus step names no data set in ${lacking}`);
  const job = jcl?.job;
  const isWhole =
    job?.steps.length === 1 && !job.incomplete && !job.diagnostics.some(({ key }) => key === 'unknownSymbol');
  const isOwnProcedure = Boolean(
    job?.isProcedure &&
    isWhole &&
    dds.some(({ name }) => name === 'DDCARD') &&
    !changed &&
    !unknown[0] &&
    isJclName(source.member),
  );
  const taken = [...sources.members.keys(), ...earlier.map(({ procedure }) => procedure)];
  let number = 1;
  while (taken.includes(standardName(number))) number++;
  return {
    ...{ parameters, cards, datasets, isOwnProcedure },
    procedure: isOwnProcedure ? source.member : standardName(number),
    keepsDdcard:
      !changed && dds.some(({ name, parts }) => name === 'DDCARD' && parts.every(({ kind }) => kind === 'dataset')),
    dds: dds.filter((dd) => !unknown.includes(dd)),
  };
}

const standardName = (number: number): string => (number === 1 ? 'ADANUC' : `ADANUC${number}`);

/** The cards stay as they are unless the nucleus could not start with them. */
function readCards(
  { adarun }: SourceStep,
  assume: (text: string) => void,
): Pick<ModelNucleus, 'parameters' | 'cards'> & { changed: boolean } {
  const { arguments: written = [], diagnostics = [] } = parseControlCards(adarun, ADARUN)[0] ?? {};
  const problem = diagnostics.find(isError);
  if (problem) refuseAt(problem);
  const keywordsOf = (key: string): string[] => [
    ...new Set(diagnostics.flatMap((found) => (found.key === key ? (found.keyword ?? []) : []))),
  ];
  const [refused, ignored] = [keywordsOf('notSimulated'), keywordsOf('keywordIgnored')];
  if (refused[0]) assume(`ADARUN ${refused.join(', ')}: not simulated, so the nucleus starts without.`);
  if (ignored[0]) assume(`ADARUN ${ignored.join(', ')}: kept, with no effect here.`);
  const kept = written.filter(({ keyword }) => !refused.includes(keyword));
  const parameters = bindValues(ADARUN_PARAMETERS, kept);
  const added = parameters.PROGRAM ? [] : ['ADARUN PROG=ADANUC'];
  if (added[0]) assume('The ADARUN cards name no program, so PROG=ADANUC is added.');
  const cards = refused[0]
    ? argumentItems(ADARUN_PARAMETERS, kept).map((item) => `ADARUN ${item}`)
    : adarun.map(({ text }) => text.trimEnd());
  return { parameters, cards: [...added, ...cards], changed: refused.length + added.length > 0 };
}

function standardDds(
  { DBID = 1, NPLOG = 0, NCLOG = 0, ...others }: AdarunValues,
  assume: (text: string) => void,
): Dd[] {
  const prefix = standardPrefix(DBID);
  assume(`There is no start-up JCL, so the data sets are named ${prefix}.ASSOR1 and so on, with an RLOG.`);
  const logs = (kind: string, count: number): string[] =>
    Array.from({ length: count }, (_, index) => `${kind}R${index + 1}`);
  const plogs = logs('PLOG', others.DUALPLS ? 2 : NPLOG);
  const names = ['ASSOR1', 'DATAR1', 'WORKR1', ...plogs, ...logs('CLOG', others.DUALCLS ? 2 : NCLOG), 'RLOGR1'];
  const dd = (name: string, dsn: string, status: 'SHR' | 'NEW', normal: 'KEEP' | 'CATLG'): Dd => ({
    name: `DD${name}`,
    parts: [{ kind: 'dataset', dsn, disposition: { status, normal, abnormal: normal }, card: { text: '', line: 1 } }],
  });
  const needsSequential = plogs.length === 0 && others.PLOGRQ !== 'NO';
  return [
    ...names.map((name) => dd(name, `${prefix}.${name}`, 'SHR', 'KEEP')),
    ...(needsSequential ? [dd('SIBA', `${prefix}.SIBA(+1)`, 'NEW', 'CATLG')] : []),
  ];
}
