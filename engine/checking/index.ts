export type { Diagnostic } from '../syntax/diagnostic.ts';
export { cleanText, MOST_INPUT_BYTES } from '../syntax/input/clean.ts';
export { decodeInput, INPUT_ENCODINGS, type DecodedInput, type DecodeOptions } from '../syntax/input/decode.ts';
export {
  check,
  checkListing,
  type CheckedJob,
  type CheckedStep,
  type CheckOptions,
  type CheckResult,
} from './check.ts';
export * from '../scenarios/model/index.ts';
