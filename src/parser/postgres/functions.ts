/** CREATE FUNCTION in JavaScript, and DROP FUNCTION. */
import type { CreateFunctionStmt, DropStmt, FunctionParameter, Node } from 'libpg-query';
import { errors } from '../../errors/index.js';
import type { ColumnDefinition, CreateFunction, Statement } from '../../plan/unresolved/statement.js';
import { withoutBounds } from '../../types/data-type.js';
import { dataType } from './data-types.js';
import { tokensIfAny } from './library.js';
import { asNode, itemsOf, nodesAs, type Reader, refuse, wordsOf } from './reader.js';

const TEMPORARY = /^temp(?:orary)?$/i;
const OPTIONS = new Set(['as', 'language', 'strict', 'volatility', 'parallel', 'cost']);

/** PostgreSQL's grammar has no TEMPORARY FUNCTION, so it is shown spaces for that word. The reader still sees it. */
export function withoutTemporaryFunctions(text: string): string {
  if (!/\btemp(?:orary)?\s+function\b/i.test(text)) return text;
  const bytes = Buffer.from(text);
  const tokens = tokensIfAny(text);
  tokens.forEach(({ text: word, start, end }, i) => {
    const around = `${tokens[i - 1]?.text} ${tokens[i + 1]?.text}`;
    if (TEMPORARY.test(word) && /^(?:create|replace|drop) function$/i.test(around)) bytes.fill(' ', start, end);
  });
  return bytes.toString();
}

function placeOf(words: readonly Node[] | undefined, { tokens }: Reader): Pick<CreateFunction, 'name' | 'temporary'> {
  const name = wordsOf(words);
  const before = tokens[tokens.findIndex(({ word }) => word === 'function') - 1];
  return { name, temporary: TEMPORARY.test(before?.word ?? '') || (name.length === 2 && name[0] === 'pg_temp') };
}

function parameter({ name, argType, mode, defexpr }: FunctionParameter): ColumnDefinition {
  refuse({
    'An OUT, VARIADIC or TABLE parameter': mode !== 'FUNC_PARAM_DEFAULT' && mode !== 'FUNC_PARAM_IN',
    'DEFAULT in a JavaScript function': defexpr,
  });
  if (name === undefined) throw errors.unsupported('A parameter with no name');
  return { name, type: withoutBounds(dataType(argType)), nullable: true };
}

/** PARALLEL and COST are advice to a planner, and change no result. */
export function createFunction(node: CreateFunctionStmt, reader: Reader): Statement {
  const options = new Map(nodesAs(node.options, 'DefElem').map(({ defname = '', arg }) => [defname, arg]));
  const wordOf = (option: string): string | undefined => asNode(options.get(option), 'String')?.sval?.toLowerCase();
  const unknown = [...options.keys()].find((option) => !OPTIONS.has(option));
  refuse({
    'CREATE PROCEDURE': node.is_procedure,
    'CREATE FUNCTION in a language other than JavaScript': wordOf('language') !== 'javascript',
    [`${unknown?.toUpperCase()} on a function`]: unknown,
    'RETURNS SETOF': node.returnType?.setof,
  });
  const parameters = nodesAs(node.parameters, 'FunctionParameter').map(parameter);
  const [text, ...others] = wordsOf(itemsOf(options.get('as')));
  if (!node.returnType || text === undefined || others.length > 0) throw errors.javaScriptFunctionIncomplete();
  const strict = asNode(options.get('strict'), 'Boolean')?.boolval === true;
  return {
    kind: 'create-function',
    ...placeOf(node.funcname, reader),
    mode: node.replace ? 'or-replace' : 'create',
    parameters,
    deterministic: options.has('volatility') ? wordOf('volatility') !== 'volatile' : undefined,
    body: { kind: 'javascript', text, returns: withoutBounds(dataType(node.returnType)), strict },
  };
}

/** A name has one function, so a list of argument types adds nothing. */
export function dropFunctions(
  { objects, behavior, missing_ok: ifExists = false }: DropStmt,
  reader: Reader,
): Statement[] {
  refuse({ 'DROP FUNCTION with CASCADE': behavior === 'DROP_CASCADE' });
  return nodesAs(objects, 'ObjectWithArgs').map(({ objname }) => ({
    kind: 'drop-function',
    ...placeOf(objname, reader),
    ifExists,
  }));
}
