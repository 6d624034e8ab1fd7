import { refuse } from '../../messages/refusal.ts';
import { numberValue } from '../../syntax/cards/values.ts';
import { SAMPLE_FDTS } from '../sample-files.ts';
import { findDefinitions, writeFileCards, type DefinedFile, type Definitions } from './define-file.ts';
import { itemsOf, keywordsOf, type Keywords } from './layout.ts';
import { Sources, statementsOf } from './sources.ts';

/** The ADALOD parameters that describe the file, as opposed to the amount of its data. */
const ATTRIBUTES = ['ASSOPFAC', 'DATAPFAC', 'ISNREUSE', 'DSREUSE', 'ISNSIZE', 'PGMREFRESH', 'MAXDS', 'MAXNI', 'MAXUI'];

export interface ModelFile extends DefinedFile {
  file: number;
  name: string;
}

function sampleDefinitions(): Definitions[] {
  const text = SAMPLE_FDTS.EMPLOYEES.map((field) => field.replace(/^\S+/, "ADACMP FNDEF='$&'")).join('\n');
  return findDefinitions(new Sources([{ name: 'EMPLOYEES', text }]));
}

/** The ADALOD LOAD of the same file number, or else the one that follows the ADACMP step in its own file. */
function loadOf({ steps }: Sources, { step, file }: Definitions): Keywords {
  const loads = (candidates: typeof steps): Keywords[] =>
    candidates.flatMap((each) => statementsOf(each, /^LOAD$/)).map((statement) => keywordsOf(statement.arguments));
  const next = step && steps[steps.indexOf(step) + 1];
  const [following] = next && next.source === step.source ? loads([next]) : [];
  const isLoad = ({ program }: (typeof steps)[number]): boolean => program === 'ADALOD';
  return (
    following ?? loads(file ? steps.filter(isLoad) : []).find(({ FILE }) => numberValue(FILE ?? '') === file) ?? {}
  );
}

/** `reserved` are the numbers of the system files. */
export function planFiles(
  sources: Sources,
  reserved: number[],
  records: number | undefined,
  assume: (text: string) => void,
): ModelFile[] {
  const found = findDefinitions(sources);
  if (found.length === 0)
    assume('No file is defined, so the sample file EMPLOYEES is loaded for the users to work on.');
  const wanted = (found.length > 0 ? found : sampleDefinitions()).map((definitions) => {
    const load = loadOf(sources, definitions);
    return { definitions, load, number: load.FILE ? numberValue(load.FILE) : definitions.file };
  });
  const taken = new Set<number | undefined>(reserved);
  for (const { number, definitions } of wanted.filter((each) => each.number)) {
    if (taken.has(number)) refuse('notAModel', `${definitions.source.name}: file ${number} is defined twice`);
    taken.add(number);
  }
  let free = 1;
  return wanted.map(({ definitions, load, number }) => {
    while (taken.has(free)) free++;
    const file = number ?? free++;
    const name = (load.NAME ?? definitions.source.member.replace(/[^A-Z0-9-]/g, '-')).slice(0, 16) || `FILE-${file}`;
    const defined = writeFileCards(definitions, { file, name, records }, itemsOf(load, ATTRIBUTES));
    if (!number && found.length > 0) assume(`${definitions.source.name} gives no file number, so it is file ${file}.`);
    assume(`File ${file} is named ${name} and holds ${defined.records} generated records, with space to match.`);
    for (const { field, option, reason } of defined.dropped)
      assume(`File ${file}, field ${field}: ${option} is dropped; ${reason}.`);
    return { ...defined, file, name };
  });
}
