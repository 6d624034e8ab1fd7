import fs from 'node:fs';
import type { Command } from 'commander';
import { verifySiteFile, VIEW_NAMES, type ViewName } from '../../../engine/index.ts';
import { EXIT_REFUSED, printJson, siteCommand, wholeNumber, withSite, type DatabaseOption } from '../support.ts';

const DUMP_BUFFER_CHARACTERS = 65_536;
const STANDARD_OUTPUT = 1;

/** Waits for a slow reader, so that a large dump is never held in memory. */
function writeFully(text: string): void {
  let bytes = Buffer.from(text);
  while (bytes.length > 0) {
    try {
      bytes = bytes.subarray(fs.writeSync(STANDARD_OUTPUT, bytes));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
    }
  }
}

export function addInspectingCommands(program: Command): void {
  siteCommand(program, 'show', 'print a view as JSON')
    .argument('<view>', VIEW_NAMES.join(', '))
    .argument('[arg]', 'such as the file number')
    .option('--query <text>', "the view's options, as in a URL: offset=50&limit=50")
    .action(
      (path: string, view: ViewName, arg: string | undefined, { db, query }: DatabaseOption & { query?: string }) => {
        printJson(
          withSite(path, (site) =>
            site.view(view, arg, { ...Object.fromEntries(new URLSearchParams(query)), db: db?.toString() }),
          ),
        );
      },
    );

  siteCommand(program, 'dump', "print the user files' records, one JSON object a line")
    .argument('[fnr]', 'only this file', wholeNumber)
    .action((path: string, file: number | undefined, { db }: DatabaseOption) => {
      let buffer = '';
      withSite(path, (site) =>
        site.dump(
          (record) => {
            buffer += `${JSON.stringify(record)}\n`;
            if (buffer.length < DUMP_BUFFER_CHARACTERS) return;
            writeFully(buffer);
            buffer = '';
          },
          { file, dbid: db },
        ),
      );
      writeFully(buffer);
    });

  siteCommand(program, 'get', 'print a text data set or member')
    .argument('<dsn>', 'the name, such as LIB(MEMBER)')
    .action((path: string, dsn: string) => writeFully(withSite(path, (site) => site.get(dsn))));

  program
    .command('verify')
    .description("check a site file's own invariants")
    .argument('<site>', 'the site file')
    .option('--json', 'print the result as JSON')
    .action((path: string, { json }: { json?: boolean }) => {
      const result = verifySiteFile(path);
      if (json) printJson(result);
      else console.log(result.sound ? `${path} is sound` : result.problems.join('\n'));
      if (!result.sound) process.exitCode = EXIT_REFUSED;
    });
}
