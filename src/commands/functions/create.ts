/** CREATE FUNCTION. A body in SQL is checked now, and kept as text for the analyzer to inline. */
import { analyze, type Analyzer, type Findings } from '../../analyzer/index.js';
import { errors, SqlError } from '../../errors/index.js';
import type { Expression } from '../../plan/typed/expression.js';
import { containsKind } from '../../plan/typed/traversal.js';
import type * as Syntax from '../../plan/unresolved/expression.js';
import type { ColumnDefinition, CreateFunction, FunctionBody } from '../../plan/unresolved/statement.js';
import { type Column, type Place, type SqlFunction } from '../../session/catalog/index.js';
import { checkCast } from '../../types/cast-rules.js';
import { type DataType, type Field, withoutBounds } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { type CommandContext, done, type Outcome } from '../context.js';
import { checkOutlives, placeOfDefinition, reaches, repeatedName, shownPlace } from '../views/definition-checks.js';
import { type FunctionParts, javaScriptParts } from './javascript.js';

function checkDeclarations({ parameters, body }: CreateFunction, context: CommandContext): void {
  const repeated = repeatedName(parameters, context);
  if (repeated !== undefined) throw errors.functionParameterRepeated(repeated);
  const declared = [...parameters, ...(body.kind === 'table' ? (body.returns ?? []) : [])];
  if (declared.some(({ nullable }) => !nullable)) {
    throw errors.invalidFunction('NOT_NULL_ON_FUNCTION_PARAMETERS', 'A parameter or result cannot be NOT NULL.');
  }
  const types = [
    ...declared.map(({ type }) => type),
    ...((body.kind === 'scalar' || body.kind === 'javascript') && body.returns ? [body.returns] : []),
  ];
  if (types.some((type) => withoutBounds(type) !== type)) throw errors.boundedStringInFunction();
  const required = parameters.find((parameter, index) => !parameter.default && parameters[index - 1]?.default);
  if (required) {
    const reason = `The parameter ${required.name} needs a DEFAULT, as the one before it has one.`;
    throw errors.invalidFunction('NOT_A_VALID_DEFAULT_PARAMETER_POSITION', reason).at(required.span);
  }
}

function checkConverts(from: DataType, to: DataType, { ansi }: QuerySettings): void {
  checkCast(from, to, ansi ? 'ansi' : 'legacy');
}

function checkDefault(
  { name, type, default: given }: ColumnDefinition,
  analyzer: Analyzer,
  settings: QuerySettings,
): void {
  if (!given) return;
  const value = analyzer.expression(given.tree);
  if (given.tree.kind === 'subquery' || containsKind(value, 'subquery')) {
    const reason = `The DEFAULT of ${name} cannot hold a subquery.`;
    throw errors.invalidFunction('NOT_A_VALID_DEFAULT_EXPRESSION', reason).at(given.tree.span);
  }
  checkConverts(value.type, type, settings);
}

function resultColumn({ name, type, comment }: Field): Column {
  return { name, type: withoutBounds(type), nullable: true, comment };
}

/** The conditions under which the analyzer refuses what works on many rows. */
const MANY_ROWS = /^(?:UNSUPPORTED_EXPR_FOR_OPERATOR|WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE|UNSUPPORTED_GENERATOR)/;

function scalarBody(body: Syntax.Expression, inside: Analyzer): Expression {
  try {
    return inside.expression(body);
  } catch (error) {
    if (!(error instanceof SqlError) || !MANY_ROWS.test(error.condition) || body.kind === 'subquery') throw error;
    const reason = 'A scalar function can hold an aggregate, window function or generator only inside a query.';
    throw errors.invalidFunction('CANNOT_CONTAIN_COMPLEX_FUNCTIONS', reason).at(error.span);
  }
}

