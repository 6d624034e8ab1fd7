#!/usr/bin/env node
import { isMainThread } from 'node:worker_threads';
import { runInterruptibly } from './interruption.ts';

/** These are asynchronous, and need the terminal or take signals themselves. */
const ON_MAIN_THREAD = ['serve', 'user'];

if (isMainThread && !ON_MAIN_THREAD.includes(process.argv[2] ?? '')) runInterruptibly(new URL(import.meta.url));
else await import('./program.ts');
