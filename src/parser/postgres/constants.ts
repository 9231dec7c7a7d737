/** Constants, and the calls that stand for syntax. */
import type { A_Const } from 'libpg-query';
import { errors } from '../../errors/index.js';
import type { Call, Expression, Literal, Operator } from '../../plan/unresolved/expression.js';
import type { OperatorName } from '../../plan/unresolved/operator-names.js';
import { BIGINT, BOOLEAN, INT, STRING, VOID } from '../../types/data-type.js';
import { fitsIntegral } from '../../types/number-range.js';
import { readNumeric } from '../../types/postgres/types.js';

export function stringLiteral(value: string): Literal {
  return { kind: 'literal', type: STRING, value };
}

export function integerLiteral(value: number): Literal {
  return { kind: 'literal', type: INT, value };
}

export function booleanLiteral(value: boolean): Literal {
  return { kind: 'literal', type: BOOLEAN, value };
}

/** libpg-query leaves out a field that is 0, false or empty. */
export function constant({ ival, fval, boolval, sval, bsval }: A_Const): Literal {
  if (ival) return integerLiteral(ival.ival ?? 0);
  if (fval) return largeNumber((fval.fval ?? '').replaceAll('_', ''));
  if (boolval) return booleanLiteral(boolval.boolval ?? false);
  if (sval) return stringLiteral(sval.sval ?? '');
  if (bsval) throw errors.unsupported('A bit string');
  return { kind: 'literal', type: VOID, value: null };
}

/** Any number that is not an INT without its sign. */
function largeNumber(text: string): Literal {
  if (!/^-?(\d+|0[xob][\da-f]+)$/i.test(text)) return { kind: 'literal', ...readNumeric(text) };
  const value = text.startsWith('-') ? -BigInt(text.slice(1)) : BigInt(text);
  if (fitsIntegral(value, 'int')) return integerLiteral(Number(value));
  return { kind: 'literal', ...(fitsIntegral(value, 'bigint') ? { type: BIGINT, value } : readNumeric(String(value))) };
}

/** A call that no user's function can shadow. The analyzer gives it PostgreSQL's meaning. */
export function builtIn(name: string, ...args: readonly Expression[]): Call {
  return { kind: 'call', name: ['pg_catalog', name], args };
}

export function operator(name: OperatorName, ...args: readonly Expression[]): Operator {
  return { kind: 'operator', name, args };
}

export function negatedIf(negated: boolean | undefined, condition: Expression): Expression {
  return negated ? operator('not', condition) : condition;
}
