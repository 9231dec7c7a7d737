/** Lists all that a session's transaction sees, its temporary and uncommitted objects included, for the mirror. */
import { type CatalogObject, DEFAULT_DATABASE_ID, nameKey } from '../../../catalog/index.js';
import type { Authority } from '../../../src/rights/authority.js';
import type { Securable } from '../../../src/rights/rights.js';
import {
  type CatalogRelation,
  type Database,
  GLOBAL_DATABASE,
  TEMPORARY_DATABASE,
} from '../../../src/session/catalog/index.js';
import type { Survey } from '../../../src/session/cluster-catalog/survey.js';
import type { Session } from '../../../src/session/session.js';
import { addCluster } from './cluster.js';
import { relationDetails, routineDetails } from './definitions.js';
import { CURRENT_DATABASE_OID, type Snapshot, TEMPORARY_SCHEMA_OID } from './mirror.js';
import { DistinctNames } from './names.js';
import { grantsOn, type MirroredKind } from './privileges.js';
import { Roles } from './roles.js';
import { measure } from './storage.js';

export interface Wanted {
  /** Row counts and sizes, which take a list of each table's files. */
  readonly storage: boolean;
  /** That `default` goes by its other name, `public`. */
  readonly publicName: boolean;
  /** The names that `has_*_privilege` may be asked about. Its answer is false for a hidden object, and not an error. */
  readonly named: ReadonlySet<string>;
}

/** A snapshot, and what the caller's state needs in order to refer to the things in it. */
export interface Listing {
  readonly snapshot: Snapshot;
  readonly roles: Roles;
  /** By the id of a Spark database. */
  readonly schemaNames: ReadonlyMap<number, string>;
  /** By the name that a client connects with. */
  readonly databaseOids: ReadonlyMap<string, number>;
  readonly hasClusterTables: boolean;
}

const GLOBAL_SCHEMA_OID = DEFAULT_DATABASE_ID - 1;

const BUILT_IN = { owner: '', createdAt: 0, properties: {}, folder: '' };
const DIALECT_DATABASES: readonly Database[] = [
  { ...BUILT_IN, id: DEFAULT_DATABASE_ID - 2, name: 'spark', comment: 'Spark SQL' },
  { ...BUILT_IN, id: DEFAULT_DATABASE_ID - 3, name: 'postgres', comment: 'The PostgreSQL dialect' },
];

/** A definition keeps its identity for as long as it is unchanged, so the columns of a table are written out once. */
const written = new WeakMap<CatalogObject, { readonly heading: string; readonly json: string }>();

function withDetails<Definition extends CatalogObject>(
  fields: object,
  definition: Definition,
  details: (definition: Definition) => object,
): string {
  const heading = JSON.stringify(fields);
  const last = written.get(definition);
  if (last?.heading === heading) return last.json;
  const json = JSON.stringify({ ...fields, ...details(definition) });
  written.set(definition, { heading, json });
  return json;
}

function nameOnly({ id, name, owner, ownerId }: CatalogObject): CatalogRelation {
  const storage = { columns: [], partitionCount: 0, format: 'parquet', options: {}, external: false };
  return { ...BUILT_IN, ...storage, kind: 'table', id, name, owner, ownerId };
}

class Lister {
  readonly schemaNames = new Map<number, string>();
  readonly databaseOids = new Map<string, number>();
  readonly relations: CatalogRelation[] = [];
  readonly objects = {
    databases: new Map<number, string>(),
    schemas: new Map<number, string>(),
    relations: new Map<number, string>(),
    routines: new Map<number, string>(),
  };
  readonly takenSchemaNames = new DistinctNames(/^pg_toast$/);

  constructor(
    private readonly session: Session,
    private readonly roles: Roles,
    private readonly authority: Authority,
    private readonly named: Wanted['named'],
  ) {}

  /** Every name that a client can connect with, the caller's first. */
  addDatabases(stored: readonly Database[]): void {
    const all = [...DIALECT_DATABASES, ...stored];
    const own = this.session.connectionDatabase;
    const current = all.find(({ name }) => name === own) ?? { ...BUILT_IN, id: 0, name: own };
    const names = new DistinctNames();
    for (const database of [current, ...all]) {
      if (this.databaseOids.has(database.name)) continue;
      const oid = database === current ? CURRENT_DATABASE_OID : database.id;
      this.databaseOids.set(database.name, oid);
      this.objects.databases.set(oid, JSON.stringify({ ...this.heading('database', { database }, names), oid }));
    }
  }

