/** PostgreSQL's expressions. */
import type {
  A_Indirection,
  BooleanTest,
  CaseExpr,
  ColumnRef,
  Node,
  NullTest,
  SQLValueFunction,
  TypeCast,
} from 'libpg-query';
import { errors, known } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import type { Expression } from '../../plan/unresolved/expression.js';
import { functionCall } from './calls.js';
import { booleanLiteral, builtIn, constant, integerLiteral, negatedIf, operator, stringLiteral } from './constants.js';
import { dataType, modifiersOf, typeWord } from './data-types.js';
import { operation, subLink } from './operators.js';
import { asNode, nodesAs, type Reader, wordsOf } from './reader.js';

export function expression(node: Node | undefined, reader: Reader): Expression {
  const [fields = {}] = Object.values(known(node)) as { location?: number }[];
  return reader.within(fields, () => ({ ...convert(known(node), reader), span: reader.at(fields) }));
}

export function expressions(nodes: readonly Node[] | undefined, reader: Reader): Expression[] {
  return (nodes ?? []).map((node) => expression(node, reader));
}

export function optionalExpression(node: Node | undefined, reader: Reader): Expression | undefined {
  return node && expression(node, reader);
}

const CONNECTIVES = { AND_EXPR: 'and', OR_EXPR: 'or', NOT_EXPR: 'not' } as const;
/** The collations that compare bytes, as we do. */
const BYTE_ORDERS = new Set(['C', 'POSIX', 'default', 'ucs_basic', 'pg_c_utf8']);

function convert(node: Node, reader: Reader): Expression {
  const all = (nodes: readonly Node[] | undefined): Expression[] => expressions(nodes, reader);
  if ('A_Const' in node) return constant(node.A_Const);
  if ('ColumnRef' in node) return column(node.ColumnRef);
  if ('ParamRef' in node) return parameter(node.ParamRef.number ?? 0, reader);
  if ('A_Expr' in node) return operation(node.A_Expr, reader);
  if ('BoolExpr' in node) return operator(CONNECTIVES[known(node.BoolExpr.boolop)], ...all(node.BoolExpr.args));
  if ('FuncCall' in node) return functionCall(node.FuncCall, reader);
  if ('TypeCast' in node) return cast(node.TypeCast, reader);
  if ('NullTest' in node) return nullTest(node.NullTest, reader);
  if ('BooleanTest' in node) return booleanTest(node.BooleanTest, reader);
  if ('CaseExpr' in node) return caseOf(node.CaseExpr, reader);
  if ('CoalesceExpr' in node) return builtIn('coalesce', ...all(node.CoalesceExpr.args));
  if ('MinMaxExpr' in node)
    return builtIn(node.MinMaxExpr.op === 'IS_LEAST' ? 'least' : 'greatest', ...all(node.MinMaxExpr.args));
  if ('SubLink' in node) return subLink(node.SubLink, reader);
  if ('A_ArrayExpr' in node) return builtIn('array', ...all(node.A_ArrayExpr.elements));
  if ('A_Indirection' in node) return indirection(node.A_Indirection, reader);
  if ('SQLValueFunction' in node) return keywordFunction(node.SQLValueFunction);
  if ('GroupingFunc' in node) return groupingBits(all(node.GroupingFunc.args));
  if ('SetToDefault' in node) return { kind: 'default' };
  if ('RowExpr' in node) {
    return {
      kind: 'row',
      items: all(node.RowExpr.args).map((value, i) =>
        value.kind === 'star' ? value : { kind: 'alias', value, names: [`f${i + 1}`] },
      ),
    };
  }
  if ('NamedArgExpr' in node) {
    return {
      kind: 'named-argument',
      name: known(node.NamedArgExpr.name),
      value: expression(node.NamedArgExpr.arg, reader),
    };
  }
  if ('CollateClause' in node) {
    const name = known(wordsOf(node.CollateClause.collname).at(-1));
    if (BYTE_ORDERS.has(name)) return expression(node.CollateClause.arg, reader);
    throw errors.unsupported(`The collation ${name}`);
  }
  throw errors.unsupported(`The expression ${Object.keys(node).join('')}`);
}

function column({ fields = [] }: ColumnRef): Expression {
  const isStar = asNode(fields.at(-1), 'A_Star') !== undefined;
  return isStar ? { kind: 'star', target: wordsOf(fields.slice(0, -1)) } : { kind: 'column', name: wordsOf(fields) };
}

function parameter(key: number, reader: Reader): Expression {
  if (key < 1 || key > LIMITS.parameters) throw errors.parameterNotBound(key);
  reader.parameterCount = Math.max(reader.parameterCount, key);
  return { kind: 'parameter', key };
}

