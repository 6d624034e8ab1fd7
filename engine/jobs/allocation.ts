import type { DatasetDds } from '../database/layout.ts';
import { refuse } from '../messages/refusal.ts';
import { scratchDataset } from '../nucleus/dataset-loss.ts';
import { nucleusUsing } from '../nucleus/nucleus.ts';
import type { Store } from '../store/store.ts';
import type { DatasetName } from '../syntax/dataset-name.ts';
import { toCards, type Card } from '../syntax/diagnostic.ts';
import type { Dd, DdPart } from '../syntax/jcl/model.ts';
import { findDataset, requireDataset, resolveName, rewriteDataset, type Dataset } from '../system/catalog.ts';
import { isFormattedKind } from '../system/formatted-datasets.ts';
import { isGeneration } from '../system/generation-groups.ts';
import { fullName, readText, writeText } from '../system/text-datasets.ts';

type Part = DdPart & { name?: DatasetName };

/** The names that a job has resolved. A relative generation means the same data set for the whole job. */
export type ResolvedNames = Map<string, DatasetName>;

/** A step's DD statements, checked against the catalog. A new data set comes into being when it is written. */
export class Allocation {
  readonly dds: DatasetDds = {};
  /** What was written to SYSOUT, by DD name. */
  readonly spooled: Record<string, string> = {};
  private readonly parts = new Map<string, Part[]>();

  /** Refuses, which is a JCL error, if a data set is not as its disposition says. */
  constructor(
    private readonly store: Store,
    dds: Dd[],
    names: ResolvedNames,
  ) {
    for (const { name, parts } of dds) {
      if (this.parts.has(name)) continue;
      // Load libraries are not simulated.
      const resolved = name === 'STEPLIB' ? [] : parts.map((part) => this.resolve(name, part, names));
      this.parts.set(name, resolved);
      if (resolved[0]?.name) this.dds[name] = resolved[0].name.dsn;
    }
  }

  has(dd: string): boolean {
    return this.parts.has(dd);
  }

  inputs<Header>(dd: string): Dataset<Header>[] {
    return this.require(dd).flatMap(({ name }) => (name ? [requireDataset<Header>(this.store, name.dsn)] : []));
  }

  output(dd: string): string {
    const { dsn, member } = this.require(dd)[0]?.name ?? refuse('missingDd', `${dd} must name a data set`);
    const kind = findDataset(this.store, dsn)?.kind;
    if (member || kind === 'library' || (kind && isFormattedKind(kind)))
      refuse('wrongDatasetKind', `${dd} must name a sequential data set, and ${dsn} is not one`);
    if (nucleusUsing(this.store, dsn)) refuse('datasetInUse', `${dsn} is open in an active nucleus`);
    return dsn;
  }

  cards(dd: string): Card[] {
    return this.require(dd).flatMap((part) => {
      if (part.kind === 'instream') return part.cards;
      return part.name ? toCards(readText(this.store, part.name), fullName(part.name)) : [];
    });
  }

  writeText(dd: string, text: string): void {
    const [part] = this.require(dd);
    if (part?.name) writeText(this.store, part.name, text);
    else if (part?.kind === 'sysout') this.spooled[dd] = text;
  }

  /** Applies each disposition at the end of the step. A generation that nothing wrote is not catalogued. */
  dispose(abnormal: boolean, keepsUnwritten: boolean): void {
    for (const part of [...this.parts.values()].flat()) {
      if (part.kind !== 'dataset' || !part.name) continue;
      const { dsn, member } = part.name;
      const disposal = abnormal ? part.disposition.abnormal : part.disposition.normal;
      const dataset = findDataset(this.store, dsn);
      if (disposal === 'DELETE' || disposal === 'UNCATLG') {
        if (dataset && !nucleusUsing(this.store, dsn)) scratchDataset(this.store, dataset);
      } else if (!dataset && keepsUnwritten && !isGeneration(dsn))
        rewriteDataset(this.store, dsn, member ? 'library' : 'empty', {});
    }
  }

  private require(dd: string): Part[] {
    return this.parts.get(dd) ?? refuse('missingDd', `The step has no ${dd} DD statement`);
  }

  private resolve(dd: string, part: DdPart, names: ResolvedNames): Part {
    if (part.kind !== 'dataset') return part;
    const name = names.get(part.dsn) ?? resolveName(this.store, part.dsn);
    names.set(part.dsn, name);
    const exists = findDataset(this.store, name.dsn) !== undefined;
    const { status } = part.disposition;
    if (!exists && (status === 'OLD' || status === 'SHR'))
      refuse('datasetNotFound', `${dd}: data set ${name.dsn} is not catalogued`);
    if (exists && status === 'NEW') refuse('datasetExists', `${dd}: data set ${name.dsn} is already catalogued`);
    return { ...part, name };
  }
}
