/** A form says how a call to one of our functions is written in Spark SQL, where that is not simply by its name. */
import { errors, known } from '../../../../errors/index.js';
import { type AggregateCall, type Call, type Expression, literalValue } from '../../../../plan/typed/expression.js';
import type { DataType } from '../../../../types/data-type.js';
import { call, join, spark, type SparkSql } from '../../spark-sql.js';
import type { Printing } from '../printing.js';

export interface CallPrinting extends Pick<Call, 'name' | 'args' | 'type' | 'settings'> {
  readonly printing: Printing;
}

export interface AggregatePrinting extends CallPrinting, Pick<AggregateCall, 'distinct' | 'orderBy'> {
  readonly sortValues: readonly SparkSql[];
  /** One of Spark's aggregates, with the user's DISTINCT, FILTER and OVER, and WITHIN GROUP where it is `ordered`. */
  readonly aggregate: (
    name: string,
    args: readonly SparkSql[],
    options?: { readonly distinct?: boolean; readonly ordered?: boolean },
  ) => SparkSql;
}

/** It may use a value any number of times. What it gives is cast to the call's type, unless that is a boolean or a string. */
export type Form<P = CallPrinting> = (values: readonly SparkSql[], call: P) => SparkSql;
export type Forms<P = CallPrinting> = Readonly<Record<string, Form<P>>>;

export const byName: Form = (values, { name }) => call(name, ...values);

export function renamed(name: string): Form {
  return (values) => call(name, ...values);
}

export function infix(operator: SparkSql): Form {
  return (values) => spark`(${join(values, spark` ${operator} `)})`;
}

export function unary<P = CallPrinting>(form: (a: SparkSql, call: P) => SparkSql): Form<P> {
  return ([a], printed) => form(known(a), printed);
}

export function binary(form: (a: SparkSql, b: SparkSql, call: CallPrinting) => SparkSql): Form {
  return ([a, b], printed) => form(known(a), known(b), printed);
}

export function each<P = CallPrinting>(names: readonly string[], form: Form<P>): Forms<P> {
  return Object.fromEntries(names.map((name) => [name, form]));
}

export function argument({ args }: CallPrinting, index: number): Expression {
  return known(args[index]);
}

export function typeAt(printed: CallPrinting, index: number): DataType {
  return argument(printed, index).type;
}

/** An argument that the cluster can take only as a constant, since we must rewrite it. */
export function fixedText(printed: CallPrinting, index: number, what: string): string {
  const value = literalValue(printed.args[index]);
  if (typeof value !== 'string') throw errors.notOnCluster(`${what} that is not a constant`);
  return value;
}

/** For a function whose answer turns on ANSI mode. `strict` does for a lenient session what `form` does in a strict one. */
export function moded(form: Form, strict: Form, applies: (call: CallPrinting) => boolean = () => true): Form {
  return (values, printed) =>
    (applies(printed) && printed.printing.mustGuard(printed.settings.ansi) ? strict : form)(values, printed);
}

/** For a function that always reads the session's zone, or that does where it takes or gives an instant. */
export function zoned(form: Form, applies: (call: CallPrinting) => boolean = () => true): Form {
  return (values, printed) => {
    if (applies(printed)) printed.printing.needZone(shownName(printed.name), printed.settings);
    return form(values, printed);
  };
}

export function shownName(name: string): string {
  return name.startsWith('pg ') ? `PostgreSQL's ${name.slice(3)}` : name;
}