/** The bits of an interval's modifier that stand for its fields, least significant field first. */
const INTERVAL_FIELDS = { second: 1 << 12, minute: 1 << 11, hour: 1 << 10, day: 1 << 3, month: 1 << 1, year: 1 << 2 };

function cast({ arg, typeName }: TypeCast, reader: Reader): Expression {
  const [operand, type] = [expression(arg, reader), dataType(typeName)];
  const modifiers = typeName?.arrayBounds ? [] : modifiersOf(typeName);
  const isInterval = typeWord(typeName) === 'interval';
  const last = isInterval
    ? Object.entries(INTERVAL_FIELDS).find(([, bit]) => (modifiers[0] ?? 0) & bit)?.[0]
    : undefined;
  const digits = isInterval ? modifiers[1] : typeWord(typeName).startsWith('time') ? modifiers[0] : undefined;
  // In INTERVAL '3' DAY, the last field is the unit of a bare number.
  const isBare =
    last &&
    operand.kind === 'literal' &&
    typeof operand.value === 'string' &&
    /^\s*[+-]?[\d.]+\s*$/.test(operand.value);
  let value: Expression = {
    kind: 'cast',
    operand: isBare ? { ...operand, value: `${operand.value as string} ${last}` } : operand,
    type,
  };
  if (last && last !== 'second') value = builtIn('date_trunc', stringLiteral(last), value);
  return digits === undefined ? value : builtIn('round seconds', value, integerLiteral(digits));
}

/** A row is NULL where all its fields are, and NOT NULL where none is. */
function nullTest({ arg, nulltesttype }: NullTest, reader: Reader): Expression {
  const test = (node: Node | undefined): Expression =>
    operator(nulltesttype === 'IS_NULL' ? 'isnull' : 'isnotnull', expression(node, reader));
  const row = asNode(arg, 'RowExpr');
  return row ? operator('and', booleanLiteral(true), ...(row.args ?? []).map(test)) : test(arg);
}

function booleanTest({ arg, booltesttype = 'IS_TRUE' }: BooleanTest, reader: Reader): Expression {
  const value = expression(arg, reader);
  const test = booltesttype.endsWith('UNKNOWN')
    ? operator('isnull', value)
    : builtIn('<=>', value, booleanLiteral(booltesttype.endsWith('TRUE')));
  return negatedIf(booltesttype.includes('NOT'), test);
}

function caseOf({ arg, args, defresult }: CaseExpr, reader: Reader): Expression {
  const subject = optionalExpression(arg, reader);
  const branches = nodesAs(args, 'CaseWhen').flatMap(({ expr, result }) => {
    const test = expression(expr, reader);
    return [subject ? { ...builtIn('=', subject, test), span: test.span } : test, expression(result, reader)];
  });
  return builtIn('when', ...branches, ...(defresult ? [expression(defresult, reader)] : []));
}

function indirection({ arg, indirection: steps = [] }: A_Indirection, reader: Reader): Expression {
  return steps.reduce<Expression>(
    (base, step) => {
      if ('String' in step) return { kind: 'field', base, name: step.String.sval ?? '' };
      if ('A_Star' in step && base.kind === 'column') return { kind: 'star', target: base.name };
      if (!('A_Indices' in step)) throw errors.unsupported('.* on anything but a name');
      const { is_slice: isSlice, lidx, uidx } = step.A_Indices;
      if (!isSlice) return builtIn('[]', base, expression(uidx, reader));
      return builtIn(
        '[:]',
        base,
        optionalExpression(lidx, reader) ?? integerLiteral(1),
        optionalExpression(uidx, reader) ?? integerLiteral(2 ** 31 - 1),
      );
    },
    expression(arg, reader),
  );
}

export function keywordName({ op = 'SVFOP_USER' }: SQLValueFunction): string {
  return op.replace(/^SVFOP_|_N$/g, '').toLowerCase();
}

function keywordFunction(node: SQLValueFunction): Expression {
  const name = keywordName(node);
  if (name === 'current_time')
    throw errors.unsupported('current_time, whose type is timetz,').withHint('Use localtime.');
  const value = builtIn(name === 'current_role' ? 'current_user' : name);
  return node.op?.endsWith('_N') ? builtIn('round seconds', value, integerLiteral(node.typmod ?? 0)) : value;
}

/** PostgreSQL's GROUPING takes any of the keys, and gives a bit for each. */
function groupingBits(keys: readonly Expression[]): Expression {
  return keys.reduce<Expression>(
    (bits, key) => builtIn('+', builtIn('*', bits, integerLiteral(2)), builtIn('grouping', key)),
    integerLiteral(0),
  );
}
