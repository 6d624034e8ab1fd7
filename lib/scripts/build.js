// `--engine` builds only the command, the library and the worker.
import fs from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { BUILD_STAMP, root, runTool, sourcesHash } from './steps.js';

function writeDeclarations() {
  runTool('tsc', '-p', 'tsconfig.types.json');
  // The connection is no part of the public API, and its real type would make every user install @types/better-sqlite3.
  fs.writeFileSync(
    path.join(root, 'dist/types/engine/store/sqlite.d.ts'),
    'export type Connection = unknown;\nexport type Statement = unknown;\n',
  );
}

const hash = sourcesHash();
fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: {
    cli: 'lib/cli/main.ts',
    engine: 'engine/index.ts',
    playwright: 'lib/playwright/index.ts',
    worker: 'lib/worker/main.ts',
  },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
});
if (!process.argv.includes('--engine')) {
  if (!process.argv.includes('--no-types')) writeDeclarations();
  runTool('next', 'build');
  fs.writeFileSync(BUILD_STAMP, hash);
}
