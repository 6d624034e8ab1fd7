import { COMMON_PARAMETERS, type FunctionSyntax, type Parameters, type UtilitySyntax } from './declaration.ts';

/** The keywords of one function. */
export interface Vocabulary {
  parameters: Parameters;
  /** The keyword that each accepted spelling stands for. */
  spellings: Map<string, string>;
}

const vocabularies = new WeakMap<object, Vocabulary>();

export function vocabularyOf(fn: FunctionSyntax | undefined, utility: UtilitySyntax): Vocabulary {
  let vocabulary = vocabularies.get(fn ?? utility);
  if (!vocabulary) {
    const parameters: Parameters = { ...fn?.parameters, ...(utility.isAdarun ? {} : COMMON_PARAMETERS) };
    const spellings = new Map(Object.keys(parameters).map((keyword) => [keyword, keyword]));
    for (const [keyword, { aliases = [], misprints = [], shortest = keyword }] of Object.entries(parameters)) {
      const shortened = Array.from({ length: keyword.length - shortest.length }, (_, cut) =>
        keyword.slice(0, -cut - 1),
      );
      for (const spelling of [...aliases, ...misprints, ...shortened]) {
        if (!spellings.has(spelling)) spellings.set(spelling, keyword);
      }
    }
    vocabularies.set(fn ?? utility, (vocabulary = { parameters, spellings }));
  }
  return vocabulary;
}
