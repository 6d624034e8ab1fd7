// `--engine` builds only the command, the library and the worker.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { BUILD_STAMP, root, runTool, sourcesHash } from './steps.js';

const hash = sourcesHash();
fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: { cli: 'lib/cli/main.ts', engine: 'engine/index.ts', worker: 'lib/worker/main.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
});
if (!process.argv.includes('--engine')) {
  if (!process.argv.includes('--no-types')) runTool('tsc', '-p', 'tsconfig.types.json');
  runTool('next', 'build');
  fs.writeFileSync(BUILD_STAMP, hash);
}
