import { compressedLength } from '../../database/record-format.ts';
import { SampleValues } from '../../database/sample-values.ts';
import { writeSequentialFile, writeSequentialRecord } from '../../database/sequential.ts';
import { readSetting } from '../../store/settings.ts';
import { parseFieldDefinitions } from '../../syntax/fields/parser.ts';
import { rewriteDataset, writeHeader } from '../../system/catalog.ts';
import { Random } from '../../system/random.ts';
import { nextGenerationDd } from '../bare-datasets.ts';
import { HIGHEST_FILE } from '../parameters.ts';
import { Pace } from '../slices.ts';
import { defineFunction } from '../step.ts';
import type { UnloadHeader } from '../unload-dataset.ts';

export const MOST_GENERATED_RECORDS = 10_000_000;

export const compress = defineFunction({
  name: 'COMPRESS',
  summary: 'Builds an FDT from definition cards, and compressed records for ADALOD.',
  parameters: {
    FNDEF: { kind: 'texts', required: true, help: "A field or group: 'level,name,length,format,options'." },
    FILE: { kind: 'number', min: 0, max: HIGHEST_FILE, help: 'The file that the records are for.' },
    GENERATE: {
      kind: 'number',
      min: 0,
      max: MOST_GENERATED_RECORDS,
      help: 'Invent this many records, guided by the comment on each FNDEF card.',
      notice: { key: 'ownDialect', text: 'GENERATE exists in the simulator only' },
    },
  },
  check: (written) => parseFieldDefinitions(written).diagnostics,
  bareDds: (context) => nextGenerationDd(context, 'DDAUSBA', 'UNLOAD'),
  run({ store, task, written, values, output, print }) {
    const { FILE: file = 0, GENERATE: records = 0 } = values;
    const { fdt } = parseFieldDefinitions(written);
    const dataset = rewriteDataset<UnloadHeader>(store, output('DDAUSBA'), 'unload', {
      file,
      records,
      complete: false,
    });
    writeSequentialFile(store, dataset.id, { file, fcb: null, fdt });
    const samples = new SampleValues(fdt);
    const random = new Random(readSetting(store, 'seed') ?? 0, file);
    const pace = new Pace(task, 'Records compressed', records);
    for (let isn = 1; isn <= records; isn++) {
      const fields = samples.record(random, isn);
      writeSequentialRecord(store, dataset.id, file, {
        isn,
        block: 0,
        length: compressedLength(fdt, fields),
        data: JSON.stringify(fields),
      });
      pace.advance();
    }
    dataset.header.complete = true;
    writeHeader(store, dataset);
    print(`${fdt.fields.length} field(s) defined and ${records} record(s) written to ${dataset.dsn}`);
  },
});
