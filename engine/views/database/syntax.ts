import { refuse } from '../../messages/refusal.ts';
import type { FunctionSyntax } from '../../syntax/cards/declaration.ts';
import { findUtility } from '../../utilities/index.ts';
import type { ViewRequest } from '../request.ts';

/** A utility function's declaration as plain data, for a form. */
export interface SyntaxView extends Pick<
  FunctionSyntax,
  'summary' | 'parameters' | 'exactlyOne' | 'atMostOne' | 'needs'
> {
  utility: string;
  /** Empty for a utility whose cards name no function. */
  function: string;
}

/** The argument is a statement's first words, such as `ADADBS MODFCB` or `ADAFRM`. */
export function syntaxView({ arg = '' }: ViewRequest): SyntaxView {
  const [name = '', word = ''] = arg.toUpperCase().split(/[ ./]/);
  const utility = findUtility(name);
  const found = utility?.functions.find((fn) => fn.name === (word || utility.defaultFunction));
  if (!found) return refuse('badCall', `${arg.slice(0, 40) || 'A blank'} is not a simulated utility function`);
  const { summary, parameters, exactlyOne, atMostOne, needs } = found;
  return { utility: name, function: word, summary, parameters, exactlyOne, atMostOne, needs };
}
