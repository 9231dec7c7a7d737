/**
 * Keeps PostgreSQL's catalogs equal to what a caller sees, by writing the differences straight into them. That gives each
 * object our own OID, takes one statement for any number of tables, and leaves a table with no file that could be read.
 */
import { DEFAULT_DATABASE_ID } from '../../../catalog/index.js';
import { type Call, callWithJson } from '../embedded/protocol.js';

/** The objects of each kind, as JSON by OID. A kind that is left out stays as it is. */
export type Snapshot = Readonly<Partial<Record<Kind, ReadonlyMap<number, string>>>>;

/** The one database that PostgreSQL really has. It takes the name that the caller connected with. */
export const CURRENT_DATABASE_OID = 5;

/** Stands for the OID that PostgreSQL gave its temporary schema. */
export const TEMPORARY_SCHEMA_OID = 0;

/** There is no autovacuum or checkpointer, so dead rows and the log are cleared after this many changed objects. */
const CHANGES_BETWEEN_UPKEEPS = 500;

const UPKEEP = [
  `VACUUM (ANALYZE, SKIP_DATABASE_STATS) pg_class, pg_attribute, pg_namespace, pg_description, pg_attrdef, pg_flintwire_storage`,
  'VACUUM (SKIP_DATABASE_STATS) pg_rewrite, pg_depend, pg_proc, pg_authid, pg_database, pg_shdescription',
  'CHECKPOINT',
];

/** Deletes the rows of each table whose column holds one of the OIDs. */
function deleting(columns: Readonly<Record<string, string>>): string[] {
  const oids = 'ARRAY(SELECT json_array_elements_text($1)::oid)';
  return Object.entries(columns).map(([table, column]) => `DELETE FROM ${table} WHERE ${column} = ANY (${oids})`);
}

const schemaOid = (column: string): string =>
  `coalesce(nullif(${column}, ${TEMPORARY_SCHEMA_OID}), pg_my_temp_schema())`;

const NAMED = 'oid oid, name name, owner oid, comment text, grants json';
const ACL = 'pg_flintwire_acl(grants, owner)';

function commenting(catalog: string): string {
  return `INSERT INTO pg_description SELECT oid, '${catalog}'::regclass, 0, comment FROM added WHERE comment IS NOT NULL`;
}

const ADD_ROLES = `
  INSERT INTO pg_authid
  SELECT oid, name, administrator, true, administrator, administrator, login, false, false, -1
  FROM json_to_recordset($1) AS (oid oid, name name, administrator boolean, login boolean)`;

const ADD_DATABASES = [
  `UPDATE pg_database SET datname = name, datdba = owner, datacl = ${ACL}
   FROM json_to_recordset($1) AS added (${NAMED}) WHERE pg_database.oid = added.oid`,
  `WITH added AS (SELECT * FROM json_to_recordset($1) AS (${NAMED})),
   comments AS (INSERT INTO pg_shdescription SELECT oid, 'pg_database'::regclass, comment FROM added WHERE comment IS NOT NULL)
   INSERT INTO pg_database
   SELECT added.oid, name, owner, encoding, datlocprovider, false, true, false, -1, datfrozenxid, datminmxid, dattablespace,
     datcollate, datctype, NULL, NULL, NULL, ${ACL}
   FROM added JOIN pg_database AS real ON real.oid = ${CURRENT_DATABASE_OID} AND added.oid <> real.oid`,
];

const ADD_SCHEMAS = `
  WITH added AS (SELECT * FROM json_to_recordset($1) AS (${NAMED})), comments AS (${commenting('pg_namespace')})
  INSERT INTO pg_namespace SELECT ${schemaOid('oid')}, name, owner, ${ACL} FROM added`;

/** A view's rule has the view's OID. The view does not say that it has one, so PostgreSQL never reads its text as a tree. */
const ADD_RELATIONS = `
  WITH added AS (
    SELECT * FROM json_to_recordset($1)
      AS (${NAMED}, schema oid, format text, query text, dependencies oid[], columns json)),
  columns AS (
    SELECT added.oid AS relation, each.* FROM added, ROWS FROM (json_to_recordset(columns)
      AS (name name, type oid, modifier int, required boolean, comment text, "default" text))
      WITH ORDINALITY AS each (name, type, modifier, required, comment, "default", position)),
  attributes AS (
    INSERT INTO pg_attribute
    SELECT relation, name, type, typlen, position, modifier, (typcategory = 'A')::int, typbyval, typalign, typstorage, '',
      required, "default" IS NOT NULL, false, '', '', false, true, 0, typcollation
    FROM columns JOIN pg_type ON pg_type.oid = type),
  defaults AS (
    INSERT INTO pg_attrdef
    SELECT coalesce((SELECT max(oid)::bigint FROM pg_attrdef), ${DEFAULT_DATABASE_ID}) + row_number() OVER (), relation,
      position, pg_flintwire_tree("default"::cstring)
    FROM columns WHERE "default" IS NOT NULL),
  comments AS (
    ${commenting('pg_class')}
    UNION ALL SELECT relation, 'pg_class'::regclass, position, comment FROM columns WHERE comment IS NOT NULL),
  rules AS (
    INSERT INTO pg_rewrite
    SELECT oid, '_RETURN', oid, '1', 'O', true, pg_flintwire_tree('<>'), pg_flintwire_tree(query::cstring)
    FROM added WHERE query IS NOT NULL),
  dependencies AS (
    INSERT INTO pg_depend
    SELECT 'pg_rewrite'::regclass, oid, 0, 'pg_class'::regclass, used, 0, CASE used WHEN oid THEN 'i' ELSE 'n' END::"char"
    FROM added, unnest(dependencies || oid) AS used WHERE query IS NOT NULL)
  INSERT INTO pg_class
  SELECT added.oid, name, ${schemaOid('schema')}, 0, 0, owner,
    CASE WHEN query IS NULL THEN coalesce(pg_am.oid, 2) ELSE 0 END, CASE WHEN query IS NULL THEN added.oid ELSE 0 END,
    0, 0, -1, 0, 0, 0, false, false, CASE schema WHEN ${TEMPORARY_SCHEMA_OID} THEN 't' ELSE 'p' END::"char",
    CASE WHEN query IS NULL THEN 'r' ELSE 'v' END::"char", json_array_length(columns), 0, false, false, false, false, false,
    true, CASE WHEN query IS NULL THEN 'd' ELSE 'n' END::"char", false, 0, '0', '0', ${ACL}
  FROM added LEFT JOIN pg_am ON amname = format AND amtype = 't'`;

