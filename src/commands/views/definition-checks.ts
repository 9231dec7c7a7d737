/** What the body of a view or SQL function may use, and where the definition goes. */
import type { Dependency, Findings } from '../../analyzer/index.js';
import { errors } from '../../errors/index.js';
import type { Name } from '../../plan/unresolved/expression.js';
import type { ViewLifetime } from '../../plan/unresolved/statement.js';
import { fullName, isStored, type Place, shownName } from '../../session/catalog/index.js';
import type { CommandContext } from '../context.js';

type NamedDependency = Exclude<Dependency, { kind: 'read' }>;

export function namedDependencies(findings: Findings): NamedDependency[] {
  return findings.dependencies.filter((dependency) => dependency.kind !== 'read');
}

export function shownPlace({ database, name }: Place): string {
  return shownName(fullName(database, name));
}

/** Spark has one error for a temporary name that is in a database, and another for one of three parts. */
export function placeOfDefinition(name: Name, lifetime: ViewLifetime, { catalog }: CommandContext): Promise<Place> {
  const inDatabase = name.length === 2 && !['session', 'pg_temp'].includes(name[0]?.toLowerCase() ?? '');
  if (lifetime !== 'stored' && inDatabase) throw errors.temporaryObjectQualified(shownName(name));
  return catalog.names.placeFor(name, lifetime);
}

/** Whether the body reaches, at any depth, the object that is at this place now. */
export function reaches(findings: Findings, kind: 'relation' | 'function', place: Place): boolean {
  const own = shownPlace(place).toLowerCase();
  const ofKind = (dependency: NamedDependency): boolean =>
    kind === 'function' ? dependency.kind === 'function' : dependency.kind === 'view' || dependency.kind === 'table';
  return namedDependencies(findings).some((each) => ofKind(each) && shownName(each.name).toLowerCase() === own);
}

/** A definition outlives its statement's parameters, and a stored one outlives the session. */
export function checkOutlives(findings: Findings, place: Place): void {
  if (findings.parameterTypes.size > 0) throw errors.parameterInDefinition(shownPlace(place));
  const temporary = namedDependencies(findings).find((dependency) => dependency.temporary);
  if (temporary && isStored(place.database)) {
    throw errors.temporaryInStoredDefinition(shownPlace(place), temporary.kind, shownName(temporary.name));
  }
}

/** The first name that comes twice, without regard to case unless the session asks for it. */
export function repeatedName(
  items: readonly { readonly name: string }[],
  { settings }: CommandContext,
): string | undefined {
  const seen = new Set<string>();
  for (const { name } of items) {
    const key = settings.query.caseSensitive ? name : name.toLowerCase();
    if (seen.has(key)) return name;
    seen.add(key);
  }
  return undefined;
}
