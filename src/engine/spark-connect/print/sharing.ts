/** Lets SQL use a value several times. Spark has no way to name one inside an expression but a lambda's parameter. */
import { call, join, spark, type SparkSql, text, word } from '../spark-sql.js';
import type { Printing } from './printing.js';

/** Up to this many characters are cheaper written again: a lambda is interpreted, and keeps a filter from the scan. */
const REPEATABLE_LENGTH = 400;

export interface Operand {
  readonly sql: SparkSql;
  readonly deterministic: boolean;
  /** Spark takes none in a call that has a lambda. */
  readonly holdsSubquery: boolean;
  /** A literal, which some functions must see as one, or a lambda. */
  readonly staysInPlace?: boolean;
}

export function isRepeatable({ sql, deterministic, staysInPlace, holdsSubquery }: Operand): boolean {
  return staysInPlace === true || holdsSubquery || (deterministic && sql.text.length <= REPEATABLE_LENGTH);
}

/** Evaluates the chosen operands once, and gives the body what to write for each operand. */
export function binding(
  operands: readonly Operand[],
  isChosen: (operand: Operand, index: number) => boolean,
  printing: Printing,
  body: (values: readonly SparkSql[]) => SparkSql,
): SparkSql {
  if (!operands.some(isChosen)) return body(operands.map(({ sql }) => sql));
  const row = printing.newName('row');
  const fields: SparkSql[] = [];
  const values = operands.map((operand, i) => {
    if (!isChosen(operand, i)) return operand.sql;
    fields.push(text(`v${i}`), operand.sql);
    return spark`${row}.${word(`v${i}`)}`;
  });
  return spark`${call('transform', spark`array(named_struct(${join(fields)}))`, spark`${row} -> ${body(values)}`)}[0]`;
}

/** Binds those operands that the body would write twice, and should not. The body may be called twice. */
export function sharing(
  operands: readonly Operand[],
  printing: Printing,
  body: (values: readonly SparkSql[]) => SparkSql,
): SparkSql {
  if (operands.every(isRepeatable)) return body(operands.map(({ sql }) => sql));
  const markers = operands.map(() => spark`<${printing.newName('operand')}>`);
  const { text: trial } = body(markers);
  const isRepeated = markers.map((marker) => trial.indexOf(marker.text) !== trial.lastIndexOf(marker.text));
  return binding(operands, (operand, i) => isRepeated[i] === true && !isRepeatable(operand), printing, body);
}

/** Names a value that a form has worked out itself. */
export function bound(value: SparkSql, printing: Printing, body: (name: SparkSql) => SparkSql): SparkSql {
  const name = printing.newName('value');
  return spark`transform(array(${value}), ${name} -> ${body(name)})[0]`;
}
