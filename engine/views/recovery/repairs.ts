import { installationOf } from '../../database/installation.ts';
import { layoutDds } from '../../database/layout.ts';
import { startups } from '../../jobs/procedures.ts';
import { ddStatement, execStatement, instreamDd, PRINT_DDS } from '../../syntax/jcl/writer.ts';
import { findDataset } from '../../system/catalog.ts';
import { sizeText, type Component } from '../../system/devices.ts';
import type { FormattedHeader } from '../../system/formatted-datasets.ts';
import type { ViewRequest } from '../request.ts';

export interface RepairsView {
  /** Destroyed data sets, which must be formatted before the recovery job runs. */
  destroyed: { dsn: string; component: Component; statement: string }[];
  /** The job that formats them all as they were; null when there are none. */
  formatJob: string | null;
}

export function repairsView({ db, store }: ViewRequest): RepairsView {
  const dds = [layoutDds(db), ...startups(db).map(({ datasets }) => datasets)].flatMap((named) => Object.values(named));
  const destroyed = [...new Set(dds)].flatMap((dsn) => {
    const dataset = findDataset<Partial<FormattedHeader>>(store, dsn);
    if (dataset?.header.formatted !== false) return [];
    const { device, blocks, number } = dataset.header as FormattedHeader;
    const component = dataset.kind.toUpperCase() as Component;
    return [
      {
        dsn,
        component,
        number,
        statement: `ADAFRM ${component}FRM SIZE=${sizeText(blocks, device, component, number)},DEVICE=${device},NUMBER=${number}`,
      },
    ];
  });
  const steps = destroyed.flatMap(({ dsn, component, number, statement }, index) => [
    execStatement(`FORMAT${index + 1}`),
    ...ddStatement(`DD${component}R${number}`, dsn, 'OLD'),
    ...PRINT_DDS,
    ...instreamDd('DDCARD', [`ADARUN PROG=ADAFRM,DBID=${installationOf(db).dbid}`]),
    ...instreamDd('DDKARTE', [statement]),
  ]);
  return {
    destroyed,
    formatJob: steps.length > 0 ? ["//FORMAT   JOB (ADABAS),'FORMAT',CLASS=A", ...steps].join('\n') : null,
  };
}
