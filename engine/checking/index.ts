export type { Diagnostic } from '../syntax/diagnostic.ts';
