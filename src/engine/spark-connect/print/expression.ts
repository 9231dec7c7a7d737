/** Prints a typed expression as Spark SQL. What is printed never needs brackets around it. */
import { errors, known } from '../../../errors/index.js';
import { isDeterministic } from '../../../plan/typed/equality.js';
import type { Attribute, Call, Expression, Let, SortKey, Subquery } from '../../../plan/typed/expression.js';
import { children, containsKind } from '../../../plan/typed/traversal.js';
import { containsType, type DataType } from '../../../types/data-type.js';
import { call, join, spark, type SparkSql, text, word } from '../spark-sql.js';
import { printAggregate } from './aggregate.js';
import { fieldOf, printCast } from './cast.js';
import { asType, constant } from './constants.js';
import { formOf } from './forms/index.js';
import type { Printing } from './printing.js';
import { binding, isRepeatable, type Operand, sharing } from './sharing.js';

export interface Scope {
  readonly printing: Printing;
  /** What is written for the variables of each enclosing `let`. */
  readonly variables?: ReadonlyMap<number, SparkSql>;
}

export function columnName({ id }: Pick<Attribute, 'id'>): SparkSql {
  return word(id < 0 ? `n${-id}` : `c${id}`);
}

export function printExpression(expression: Expression, scope: Scope): SparkSql {
  switch (expression.kind) {
    case 'literal':
      return constant(expression.type, expression.value);
    case 'parameter':
      throw new Error('A parameter has no value.');
    case 'column':
      return columnName(expression);
    case 'variable':
      return scope.variables?.get(expression.id) ?? word(`v${expression.id}`);
    case 'lambda': {
      const parameters = expression.parameters.map((each) => printExpression(each, scope));
      const head = parameters.length === 1 ? join(parameters) : spark`(${join(parameters)})`;
      return spark`${head} -> ${printExpression(expression.body, scope)}`;
    }
    case 'call':
      return printCall(expression, scope);
    case 'cast': {
      const { operand, type } = expression;
      return sharing([operandOf(operand, scope)], scope.printing, ([value]) =>
        printCast(known(value), operand.type, type, expression, scope.printing),
      );
    }
    case 'field':
      return fieldOf(printExpression(expression.base, scope), expression.base.type, expression.index);
    case 'struct': {
      const names = expression.type.kind === 'struct' ? expression.type.fields.map(({ name }) => text(name)) : [];
      return call(
        'named_struct',
        ...expression.items.flatMap((item, i) => [known(names[i]), printExpression(item, scope)]),
      );
    }
    case 'let':
      return printLet(expression, scope);
    case 'subquery':
      return printSubquery(expression, scope);
    case 'aggregate':
      return printAggregate(expression, undefined, scope);
    case 'window':
      return printAggregate(expression.call, expression, scope);
  }
}

export function printSortKey({ value, descending, nullsFirst }: SortKey, scope: Scope): SparkSql {
  return spark`${printExpression(value, scope)} ${word(descending ? 'DESC' : 'ASC')} NULLS ${word(nullsFirst ? 'FIRST' : 'LAST')}`;
}

export function operandOf(expression: Expression, scope: Scope): Operand {
  const sql = printExpression(expression, scope);
  // Analysis renames the fields of a struct without a cast, and functions such as `to_json` show the names.
  const isRenamed = expression.kind === 'column' && containsType(expression.type, ({ kind }) => kind === 'struct');
  return {
    sql: isRenamed ? asType(sql, expression.type) : sql,
    deterministic: isDeterministic(expression),
    holdsSubquery: containsKind(expression, 'subquery'),
    staysInPlace: expression.kind === 'literal' || expression.kind === 'lambda',
  };
}

const UNMISTAKABLE: ReadonlySet<DataType['kind']> = new Set(['boolean', 'string', 'binary', 'date', 'void', 'variant']);

/** Spark would work out a precision or a field's name anew, from SQL that is not the user's. It drops a needless cast. */
export function pinned(value: SparkSql, type: DataType): SparkSql {
  return UNMISTAKABLE.has(type.kind) ? value : asType(value, type);
}

function printCall(expression: Call, scope: Scope): SparkSql {
  const { printing } = scope;
  if (expression.user) throw errors.notOnCluster(`The JavaScript function ${expression.user.name}`);
  const form = formOf(expression.name);
  const operands = expression.args.map((arg) => operandOf(arg, scope));
  const value = sharing(operands, printing, (values) => form(values, { ...expression, printing }));
  return pinned(value, expression.type);
}

function printLet({ variables, values, body }: Let, scope: Scope): SparkSql {
  const operands = values.map((value) => operandOf(value, scope));
  const isNeeded = (operand: Operand, i: number): boolean => {
    if (isRepeatable(operand)) return false;
    if (!operand.deterministic) return true;
    return usesOf(known(variables[i]).id, body) > 1 && !containsKind(body, 'subquery');
  };
  return binding(operands, isNeeded, scope.printing, (written) => {
    const own = variables.map(({ id }, i) => [id, known(written[i])] as const);
    return printExpression(body, { ...scope, variables: new Map([...(scope.variables ?? []), ...own]) });
  });
}

function usesOf(id: number, expression: Expression): number {
  if (expression.kind === 'variable') return Number(expression.id === id);
  return children(expression).reduce((sum, child) => sum + usesOf(id, child), 0);
}

function printSubquery({ mode, values, plan }: Subquery, scope: Scope): SparkSql {
  const query = spark`(${scope.printing.subquery(plan, scope.printing)})`;
  if (mode === 'scalar') return query;
  if (mode === 'exists') return spark`(EXISTS ${query})`;
  return spark`((${join(values.map((value) => printExpression(value, scope)))}) IN ${query})`;
}
