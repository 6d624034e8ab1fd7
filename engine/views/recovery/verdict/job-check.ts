import type { Gcb } from '../../../database/gcb.ts';
import { installationOf, type Db } from '../../../database/installation.ts';
import { ddName, layoutDds, requireDd, SPACES, type DatasetDds } from '../../../database/layout.ts';
import { Allocation } from '../../../jobs/allocation.ts';
import { JobDatasets } from '../../../jobs/job-datasets.ts';
import { siteLibrary } from '../../../jobs/procedures.ts';
import { readAdarunCards } from '../../../jobs/programs/adarun.ts';
import { findProgram } from '../../../jobs/programs/index.ts';
import { exitIsWorking } from '../../../logs/copy-exit.ts';
import { refusalOf, refuse } from '../../../messages/refusal.ts';
import { DEFAULT_DEVICE, DEFAULT_SVC, type AdarunValues } from '../../../nucleus/adarun.ts';
import { planLogs } from '../../../nucleus/log-setup.ts';
import { hasCopyExit, isActive } from '../../../nucleus/nucleus.ts';
import { requireRlogDd } from '../../../nucleus/start.ts';
import { jobText, writeJob } from '../../../recovery/job-writer.ts';
import { planSteps, type Plan, type PlanStep } from '../../../recovery/plan.ts';
import { parseSkeleton, type Skeleton } from '../../../recovery/skeleton.ts';
import { isError, toCards } from '../../../syntax/diagnostic.ts';
import type { DdPart } from '../../../syntax/jcl/model.ts';
import { parseJcl } from '../../../syntax/jcl/parser.ts';
import { findDataset, requireDataset } from '../../../system/catalog.ts';
import { now } from '../../../system/clock.ts';
import { requireFormatted, requireShape, type FormattedHeader } from '../../../system/formatted-datasets.ts';
import { readText } from '../../../system/text-datasets.ts';
import type { SaveHeader } from '../../../utilities/adasav/save-dataset.ts';
import { intervention, type Finding } from './finding.ts';

/** A step as the skeleton makes it. */
interface Probe {
  step: PlanStep;
  adarun: AdarunValues;
  dds: DatasetDds;
  /** A DD statement with DISP=NEW, which can work only once in a job. */
  newDd: string | undefined;
}

function staysCatalogued(part: DdPart): boolean {
  return part.kind === 'dataset' && part.disposition.status === 'NEW' && part.disposition.normal !== 'DELETE';
}

function fail(text: string): never {
  return refuse('jobCannotRun', text);
}

/** Writes one step of each kind that the plan has, and checks it as the job runner and the step's program would. */
export function jobFindings(db: Db, plan: Plan, awaitingFormat: string[]): Finding[] {
  const dsn = `${installationOf(db).prefix}.SKELETON`;
  let skeleton: Skeleton = new Map();
  const unreadable = refusalOf(() =>
    writeJob({ ...plan, items: [] }, (skeleton = parseSkeleton(readText(db.store, { dsn }))), 0),
  );
  if (unreadable) return [intervention(unreadable.key, `${dsn}: ${unreadable.text}`)];
  const kinds = new Map(planSteps(plan).map((step) => [`${step.action} ${step.utility}`, step]));
  const check = new JobCheck(db, plan, skeleton, awaitingFormat);
  const problems = new Map<string, PlanStep>();
  for (const step of [...kinds.values()].sort((a, b) => Number(b.action === 'start') - Number(a.action === 'start'))) {
    const problem = refusalOf(() => check.checkStep(step));
    if (problem && !problems.has(problem.text)) problems.set(problem.text, step);
  }
  return [...problems].map(([text, { action, utility }]) => {
    const what = action === 'start' || action === 'end' ? `${action}s the nucleus` : `runs ${utility}`;
    return intervention('jobCannotRun', `The step that ${what} would fail: ${text}`);
  });
}

class JobCheck {
  private nucleus: Probe | undefined;
  private readonly save: SaveHeader | undefined;