/** What the function returns: as declared, if its body can be cast to that, or else what the body gives. */
function resultOf(name: string, body: FunctionBody, inside: Analyzer, settings: QuerySettings): SqlFunction['returns'] {
  if (body.kind === 'scalar') {
    const { type } = scalarBody(body.value.tree, inside);
    checkConverts(type, body.returns ?? type, settings);
    return { kind: 'scalar', type: body.returns ?? withoutBounds(type) };
  }
  const given = inside.relation(body.query.tree).columns;
  const columns = (body.returns ?? given).map(resultColumn);
  if (columns.length !== given.length) throw errors.functionColumnCount([name], columns.length, given.length);
  given.forEach(({ type }, index) => checkConverts(type, columns[index]?.type ?? type, settings));
  return { kind: 'table', columns };
}

function analyzeFunction(
  { parameters }: CreateFunction,
  body: FunctionBody,
  name: string,
  { environment }: CommandContext,
): Promise<Findings & { readonly result: SqlFunction['returns'] }> {
  const { settings } = environment.scope;
  const work = (analyzer: Analyzer): SqlFunction['returns'] => {
    for (const parameter of parameters) checkDefault(parameter, analyzer, settings);
    const typed = parameters.map((parameter) => ({ name: parameter.name, type: parameter.type }));
    return resultOf(name, body, analyzer.insideFunction(name, typed), settings);
  };
  return analyze(environment, work, [body.kind === 'scalar' ? body.value.tree : body.query.tree]);
}

/** A function that says READS SQL DATA is taken at its word. */
async function readsData({ dependencies }: Findings, { catalog }: CommandContext): Promise<boolean> {
  for (const dependency of dependencies) {
    if (dependency.kind === 'variable') continue;
    if (dependency.kind !== 'function') return true;
    if ((await catalog.names.findFunction(dependency.name))?.definition.dataAccess === 'reads sql data') return true;
  }
  return false;
}

async function sqlParts(
  place: Place,
  statement: CreateFunction,
  body: FunctionBody,
  context: CommandContext,
): Promise<FunctionParts> {
  const { settings } = context.environment.scope;
  const { result: returns, ...findings } = await analyzeFunction(statement, body, place.name, context);
  const repeated = returns.kind === 'table' ? repeatedName(returns.columns, context) : undefined;
  if (repeated !== undefined) throw errors.functionColumnRepeated(repeated);
  checkOutlives(findings, place);
  if (reaches(findings, 'function', place)) throw errors.recursiveFunction(shownPlace(place));
  const reads = await readsData(findings, context);
  if (reads && statement.dataAccess === 'contains sql') throw errors.functionReadsData(shownPlace(place));
  return {
    language: 'sql',
    text: body.kind === 'scalar' ? body.value.text : body.query.text,
    parameters: statement.parameters.map((parameter) => ({
      ...resultColumn(parameter),
      default: parameter.default && { text: parameter.default.text, settings },
    })),
    returns,
    deterministic: statement.deterministic,
    dataAccess: statement.dataAccess ?? (reads ? 'reads sql data' : 'contains sql'),
  };
}

export async function createFunction(statement: CreateFunction, context: CommandContext): Promise<Outcome> {
  const { names } = context.catalog;
  const { searchPath, settings } = context.environment.scope;
  const { body, comment } = statement;
  const place = await placeOfDefinition(statement.name, statement.temporary ? 'temporary' : 'stored', context);
  const existing = await names.functionAt(place);
  if (existing && statement.mode === 'if-not-exists') return done('CREATE FUNCTION');
  if (existing && statement.mode === 'create') throw errors.functionExists(shownPlace(place));

  checkDeclarations(statement, context);
  const parts =
    body.kind === 'scalar' || body.kind === 'table'
      ? await sqlParts(place, statement, body, context)
      : await javaScriptParts(place.name, statement, body, context);
  const object = await names.newObject(place, existing);
  names.putFunction(place.database, { ...object, comment, settings, searchPath, ...parts });
  return done('CREATE FUNCTION');
}