  addSchema(database: Database, oid: number, name: string): void {
    const heading = this.heading('schema', { database: { ...database, id: oid, name } }, this.takenSchemaNames);
    this.schemaNames.set(database.id, heading.name);
    this.objects.schemas.set(oid, JSON.stringify(heading));
  }

  async addContents(database: Database, schema: number): Promise<void> {
    const { names, rights } = this.session.catalog;
    const [relationNames, routineNames] = [new DistinctNames(), new DistinctNames()];
    for (const relation of await names.relations(database)) {
      const isVisible = rights.sees({ database, definition: relation });
      if (!isVisible && !this.named.has(nameKey(relation.name))) continue;
      const definition = isVisible ? relation : nameOnly(relation);
      const fields = { ...this.heading('relation', { database, definition }, relationNames), schema };
      this.objects.relations.set(relation.id, withDetails(fields, definition, relationDetails));
      if (isVisible) this.relations.push(relation);
    }
    for (const routine of database === GLOBAL_DATABASE ? [] : await names.visibleFunctions(database)) {
      const fields = { ...this.heading('routine', { database, definition: routine }, routineNames), schema };
      this.objects.routines.set(routine.id, withDetails(fields, routine, routineDetails));
    }
  }

  /** As in PostgreSQL, only a session that has some has their schema. */
  async addTemporaryObjects(): Promise<void> {
    const { relations, routines } = this.objects;
    const before = relations.size + routines.size;
    await this.addContents(TEMPORARY_DATABASE, TEMPORARY_SCHEMA_OID);
    if (relations.size + routines.size > before) this.addSchema(TEMPORARY_DATABASE, TEMPORARY_SCHEMA_OID, 'pg_temp_0');
  }

  private heading(
    kind: MirroredKind,
    object: Securable,
    names: DistinctNames,
  ): { readonly name: string } & Record<string, unknown> {
    const { id, name, owner: ownerName, comment } = object.definition ?? object.database;
    const owner = this.roles.ownerOid(ownerName);
    const grants = grantsOn(kind, object, owner, this.authority);
    return { oid: id, name: names.add(name, id), owner, comment: comment || undefined, grants };
  }
}

/** Lists the cluster's catalog, given a test of whether an OID is that of a schema or relation of ours. */
export type Surveying = (isOurs: (oid: number) => boolean) => Promise<Survey>;

/** The session must be running a statement. */
export async function listCatalog(session: Session, wanted: Wanted, survey: Surveying): Promise<Listing> {
  const { catalog, runtime } = session;
  const authority = await catalog.shownAuthority();
  const roles = new Roles(authority.users);
  for (const { user, userId } of runtime.sessions.values()) roles.named(user, userId === undefined);
  const lister = new Lister(session, roles, authority, wanted.named);
  const databases: Database[] = [];
  for (const database of await catalog.names.databases()) {
    if (await catalog.names.seesDatabase(database)) databases.push(database);
    else if (wanted.named.has(nameKey(database.name))) databases.push({ ...database, comment: undefined });
  }
  const defaultIsPublic = wanted.publicName && !databases.some(({ name }) => nameKey(name) === 'public');
  lister.addDatabases(databases);
  for (const database of databases) {
    const { id, name } = database;
    lister.addSchema(database, id, defaultIsPublic && id === DEFAULT_DATABASE_ID ? 'public' : name);
    await lister.addContents(database, id);
  }
  if (runtime.tables.globalViews.size > 0) {
    lister.addSchema(GLOBAL_DATABASE, GLOBAL_SCHEMA_OID, GLOBAL_DATABASE.name);
    await lister.addContents(GLOBAL_DATABASE, GLOBAL_SCHEMA_OID);
  }
  await lister.addTemporaryObjects();
  const { schemas, relations } = lister.objects;
  const cluster = await survey((oid) => oid >= DEFAULT_DATABASE_ID && (schemas.has(oid) || relations.has(oid)));
  addCluster(cluster, lister.objects, lister.takenSchemaNames, authority);
  const snapshot = {
    ...lister.objects,
    ...(wanted.storage && { storage: await measure(catalog, lister.relations) }),
    roles: new Map(roles.all().map((role) => [role.oid, JSON.stringify(role)])),
  };
  const hasClusterTables = cluster.databases.some((database) => database.relations.length > 0);
  return { snapshot, roles, schemaNames: lister.schemaNames, databaseOids: lister.databaseOids, hasClusterTables };
}
