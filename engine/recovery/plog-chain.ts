import type { Span } from '../logs/log-records.ts';
import type { LogCopy, Mark } from '../logs/rlog-events.ts';

/** Blocks of one nucleus's session that no recorded copy holds. Their records lie in `afterSeq < seq <= upToSeq`. */
export interface Gap {
  plogNumber: number;
  nucid: number;
  firstBlock: number;
  lastBlock: number;
  afterSeq: number;
  upToSeq: number;
}

/** A block that is known to have been written. */
export type Written = Pick<Span, 'plogNumber' | 'nucid' | 'lastBlock' | 'lastSeq'>;

export function writtenAt({ checkpoint, seq }: Mark): Written[] {
  return checkpoint ? [{ ...checkpoint, lastBlock: checkpoint.block, lastSeq: seq }] : [];
}

/** What the RLOG knows of where the protection records are. */
export class PlogChain {
  private readonly spans: (Span & { dsn: string })[];
  private readonly gaps: Gap[];

  constructor(copies: LogCopy[], written: Written[]) {
    // Of two copies of the same blocks, the later one counts.
    const distinct = new Map(
      copies.flatMap(({ dsn, spans }) => spans.map((span) => [span.firstSeq, { ...span, dsn }] as const)),
    );
    this.spans = [...distinct.values()].sort((a, b) => a.firstSeq - b.firstSeq);
    const streams = new Map(
      [...this.spans, ...written].map(({ plogNumber, nucid }) => [`${plogNumber}/${nucid}`, { plogNumber, nucid }]),
    );
    this.gaps = [...streams.values()].flatMap((stream) => this.gapsOf(stream, written));
  }

  /** The recorded spans that hold records with `after < seq <= upTo`. */
  spansIn(after: number, upTo: number): (Span & { dsn: string })[] {
    return this.spans.filter(({ firstSeq, lastSeq }) => lastSeq > after && firstSeq <= upTo);
  }

  gapsIn(after: number, upTo: number): Gap[] {
    return this.gaps.filter(({ afterSeq, upToSeq }) => upToSeq > after && afterSeq < upTo);
  }

  private gapsOf(stream: Pick<Span, 'plogNumber' | 'nucid'>, written: Written[]): Gap[] {
    const inStream = ({ plogNumber, nucid }: Written): boolean =>
      plogNumber === stream.plogNumber && nucid === stream.nucid;
    const gaps: Gap[] = [];
    let previous = {
      lastBlock: 0,
      lastSeq: this.spans.findLast(({ plogNumber }) => plogNumber < stream.plogNumber)?.lastSeq ?? 0,
    };
    const addGap = (lastBlock: number, upToSeq: number): void => {
      if (lastBlock > previous.lastBlock)
        gaps.push({ ...stream, firstBlock: previous.lastBlock + 1, lastBlock, afterSeq: previous.lastSeq, upToSeq });
    };
    for (const span of this.spans.filter(inStream)) {
      addGap(span.firstBlock - 1, span.previousSeq);
      previous = span;
    }
    const last = written
      .filter(inStream)
      .sort((a, b) => a.lastSeq - b.lastSeq)
      .at(-1);
    if (last) addGap(last.lastBlock, last.lastSeq);
    return gaps;
  }
}
