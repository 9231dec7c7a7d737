/** Prints a typed expression as Spark SQL. What is printed never needs brackets around it. */
import { errors, known } from '../../../errors/index.js';
import { isDeterministic } from '../../../plan/typed/equality.js';
import type { Attribute, Call, Expression, Let, SortKey, Subquery } from '../../../plan/typed/expression.js';
import { children, containsKind } from '../../../plan/typed/traversal.js';
import { containsType, type DataType } from '../../../types/data-type.js';
import { call, join, spark, type SparkSql, text, word } from '../spark-sql.js';
import { printAggregate } from './aggregate.js';
import { fieldOf, printCast } from './cast.js';
import { microsOf } from './clocks.js';
import { asType, constant } from './constants.js';
import { formOf } from './forms/index.js';
import type { Printing } from './printing.js';
import { binding, isRepeatable, type Operand, sharing } from './sharing.js';
import { withAggregatesOnTop } from './subqueries.js';

export function columnName({ id }: Pick<Attribute, 'id'>): SparkSql {
  return word(id < 0 ? `n${-id}` : `c${id}`);
}

export function printExpression(expression: Expression, printing: Printing): SparkSql {
  switch (expression.kind) {
    case 'literal':
      return constant(expression.type, expression.value);
    case 'parameter':
      throw new Error('A parameter has no value.');
    case 'column':
      return columnName(expression);
    case 'variable':
      return printing.variables.get(expression.id) ?? word(`v${expression.id}`);
    case 'lambda': {
      const parameters = expression.parameters.map((each) => printExpression(each, printing));
      const head = parameters.length === 1 ? join(parameters) : spark`(${join(parameters)})`;
      return spark`${head} -> ${printExpression(expression.body, printing)}`;
    }
    case 'call':
      return printCall(expression, printing);
    case 'cast': {
      const { operand, type } = expression;
      return sharing([operandOf(operand, printing)], printing, ([value]) =>
        printCast(known(value), operand.type, type, expression, printing),
      );
    }
    case 'field':
      return fieldOf(printExpression(expression.base, printing), expression.base.type, expression.index);
    case 'struct': {
      const names = expression.type.kind === 'struct' ? expression.type.fields.map(({ name }) => text(name)) : [];
      return call(
        'named_struct',
        ...expression.items.flatMap((item, i) => [known(names[i]), printExpression(item, printing)]),
      );
    }
    case 'let':
      return printLet(expression, printing);
    case 'subquery':
      return printSubquery(expression, printing);
    case 'aggregate':
      return printAggregate(expression, undefined, printing);
    case 'window':
      return printAggregate(expression.call, expression, printing);
  }
}

export function printSortKey({ value, descending, nullsFirst }: SortKey, printing: Printing): SparkSql {
  const printed = printExpression(value, printing);
  // PostgreSQL orders intervals by their length, and Spark not at all.
  const key = value.type.kind === 'calendar_interval' ? microsOf(printed, value.type) : printed;
  return spark`${key} ${word(descending ? 'DESC' : 'ASC')} NULLS ${word(nullsFirst ? 'FIRST' : 'LAST')}`;
}

export function operandOf(expression: Expression, printing: Printing): Operand {
  const sql = printExpression(expression, printing);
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

function printCall(expression: Call, printing: Printing): SparkSql {
  if (expression.user) throw errors.notOnCluster(`The JavaScript function ${expression.user.name}`);
  const form = formOf(expression.name);
  const operands = expression.args.map((arg) => operandOf(arg, printing));
  const value = sharing(operands, printing, (values) => form(values, { ...expression, printing }));
  return pinned(value, expression.type);
}

function printLet({ variables, values, body }: Let, printing: Printing): SparkSql {
  const operands = values.map((value) => operandOf(value, printing));
  const isNeeded = (operand: Operand, i: number): boolean => {
    if (isRepeatable(operand)) return false;
    if (!operand.deterministic) return true;
    return usesOf(known(variables[i]).id, body) > 1 && !containsKind(body, 'subquery');
  };
  return binding(operands, isNeeded, printing, (written) => {
    variables.forEach(({ id }, i) => printing.variables.set(id, known(written[i])));
    return printExpression(body, printing);
  });
}

function usesOf(id: number, expression: Expression): number {
  if (expression.kind === 'variable') return Number(expression.id === id);
  return children(expression).reduce((sum, child) => sum + usesOf(id, child), 0);
}

function printSubquery({ mode, values, plan }: Subquery, printing: Printing): SparkSql {
  const query = spark`(${printing.subquery(mode === 'scalar' ? withAggregatesOnTop(plan) : plan, printing)})`;
  if (mode === 'scalar') return query;
  if (mode === 'exists') return spark`(EXISTS ${query})`;
  return spark`((${join(values.map((value) => printExpression(value, printing)))}) IN ${query})`;
}
