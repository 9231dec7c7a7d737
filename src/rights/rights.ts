/** What one user may do to databases and to what they hold. docs/security.md gives the rules. */
import { type CatalogObject, EVERYONE, type Grants, type Privilege } from '../../catalog/index.js';
import { errors } from '../errors/index.js';
import { type Database, isStored, shownName, TEMPORARY_DATABASE } from '../session/catalog/definitions.js';
import { type ClusterName, kindOnCluster, lineageOf, partsOf } from '../session/cluster-catalog/names.js';
import type { Authority, Definer } from './authority.js';

export const NAMING_PATHS = 'name a path or a JDBC source';

/** A database, or with `definition` a table, view or function in it. A function has no `kind`. */
export interface Securable {
  readonly database: Database;
  readonly definition?: CatalogObject & { readonly kind?: string };
}

export class Rights {
  constructor(
    readonly authority: Authority,
    /** As messages name the user. */
    readonly name: string,
    readonly userId: number | undefined,
    readonly standing: 'administrator' | 'user' | 'dropped',
  ) {}

  get administrator(): boolean {
    return this.standing === 'administrator';
  }

  /** The rights that hold inside a view or function. */
  as(definer: Definer | undefined): Rights {
    return definer ? this.authority.rightsOfDefiner(definer) : this;
  }

  /** An administrator may do all that an owner may. */
  owns({ database, definition }: Securable): boolean {
    if (this.standing !== 'user') return this.administrator;
    return database === TEMPORARY_DATABASE || (definition ?? database).ownerId === this.userId;
  }

  /** A privilege on a database, or its ownership, holds for all that is in it. */
  has(privilege: Privilege, object: Securable): boolean {
    const { database, definition } = object;
    if (this.owns(object)) return true;
    if (this.standing === 'dropped' || !isStored(database)) return false;
    if (this.#isGranted(privilege, (definition ?? database).id)) return true;
    return definition !== undefined && this.has(privilege, { database });
  }

  /** Whether a table, view or function is listed, and can be described. A function needs SELECT. */
  sees(object: Securable): boolean {
    return this.has('select', object) || (object.definition?.kind !== undefined && this.has('insert', object));
  }

  require(privilege: Privilege, object: Securable): void {
    if (!this.has(privilege, object))
      throw errors.privilegeMissing(this.name, privilege.toUpperCase(), phraseFor(object));
  }

  /** A grant on the cluster's catalog, or on one of its databases, holds for all that is in it. */
  readsOnCluster(name: ClusterName): boolean {
    if (this.standing !== 'user') return this.administrator;
    return lineageOf(name).some((each) => this.#isGranted('select', each));
  }

  /** Whether the user may read it, or something in it. */
  seesOnCluster(name: ClusterName): boolean {
    if (this.readsOnCluster(name)) return true;
    const parts = partsOf(name);
    const isInside = (granted: readonly string[]): boolean => parts.every((part, i) => part === granted[i]);
    return (
      this.standing === 'user' &&
      this.authority.clusterNames.some((each) => isInside(each) && this.#isGranted('select', each))
    );
  }

  requireOnCluster(name: ClusterName): void {
    if (!this.readsOnCluster(name)) throw errors.privilegeMissing(this.name, 'SELECT', phraseOnCluster(name));
  }

  requireOwner(object: Securable): void {
    if (!this.owns(object)) throw errors.ownersOnly(phraseFor(object));
  }

  /** `action` ends the sentence `Only an administrator may …`. */
  requireAdministrator(action: string): void {
    if (!this.administrator) throw errors.administratorsOnly(action);
  }

  #isGranted(wanted: Privilege, object: Grants['object']): boolean {
    return this.authority
      .grantsOn(object)
      .some(({ user, privilege }) => privilege === wanted && (user === this.userId || user === EVERYONE));
  }
}

export function kindOf({ definition }: Securable): string {
  return definition ? (definition.kind?.replace('temporary-', '') ?? 'function') : 'database';
}

export function nameOf({ database, definition }: Securable): string {
  return shownName([database.name, definition?.name ?? ''].filter((part) => part !== ''));
}

export function phraseOnCluster(name: ClusterName): string {
  const parts = partsOf(name);
  return `the ${kindOnCluster(parts)} ${shownName(parts)}`;
}

export function phraseFor(object: Securable): string {
  return `the ${kindOf(object)} ${nameOf(object)}`;
}
