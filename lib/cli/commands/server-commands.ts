import type { Command } from 'commander';
import type { ServeOptions } from '../../server/serve.ts';
import { wholeNumber } from '../support.ts';

export function addServerCommands(program: Command): void {
  program
    .command('serve')
    .description('serve the console for every site in a folder')
    .option('--data <dir>', 'the folder of NAME.site files', './data')
    .option('--port <n>', 'the port', wholeNumber, 3000)
    .option('--host <host>', 'the address to listen on', '127.0.0.1')
    .action(async (options: ServeOptions) => (await import('../../server/serve.ts')).serve(options));
}
