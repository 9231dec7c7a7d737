/** Finds the condition by which a catalog query keeps to certain schemas, such as `WHERE table_schema = $1`. */
import type { Node } from 'libpg-query';
import { asNode, itemsOf } from '../../../src/parser/postgres/reader.js';

/** A name or LIKE pattern, or the number of the parameter that holds one. */
export type SchemaChoice = string | number;

const SCHEMA_COLUMNS = new Set(['nspname', 'schemaname', 'table_schema', 'schema_name']);
const LISTS_SCHEMAS = /^pg_(namespace|tables|views|stat\w+)$/;

/** Undefined unless every row must be of one of these schemas. */
export function schemaFilterOf(statement: Node | undefined): SchemaChoice[] | undefined {
  const select = asNode(statement, 'SelectStmt');
  if (!select || select.withClause) return undefined;
  const sources = (select.fromClause ?? []).flatMap(requiredSources);
  const [only, ...others] = sources;
  if (only && 'RangeSubselect' in only && others.length === 0) return schemaFilterOf(only.RangeSubselect.subquery);
  // With two such sources, a condition on one says nothing of the other.
  if (sources.filter(hasSchemaColumn).length !== 1) return undefined;
  return conjunctsOf(select.whereClause)
    .map(choicesOf)
    .find((choices) => choices !== undefined);
}

/** All but the right side of a LEFT JOIN, which adds only detail. */
function requiredSources(source: Node | undefined): Node[] {
  const join = asNode(source, 'JoinExpr');
  if (!join) return source ? [source] : [];
  return [join.larg, join.jointype === 'JOIN_LEFT' ? undefined : join.rarg].flatMap(requiredSources);
}

function hasSchemaColumn(source: Node): boolean {
  const table = asNode(source, 'RangeVar');
  return !table || table.schemaname === 'information_schema' || LISTS_SCHEMAS.test(table.relname ?? '');
}

function conjunctsOf(condition: Node | undefined): Node[] {
  const compound = asNode(condition, 'BoolExpr');
  if (compound?.boolop === 'AND_EXPR') return (compound.args ?? []).flatMap(conjunctsOf);
  return condition ? [condition] : [];
}

function choicesOf(condition: Node): SchemaChoice[] | undefined {
  const { kind = '', name, lexpr, rexpr } = asNode(condition, 'A_Expr') ?? {};
  const lastWord = (words: readonly Node[] | undefined): string => asNode(words?.at(-1), 'String')?.sval ?? '';
  const chooses = /^AEXPR_(OP|IN|I?LIKE)$/.test(kind) && /^(=|~~\*?)$/.test(lastWord(name));
  if (!chooses || !SCHEMA_COLUMNS.has(lastWord(asNode(lexpr, 'ColumnRef')?.fields))) return undefined;
  const choices = itemsOf(rexpr).map(choiceOf);
  return choices.every((choice) => choice !== undefined) ? choices : undefined;
}

function choiceOf(value: Node | undefined): SchemaChoice | undefined {
  const cast = asNode(value, 'TypeCast');
  return cast ? choiceOf(cast.arg) : (asNode(value, 'A_Const')?.sval?.sval ?? asNode(value, 'ParamRef')?.number);
}
