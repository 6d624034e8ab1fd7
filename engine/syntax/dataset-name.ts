const QUALIFIER = '[A-Z@#$][A-Z0-9@#$-]{0,7}';
const NAME = new RegExp(
  `^(${QUALIFIER}(?:\\.${QUALIFIER})*)(?:\\((?:([+-]?\\d{1,3})|([A-Z@#$][A-Z0-9@#$]{0,7}))\\))?$`,
);

export interface DatasetName {
  dsn: string;
  member?: string;
  /** The relative generation, as in `BASE(+1)`. */
  relative?: number;
}

export function parseDatasetName(text: string): DatasetName | undefined {
  const [, dsn, relative, member] = (text.length <= 54 && NAME.exec(text.toUpperCase())) || [];
  if (!dsn || dsn.length > 44) return undefined;
  return { dsn, member, relative: relative === undefined ? undefined : Number(relative) };
}
