/** DESCRIBE FUNCTION, for built-in functions and users' own. */
import { errors } from '../../errors/index.js';
import type { BuiltIn } from '../../functions/definition.js';
import { findFunction } from '../../functions/registry.js';
import type { DescribeFunction } from '../../plan/unresolved/statement.js';
import { type Column, type Found, fullName, type SqlFunction } from '../../session/catalog/index.js';
import { typeSql } from '../../types/type-name.js';
import type { CommandContext } from '../context.js';
import { detailText } from './details.js';

/** Operators that the parser spells through others. */
const SYNTAX_SUMMARIES = new Map([
  ['<>', 'left <> right - Whether the two differ.'],
  ['!=', 'left != right - Whether the two differ.'],
  ['||', 'left || right - Joins strings, bytes or arrays, as concat does.'],
  ['case', 'CASE [value] WHEN test THEN result … [ELSE result] END - The result of the first test that holds.'],
]);

function builtInLines(name: string, record: BuiltIn, extended: boolean): string[] {
  const lines = [
    `Function: ${name}`,
    `Class: built-in ${record.kind === 'derived' ? 'scalar' : record.kind}`,
    `Usage: ${name}(${record.usage}) - ${record.summary}`,
  ];
  if (!extended) return lines;
  const examples = record.examples.map(({ sql, result }) => {
    const statement = /^select\b/i.test(sql) ? sql : `SELECT ${sql}`;
    return `      > ${statement};\n       ${result ?? 'NULL'}\n`;
  });
  return [...lines, `Extended Usage:\n${examples.length > 0 ? `    Examples:\n${examples.join('')}` : ''}`];
}

/** One line for each, with the names and types in columns. */
function declarationLines(columns: readonly Column[], extended: boolean): string[] {
  const nameWidth = Math.max(...columns.map(({ name }) => name.length));
  const typeWidth = Math.max(...columns.map(({ type }) => typeSql(type).length));
  return columns.map((column) => {
    const given = extended && column.default ? ` DEFAULT ${column.default.text}` : '';
    const comment = extended && column.comment !== undefined ? ` '${column.comment}'` : '';
    return `${column.name.padEnd(nameWidth)} ${typeSql(column.type).padEnd(typeWidth)}${given}${comment}`;
  });
}

function extendedFacts(definition: SqlFunction): Record<string, readonly string[]> {
  const { comment, settings, language, text } = definition;
  const configs = {
    'spark.sql.ansi.enabled': String(settings.ansi),
    'spark.sql.session.timeZone': settings.timeZone,
    ...settings.conf,
  };
  return {
    Comment: comment === undefined ? [] : [comment],
    Deterministic: definition.deterministic === undefined ? [] : [String(definition.deterministic)],
    'Data Access': definition.dataAccess ? [definition.dataAccess.toUpperCase()] : [],
    Configs: Object.entries(language === 'sql' ? configs : {})
      .map((pair) => pair.join('='))
      .sort(),
    'Create Time': [detailText(new Date(definition.createdAt))],
    Body: language === 'module' || text === '' ? [] : [text],
  };
}

function userFunctionLines({ database, definition }: Found<SqlFunction>, extended: boolean): string[] {
  const { parameters, returns, language, file, text, aggregate } = definition;
  const takesAnything = language === 'module' || 'local' in definition;
  const facts = Object.entries({
    Function: [fullName(database, definition.name).join('.')],
    Type: [aggregate ? 'AGGREGATE' : returns.kind.toUpperCase()],
    Language: language === 'sql' ? [] : ['JAVASCRIPT'],
    File: file === undefined ? [] : [file],
    Export: file === undefined ? [] : [text],
    Input: parameters.length === 0 ? [takesAnything ? '(…)' : '()'] : declarationLines(parameters, extended),
    Returns: returns.kind === 'scalar' ? [typeSql(returns.type)] : declarationLines(returns.columns, extended),
    ...(extended && extendedFacts(definition)),
  }).filter(([, lines]) => lines.length > 0);
  const width = Math.max(...facts.map(([label]) => `${label}: `.length));
  return facts.flatMap(([label, lines]) =>
    lines.map((line, index) => (index === 0 ? `${label}:` : '').padEnd(width) + line),
  );
}

export async function describeFunction(
  { name, extended }: DescribeFunction,
  { catalog }: CommandContext,
): Promise<string[]> {
  const called = name.join('.').toLowerCase();
  const record = findFunction(called);
  if (record?.kind === 'refused') throw errors.functionLeftOut(called, record.reason);
  if (record && !record.internal) return builtInLines(called, record, extended);
  const syntax = SYNTAX_SUMMARIES.get(called);
  if (syntax) return [`Function: ${called}`, `Usage: ${syntax}`];
  const found = await catalog.names.findFunction(name);
  if (!found) throw errors.unresolvedFunction(name, []);
  return userFunctionLines(found, extended);
}