const ADD_ROUTINES = `
  WITH added AS (
    SELECT * FROM json_to_recordset($1)
      AS (${NAMED}, schema oid, body text, volatility "char", returns oid, parameters oid[], columns oid[], names text[])),
  comments AS (${commenting('pg_proc')})
  INSERT INTO pg_proc
  SELECT oid, name, ${schemaOid('schema')}, owner, ${DEFAULT_DATABASE_ID}, 100, 1000 * (columns IS NOT NULL)::int,
    0, 0, 'f', false, false, false, columns IS NOT NULL, volatility, 'u', cardinality(parameters), 0, returns,
    array_to_string(parameters, ' ')::oidvector, CASE WHEN columns IS NOT NULL THEN parameters || columns END,
    CASE WHEN columns IS NOT NULL THEN
      array_fill('i'::"char", ARRAY[cardinality(parameters)]) || array_fill('t'::"char", ARRAY[cardinality(columns)]) END,
    nullif(names, '{}'), NULL, NULL, body, NULL, NULL, NULL, ${ACL}
  FROM added`;

const COPY_STORAGE_TO_CLASSES = `
  UPDATE pg_class SET reltuples = tuples, relpages = pages
  FROM (SELECT oid, coalesce(rows, -1)::real AS tuples, least(ceil(coalesce(bytes, 0) / 8192.0), 2e9)::int AS pages
        FROM pg_flintwire_storage) AS storage
  WHERE pg_class.oid = storage.oid AND (reltuples, relpages) <> (tuples, pages)`;

/** For each kind, the statements that take the OIDs to remove, and those that take the objects to add. */
const STATEMENTS = {
  roles: { remove: deleting({ pg_authid: 'oid' }), add: [ADD_ROLES] },
  databases: {
    remove: deleting({ pg_database: `nullif(oid, ${CURRENT_DATABASE_OID})`, pg_shdescription: 'objoid' }),
    add: ADD_DATABASES,
  },
  schemas: {
    remove: deleting({
      pg_namespace: `CASE oid WHEN pg_my_temp_schema() THEN ${TEMPORARY_SCHEMA_OID} ELSE oid END`,
      pg_description: 'objoid',
    }),
    add: [ADD_SCHEMAS],
  },
  relations: {
    remove: deleting({
      pg_class: 'oid',
      pg_attribute: 'attrelid',
      pg_attrdef: 'adrelid',
      pg_description: 'objoid',
      pg_rewrite: 'oid',
      pg_depend: `classid = 'pg_rewrite'::regclass AND objid`,
    }),
    add: [ADD_RELATIONS],
  },
  routines: { remove: deleting({ pg_proc: 'oid', pg_description: 'objoid' }), add: [ADD_ROUTINES] },
  storage: {
    remove: deleting({ pg_flintwire_storage: 'oid' }),
    add: ['INSERT INTO pg_flintwire_storage SELECT * FROM json_populate_recordset(NULL::pg_flintwire_storage, $1)'],
  },
};

type Kind = keyof typeof STATEMENTS;

const KINDS = Object.keys(STATEMENTS) as Kind[];

export class Mirror {
  private held: Snapshot = {};
  private changesSinceUpkeep = 0;

  /** The transactions to run, none where nothing differs. If one fails, this mirror must not be used again. */
  changeTo(snapshot: Snapshot): Call[][] {
    const changes = KINDS.flatMap((kind) => this.changesOf(kind, snapshot[kind]));
    this.held = { ...this.held, ...snapshot };
    if (changes.length === 0) return [];
    const upkeep = this.changesSinceUpkeep >= CHANGES_BETWEEN_UPKEEPS ? UPKEEP : [];
    if (upkeep.length > 0) this.changesSinceUpkeep = 0;
    const copying = this.held.storage ? [{ text: COPY_STORAGE_TO_CLASSES }] : [];
    return [[...changes, ...copying], ...upkeep.map((text) => [{ text }])];
  }

  /** An object that has changed is removed and added. */
  private changesOf(kind: Kind, wanted: ReadonlyMap<number, string> | undefined): Call[] {
    if (!wanted) return [];
    const held = this.held[kind];
    const removed = [...(held ?? [])].filter(([oid, json]) => wanted.get(oid) !== json).map(([oid]) => oid);
    const added = [...wanted].filter(([oid, json]) => held?.get(oid) !== json).map(([, json]) => json);
    this.changesSinceUpkeep += removed.length + added.length;
    const calls = (statements: readonly string[], items: readonly (string | number)[]): Call[] =>
      items.length === 0 ? [] : statements.map((text) => callWithJson(text, `[${items.join(',')}]`));
    return [...calls(STATEMENTS[kind].remove, removed), ...calls(STATEMENTS[kind].add, added)];
  }
}
