// Shared by the npm scripts. It has no dependencies, because it runs before any are installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export const root = path.resolve(import.meta.dirname, '../..');
export const BUILD_STAMP = path.join(root, 'dist', 'sources.sha256');
const SOURCES = [
  'app',
  'components',
  'engine',
  'lib',
  'public',
  'next.config.js',
  'package.json',
  'package-lock.json',
  'postcss.config.js',
  'tsconfig.json',
];

/** Runs a program in the project's folder, and exits as it does if it fails. */
export function run(program, ...args) {
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };
  const { status, error } = spawnSync(program, args, {
    cwd: root,
    stdio: 'inherit',
    env,
    shell: process.platform === 'win32',
  });
  if (error) console.error(`Cannot run ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

export function runTool(tool, ...args) {
  run(path.join(root, 'node_modules', '.bin', tool), ...args);
}

function filesUnder(entry) {
  const stats = fs.statSync(entry, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats && !entry.endsWith('.test.ts') ? [entry] : [];
  return fs
    .readdirSync(entry)
    .sort()
    .flatMap((name) => filesUnder(path.join(entry, name)));
}

export function sourcesHash() {
  const hash = createHash('sha256');
  for (const file of SOURCES.flatMap((entry) => filesUnder(path.join(root, entry))))
    hash.update(path.relative(root, file)).update(fs.readFileSync(file));
  return hash.digest('hex');
}

function isInstalled() {
  const packages = (file) => (fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')).packages : {});
  const installed = packages(path.join(root, 'node_modules', '.package-lock.json'));
  return Object.entries(packages(path.join(root, 'package-lock.json'))).every(
    ([name, { version, optional }]) => name === '' || optional || installed[name]?.version === version,
  );
}

/** Installs if a package is missing or outdated, and builds if a source has changed since the last build. */
export function installAndBuild() {
  if (!isInstalled()) run('npm', 'ci', '--include=dev');
  const built = fs.existsSync(BUILD_STAMP) && fs.existsSync(path.join(root, '.next', 'BUILD_ID'));
  if (!built || fs.readFileSync(BUILD_STAMP, 'utf8') !== sourcesHash()) run('npm', 'run', 'build');
}