  constructor(
    private readonly db: Db,
    private readonly plan: Plan,
    private readonly skeleton: Skeleton,
    private readonly awaitingFormat: string[],
  ) {
    const inputs = Object.values(planSteps(plan).find(({ action }) => action === 'restore')?.inputs ?? {}).flat();
    const saves = inputs.flatMap((dsn) => findDataset<SaveHeader>(db.store, dsn) ?? []);
    this.save = saves.findLast(({ kind }) => kind === 'save')?.header;
  }

  /** The start of the nucleus comes first, since the other steps must fit it. */
  checkStep(step: PlanStep): void {
    const probe = this.probe(step);
    if (!probe) return;
    const { adarun, dds } = probe;
    const dbid = step.dbid ?? installationOf(this.db).dbid;
    if ((adarun.DBID ?? 1) !== dbid) fail(`ADARUN names database ${adarun.DBID ?? 1}, not ${dbid}`);
    const alike = planSteps(this.plan).filter(
      ({ action, utility }) => action === step.action && utility === step.utility,
    );
    if (probe.newDd && alike.length > 1)
      fail(`The job has ${alike.length} such steps, and each would create the data set of ${probe.newDd}`);
    if (step.action !== 'end') requireRlogDd(this.db, dds);
    if (['ADARES', 'ADADBS'].includes(step.utility)) {
      const [own, wanted] = [adarun, this.nucleus?.adarun ?? adarun].map(({ SVC = DEFAULT_SVC }) => SVC);
      if (own !== wanted) fail(`ADARUN has SVC=${own}, and the nucleus is started with SVC=${wanted}`);
      return;
    }
    this.checkLayout(probe);
    if (step.action === 'start') this.checkStart((this.nucleus = probe));
    const work = this.nucleus?.dds.DDWORKR1;
    if (
      step.action === 'restore' &&
      work &&
      !Object.entries(dds).some(([dd, dsn]) => dd.startsWith('DDWORK') && dsn === work)
    )
      fail(`No DDWORKRn names ${work}, so the restore would leave the crashed session in it`);
  }

  /** Nothing if the step names a data set that is reported as scratched already. */
  private probe(step: PlanStep): Probe | undefined {
    const { db } = this;
    const { store } = db;
    const parts = writeJob({ ...this.plan, items: [{ ...step, inputs: {} }] }, this.skeleton, installationOf(db).dbid);
    const { jobs, diagnostics } = parseJcl(toCards(jobText(parts)), siteLibrary(store, db), { time: now(store) });
    const error = diagnostics.find(isError);
    if (error) fail(`${error.text} (${error.card.trim()})`);
    const [job] = jobs;
    if (!job || job.scanOnly || job.incomplete) fail('The JCL has no job that would be run');
    let found: Probe | undefined;
    const datasets = new JobDatasets(store);
    for (const { program, dds } of job.steps) {
      if (!findProgram(program)) fail(`Program ${program} is not simulated`);
      if (program !== 'ADARUN') continue;
      const names = dds.flatMap((dd) => dd.parts.flatMap((part) => (part.kind === 'dataset' ? [part.dsn] : [])));
      if (names.some((dsn) => this.awaitingFormat.includes(dsn) && !findDataset(store, dsn))) return undefined;
      const allocation = new Allocation(store, dds, datasets);
      const { values: adarun, diagnostics: problems } = readAdarunCards(allocation.cards('DDCARD'));
      const problem = problems.find((raised) => isError(raised) || raised.key === 'notSimulated');
      if (problem) fail(problem.text);
      if (adarun.PROGRAM !== step.utility) continue;
      const cards = step.action === 'start' ? [] : allocation.cards('DDKARTE').map(({ text }) => text.trim());
      if (!step.cards.every((card) => cards.includes(card))) fail('DDKARTE does not hold the statement');
      const newDd = dds.find(({ parts }) => parts.some(staysCatalogued))?.name;
      found = { step, adarun, dds: allocation.dds, newDd };
    }
    // A site may end its nucleus in a way of its own.
    return found ?? (step.action === 'end' ? undefined : fail(`No ADARUN step has PROG=${step.utility}`));
  }

