import { sequentialFiles, type SequentialFile } from '../database/sequential.ts';
import { refuse } from '../messages/refusal.ts';
import type { Dataset } from '../system/catalog.ts';
import type { Step } from './step.ts';

/** The header of compressed records on their way into a file: the output of ADAULD or ADACMP. */
export interface UnloadHeader {
  file: number;
  records: number;
  /** False until the last record is written. */
  complete: boolean;
  /** The encodings of the stored bytes, where they are not the database's. */
  facode?: number;
  fwcode?: number;
  uwcode?: number;
  /** ADACMP only: the records keep the ISNs that they had. */
  withIsns?: boolean;
}

const WRITERS = { unload: 'ADAULD or ADACMP COMPRESS', decompressed: 'ADACMP DECOMPRESS' };

export function readUnload(
  step: Step,
  dd: string,
  kind: keyof typeof WRITERS = 'unload',
): { dataset: Dataset<UnloadHeader>; content: SequentialFile } {
  const [dataset, second] = step.inputs<UnloadHeader>(dd);
  if (second) refuse('notSimulated', `Concatenated input in ${dd} is not simulated`);
  if (dataset?.kind !== kind)
    refuse(
      'wrongDatasetKind',
      `${dd} must name the output of ${WRITERS[kind]}${dataset ? `, and ${dataset.dsn} is of kind ${dataset.kind}` : ''}`,
    );
  if (!dataset.header.complete)
    refuse('wrongDatasetKind', `${dataset.dsn} is incomplete: the job that wrote it was interrupted`);
  return { dataset, content: sequentialFiles(step.store, dataset.id)[0] as SequentialFile };
}
