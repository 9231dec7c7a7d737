/** Resolves a name in FROM: a CTE, a table, a view, or files. */
import { errors } from '../../errors/index.js';
import { project } from '../../plan/typed/build.js';
import type { Computed } from '../../plan/typed/plan.js';
import { reference } from '../../plan/typed/traversal.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { Read, TableName } from '../../plan/unresolved/relation.js';
import { isSourceFormat } from '../../sources/index.js';
import type { TableSource } from '../../sources/source.js';
import { canCast, canUpCast } from '../../types/cast-rules.js';
import type { Field } from '../../types/data-type.js';
import type { ViewDefinition } from '../environment.js';
import { castTo } from '../expressions/cast.js';
import { insideDefinition } from '../expressions/sql-function.js';
import { columnsNamed, nearNames, repeatingAs, sameName } from '../names.js';
import { outputOf } from '../output.js';
import type { Column, CommonTableEntry, Context, Resolved } from '../scope.js';
import { resolveBehindBarrier } from './barrier.js';

export function resolveTableName({ name, options }: TableName, context: Context): Resolved {
  const { analysis, names } = context;
  const common = findCommonTable(name, context);
  const definition = common ? undefined : analysis.facts.relation(name, names);
  const [format = '', path] = name;
  if (!common && !definition && name.length === 2 && path !== undefined && isSourceFormat(format)) {
    return resolveRead({ kind: 'read', format, paths: [path], options: options ?? {} }, context);
  }
  if (options && Object.keys(options).length > 0) throw errors.unsupported('WITH (options) on a table or view');
  if (common) {
    const defined = common.open();
    const columns = repeatingAs(defined, newColumns(defined, [common.name], context));
    return { plan: { kind: 'cte', id: common.id, name: common.name, columns }, columns };
  }
  if (!definition)
    throw errors.unresolvedRelation(name, nearNames(name.at(-1) ?? '', analysis.facts.relationNames(names)));
  const { kind, temporary, oid, concealed } = definition;
  analysis.dependencies.push({ kind, name: definition.name, temporary, oid, concealed, direct: context.depth === 0 });
  const resolved =
    kind === 'table' ? scanOf(definition.source, definition.name, context) : expandView(definition, context);
  if (oid === undefined) return resolved;
  return {
    ...resolved,
    columns: resolved.columns.map((column, i) => ({ ...column, origin: { oid, position: i + 1 } })),
  };
}

function findCommonTable([name = '', ...others]: Name, context: Context): CommonTableEntry | undefined {
  for (let link = others.length === 0 ? context.commonTables : undefined; link; link = link.next) {
    if (sameName(link.entry.name, name, context.names.settings)) return link.entry;
  }
  return undefined;
}

function newColumns(fields: readonly Field[], qualifier: Name, { analysis }: Context): Column[] {
  return fields.map((field) => ({ ...analysis.newColumn(field), qualifier }));
}

export function resolveRead(read: Read, context: Context): Resolved {
  const { analysis } = context;
  analysis.dependencies.push({
    kind: 'read',
    read,
    concealed: !analysis.environment.namesPaths,
    direct: context.depth === 0,
  });
  return scanOf(analysis.facts.source(read, context.names), [], context, read.format);
}

export function scanOf(source: TableSource, qualifier: Name, context: Context, name = qualifier.join('.')): Resolved {
  const columns = newColumns(source.fields, qualifier, context);
  const { settings } = context.names;
  const unshadowed = source.hidden.filter((field) => columnsNamed(field.name, columns, settings).length === 0);
  const hidden = newColumns(unshadowed, qualifier, context);
  return {
    plan: { kind: 'scan', source, name, filters: [], settings, columns: [...columns, ...hidden] },
    columns,
    hidden,
  };
}

function expandView(view: ViewDefinition, caller: Context): Resolved {
  return insideDefinition(view.name, view.scope, caller, (context) => {
    const query = resolveBehindBarrier(view.query, context);
    const plan = view.columns ? project(query.plan, storedColumns(view, query, context)) : outputOf(query, context);
    const named = view.columns ?? query.columns;
    const columns = plan.columns.map(({ id, type, nullable }, i): Column => {
      const { name = '', comment } = named[i] ?? {};
      return { id, name, type, nullable, comment, qualifier: view.name };
    });
    // A view made with USING is its files, so `_metadata` can be read through it.
    const hidden = view.query.kind === 'read' && !view.columns ? query.hidden : undefined;
    return hidden ? { plan: query.plan, columns, hidden } : { plan, columns };
  });
}

function storedColumns(view: ViewDefinition, query: Resolved, context: Context): Computed[] {
  const used = new Map<string, number>();
  return (view.columns ?? []).map((field) => {
    const occurrence = used.get(field.queryName.toLowerCase()) ?? 0;
    used.set(field.queryName.toLowerCase(), occurrence + 1);
    const source = columnsNamed(field.queryName, query.columns, context.names.settings)[occurrence];
    if (!source) throw errors.viewOutOfDate(view.name, field.queryName);
    const type = view.schemaMode === 'type evolution' ? source.type : field.type;
    if (view.schemaMode === 'binding' ? !canUpCast(source.type, type) : !canCast(source.type, type, 'ansi'))
      throw errors.viewColumnRetyped(view.name, field.name, source.type, field.type);
    const value = castTo(reference(source), type, context, 'ansi');
    return { column: context.analysis.newColumn({ ...field, type, nullable: value.nullable }), value };
  });
}