  private checkLayout({ step, adarun: { DEVICE = DEFAULT_DEVICE }, dds }: Probe): void {
    const { db, save } = this;
    for (const [dd, dsn] of Object.entries(this.plan.base?.layout ?? layoutDds(db)))
      if (requireDd(dds, dd) !== dsn) fail(`${dd} names ${dds[dd]}, not ${dsn}`);
    if (!save) return;
    const device = save.gcb.asso[0]?.device;
    if (step.action !== 'restore')
      return DEVICE === device ? undefined : fail(`ADARUN DEVICE is ${DEVICE}, not ${device}`);
    for (const space of SPACES)
      save.gcb[space].forEach((shape, index) => {
        const dataset = requireDataset<FormattedHeader>(db.store, requireDd(dds, ddName(space, index + 1)));
        requireShape(dataset, shape.device, shape.blocks, save.formatted[space][index] ?? shape.blocks);
      });
  }

  private checkStart({ adarun, dds }: Probe): void {
    const { db, plan } = this;
    if (adarun.READONLY === 'YES') fail('READONLY=YES keeps REGENERATE from updating');
    if ((adarun.CLUSTER ?? 'NO') !== 'NO' && !adarun.NUCID) fail(`CLUSTER=${adarun.CLUSTER} needs a NUCID`);
    this.checkWork(requireDd(dds, 'DDWORKR1'), this.save?.gcb);
    const refusal = refusalOf(() => planLogs(db, adarun, dds));
    // The active nuclei hide whatever else is wrong with the logs, but will be gone when the job runs.
    const hidden = isActive(db) && (refusal?.key === 'datasetInUse' || refusal?.text.includes('cannot join'));
    if (refusal && !hidden && refusal.key !== 'notFormatted') fail(refusal.text);
    if (refusal) this.checkLogs(adarun, dds);
    const steps = planSteps(plan);
    if (
      dds.DDSIBA &&
      !adarun.NPLOG &&
      steps.some(({ inputs }) =>
        Object.values(inputs)
          .flat()
          .includes(dds.DDSIBA as string),
      )
    )
      fail(`Its DDSIBA would overwrite ${dds.DDSIBA}, which the job reads`);
    const starts = steps.filter(({ action }) => action === 'start').length;
    if (hasCopyExit(adarun) && !exitIsWorking(db.store) && starts > (adarun.NPLOG || 2))
      fail(`The job starts ${starts} sessions, and with the copy exit off the PLOGs would run out`);
  }

  private checkWork(dsn: string, gcb: Gcb | undefined): void {
    const { kind, header } = requireDataset<FormattedHeader>(this.db.store, dsn);
    if (kind !== 'work') fail(`${dsn} is not a WORK data set`);
    if (gcb && (header.device !== gcb.work.device || header.blocks < gcb.work.blocks))
      fail(
        `${dsn} has ${header.blocks} blocks on ${header.device}, and the save needs ${gcb.work.blocks} on ${gcb.work.device}`,
      );
  }

  private checkLogs(adarun: AdarunValues, dds: DatasetDds): void {
    const rings = [
      ['PLOG', adarun.DUALPLS ? 2 : adarun.NPLOG, adarun.DUALPLD ?? adarun.PLOGDEV, adarun.DUALPLS ?? adarun.PLOGSIZE],
      ['CLOG', adarun.DUALCLS ? 2 : adarun.NCLOG, adarun.DUALCLD ?? adarun.CLOGDEV, adarun.DUALCLS ?? adarun.CLOGSIZE],
    ] as const;
    for (const [kind, count = 0, device = adarun.DEVICE ?? DEFAULT_DEVICE, blocks = 0] of rings) {
      for (let number = 1; number <= count; number++) {
        const dsn = requireDd(dds, `DD${kind}R${number}`);
        if (!this.awaitingFormat.includes(dsn))
          requireShape(requireFormatted(this.db.store, dsn, kind), device, blocks);
      }
    }
  }
}
