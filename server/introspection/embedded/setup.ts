/** What turns a new PostgreSQL into one that speaks for Flintwire. It runs once, when the image is built. */
import { DEFAULT_DATABASE_ID } from '../../../catalog/index.js';
import { SYSTEM_ROLE } from './system-role.js';

/** The SQLSTATEs of the notices by which a query asks for something to be done to a session of ours. */
export const ACTIONS = { setConfig: 'FW001', signal: 'FW002' } as const;

/** Each is an access method, so that `\d+` names the format of a table. */
const FORMATS = ['parquet', 'csv', 'json', 'text', 'orc', 'jdbc'];

/** An OID that no schema has. A function in it cannot be named, though what already calls it still can. */
const NOWHERE = 1;

const isOurs = (oid: string): string => `${oid}::oid >= ${DEFAULT_DATABASE_ID}`;
const callerValue = (key: string): string => `current_setting('flintwire.${key}')`;
const callerFact = (key: string): string => `(${callerValue('facts')}::json ->> '${key}')`;

const MIRROR_SUPPORT = `
  CREATE TABLE pg_catalog.pg_flintwire_storage (oid oid PRIMARY KEY, rows bigint, bytes bigint);
  GRANT SELECT ON pg_flintwire_storage TO PUBLIC;

  -- Defaults and views are kept as their text, where PostgreSQL would keep a tree.
  CREATE FUNCTION pg_catalog.pg_flintwire_tree(cstring) RETURNS pg_node_tree LANGUAGE internal STRICT AS 'textin';

  CREATE FUNCTION pg_catalog.pg_flintwire_acl(grants json, owner oid) RETURNS aclitem[] RETURN (
    SELECT coalesce(array_agg(makeaclitem(grantee, owner, privileges, false)), '{}')
    FROM json_to_recordset(grants) AS (grantee oid, privileges text));

  -- Takes the names and values of settings. The last is the user, so that it can set the others.
  CREATE FUNCTION pg_catalog.pg_flintwire_enter(caller json) RETURNS bigint
    RETURN (SELECT count(set_config(key, value, true)) FROM json_each_text(caller));

  REVOKE ALL ON FUNCTION pg_flintwire_tree, pg_flintwire_enter FROM PUBLIC;

  -- The handler of this language only fails, so that a mirrored function never runs here.
  INSERT INTO pg_language VALUES (${DEFAULT_DATABASE_ID}, 'spark', ${SYSTEM_ROLE.oid}, true, true, 'shell_in'::regproc, 0, 0);
  ${FORMATS.map((name) => `CREATE ACCESS METHOD "${name}" TYPE TABLE HANDLER heap_tableam_handler;`).join('\n')}`;

/** `t.name` calls `name(t)` where there is no such column, so these stand for columns that older clients still read. */
const REMOVED_COLUMNS = `
  CREATE FUNCTION pg_catalog.daticulocale(pg_database) RETURNS text STABLE RETURN $1.datlocale;
  CREATE FUNCTION pg_catalog.datlastsysoid(pg_database) RETURNS oid STABLE RETURN 16383;
  CREATE FUNCTION pg_catalog.colliculocale(pg_collation) RETURNS text STABLE RETURN $1.colllocale;
  CREATE FUNCTION pg_catalog.relhasoids(pg_class) RETURNS boolean STABLE RETURN false;
  CREATE FUNCTION pg_catalog.adsrc(pg_attrdef) RETURNS text STABLE RETURN $1.adbin::text;
  CREATE FUNCTION pg_catalog.consrc(pg_constraint) RETURNS text STABLE RETURN pg_get_constraintdef($1.oid);
  CREATE FUNCTION pg_catalog.proisagg(pg_proc) RETURNS boolean STABLE RETURN $1.prokind = 'a';
  CREATE FUNCTION pg_catalog.proiswindow(pg_proc) RETURNS boolean STABLE RETURN $1.prokind = 'w';`;

/** A body that starts with RETURN is bound as it is created, so the names in it stay those of the originals. */
function replacing(signature: string, returns: string, body: string): string {
  return `CREATE FUNCTION replacement.${signature} RETURNS ${returns} STABLE RETURN ${body};`;
}

/** Answers for a mirrored object, whose OID is the given parameter, and leaves PostgreSQL's own objects to the original. */
function forOurs(name: string, parameters: readonly string[], returns: string, ours: string, oid = '$1'): string {
  const original = `${name}(${parameters.map((_, i) => `$${i + 1}`).join(', ')})`;
  const body = `CASE WHEN ${isOurs(oid)} THEN ${ours} ELSE ${original} END`;
  return replacing(`${name}(${parameters.join(', ')})`, returns, body);
}

const viewText = (oid: string): string => `(SELECT ev_action::text FROM pg_rewrite WHERE ev_class = ${oid})`;
const isTable = `(SELECT relkind = 'r' FROM pg_class WHERE oid = $1)`;
const bytes = `(SELECT bytes FROM pg_flintwire_storage WHERE oid = $1)`;
const allBytes = '(SELECT coalesce(sum(bytes), 0)::bigint FROM pg_flintwire_storage)';
const rule = `'CREATE RULE "_RETURN" AS ON SELECT TO ' || $1::regclass || ' DO INSTEAD ' || ${viewText('$1')}`;
const UPDATES_INSERTS_AND_DELETES = 28;

const OBJECT_FUNCTIONS = [
  ...[[], ['boolean']].flatMap((pretty) => [
    forOurs('pg_get_expr', ['pg_node_tree', 'oid', ...pretty], 'text', '$1::text', '$2'),
    forOurs('pg_get_viewdef', ['oid', ...pretty], 'text', viewText('$1')),
    forOurs('pg_get_viewdef', ['text', ...pretty], 'text', viewText('$1::regclass'), '$1::regclass'),
    forOurs('pg_get_ruledef', ['oid', ...pretty], 'text', rule),
  ]),
  forOurs('pg_get_viewdef', ['oid', 'integer'], 'text', viewText('$1')),
  forOurs(
    'pg_relation_is_updatable',
    ['regclass', 'boolean'],
    'integer',
    `${isTable}::int * ${UPDATES_INSERTS_AND_DELETES}`,
  ),
  forOurs('pg_column_is_updatable', ['regclass', 'smallint', 'boolean'], 'boolean', isTable),
  ...['pg_relation_size', 'pg_table_size', 'pg_total_relation_size'].map((name) =>
    forOurs(name, ['regclass'], 'bigint', bytes),
  ),
  forOurs('pg_relation_size', ['regclass', 'text'], 'bigint', `CASE $2 WHEN 'main' THEN ${bytes} ELSE 0 END`),
  forOurs('pg_indexes_size', ['regclass'], 'bigint', '0'),
  forOurs(
    'pg_stat_get_live_tuples',
    ['oid'],
    'bigint',
    'coalesce((SELECT rows FROM pg_flintwire_storage WHERE oid = $1), 0)',
  ),
  ...['oid', 'name'].flatMap((type) => [
    replacing(`pg_database_size(${type})`, 'bigint', allBytes),
    replacing(`pg_tablespace_size(${type})`, 'bigint', allBytes),
  ]),
];

const settingNamed = `(${callerValue('settings')}::json ->> lower($1))`;

function signalling(signature: string, terminate: boolean): string {
  return `
    CREATE FUNCTION replacement.${signature} RETURNS boolean STRICT LANGUAGE plpgsql AS $$ BEGIN
      RAISE NOTICE USING ERRCODE = '${ACTIONS.signal}', MESSAGE = json_build_array($1, ${terminate});
      RETURN EXISTS (SELECT FROM pg_catalog.pg_stat_activity AS session WHERE session.pid = $1);
    END $$;`;
}

const SESSION_FUNCTIONS = [
  replacing('version()', 'text', callerFact('version')),
  replacing('pg_backend_pid()', 'integer', `${callerValue('process')}::integer`),
  replacing('pg_postmaster_start_time()', 'timestamptz', `${callerFact('started')}::timestamptz`),
  ...['client', 'server'].flatMap((end) => [
    replacing(`inet_${end}_addr()`, 'inet', `${callerFact(`${end}Address`)}::inet`),
    replacing(`inet_${end}_port()`, 'integer', `${callerFact(`${end}Port`)}::integer`),
  ]),
  `CREATE FUNCTION pg_catalog.pg_flintwire_no_setting(text) RETURNS text STRICT LANGUAGE plpgsql AS $$ BEGIN
     RAISE undefined_object USING MESSAGE = format('There is no setting named %s', $1);
   END $$;`,
  replacing('current_setting(text)', 'text', `coalesce(${settingNamed}, pg_flintwire_no_setting($1))`),
  replacing(
    'current_setting(text, boolean)',
    'text',
    `coalesce(${settingNamed}, CASE WHEN NOT $2 THEN pg_flintwire_no_setting($1) END)`,
  ),
  `CREATE FUNCTION replacement.set_config(text, text, boolean) RETURNS text LANGUAGE plpgsql AS $$ BEGIN
     RAISE NOTICE USING ERRCODE = '${ACTIONS.setConfig}', MESSAGE = json_build_array($1, $2, $3);
     RETURN $2;
   END $$;`,
  signalling('pg_cancel_backend(integer)', false),
  signalling('pg_terminate_backend(pid integer, timeout bigint DEFAULT 0)', true),
];

/** The views whose rows the caller brings. */
export const CALLER_VIEWS = [
  'pg_stat_activity',
  'pg_stat_ssl',
  'pg_settings',
  'pg_cursors',
  'pg_prepared_statements',
  'pg_locks',
] as const;

const SESSION_VIEWS = CALLER_VIEWS.map(
  (view) => `CREATE OR REPLACE VIEW pg_catalog.${view} AS
    SELECT * FROM json_populate_recordset(NULL::${view}, ${callerValue(view)}::json);`,
);

/** The statistics of the catalogs hold names from whichever caller's mirror was analyzed last. */
const HIDE_STATISTICS = `
  DO $$ BEGIN
    EXECUTE format('CREATE OR REPLACE VIEW pg_catalog.pg_stats AS %s LIMIT 0', rtrim(pg_get_viewdef('pg_stats'::regclass), ';'));
  END $$`;

/** The volatile functions that only read. */
const HARMLESS = `^(random|array_s|clock_timestamp|timeofday|gen_random_uuid|uuidv|pg_sleep|pg_is_|pg_last_|pg_stat_get_|\
pg_partition_|pg_blocking_pids|pg_advisory_unlock_all|pg_sequence_last_value|pg_jit_available|pg_get_wait_events|\
pg_(database_)?collation_actual_version|pg_prepared_xact|plpgsql_)`;

/** They run SQL that they are given as a string, or read the rows of tables. */
const RUNS_SQL = '^((query|table|cursor|schema|database)_to_xml|ts_stat|ts_rewrite)';

/** Any other volatile function would act on the embedded PostgreSQL, or tell of its files, and so gives way to a refusal. */
const REFUSALS = `
  DO $$ DECLARE original record; BEGIN
    FOR original IN
      SELECT oid, proname, proargtypes, prorettype FROM pg_proc AS candidate
      WHERE pronamespace = 'pg_catalog'::regnamespace AND oid < 16384
        AND (provolatile = 'v' AND proname !~ '${HARMLESS}' OR proname ~ '${RUNS_SQL}')
        AND NOT 'internal'::regtype = ANY (proargtypes || prorettype) AND prorettype <> 'trigger'::regtype
        AND NOT EXISTS (SELECT FROM pg_proc WHERE pronamespace = 'replacement'::regnamespace AND proname = candidate.proname)
    LOOP
      BEGIN
        EXECUTE format('CREATE FUNCTION replacement.%I(%s) RETURNS %s LANGUAGE plpgsql AS %L',
          original.proname, pg_get_function_arguments(original.oid), pg_get_function_result(original.oid),
          format('BEGIN RAISE feature_not_supported USING MESSAGE = %L; END', original.proname || ' is not supported'));
      EXCEPTION WHEN invalid_function_definition OR feature_not_supported THEN -- PL/pgSQL cannot have its parameters.
        UPDATE pg_proc SET pronamespace = ${NOWHERE} WHERE oid = original.oid;
      END;
    END LOOP;
  END $$`;

/** A built-in is called by its OID whatever pg_proc says of it, so each swaps places with its replacement, in views too. */
const SWAP = `
  CREATE TEMPORARY TABLE swapped AS
    SELECT original.oid AS original, substitute.oid AS substitute
    FROM pg_proc AS original JOIN pg_proc AS substitute USING (proname, proargtypes)
    WHERE original.pronamespace = 'pg_catalog'::regnamespace AND substitute.pronamespace = 'replacement'::regnamespace;
  DO $$ DECLARE view record; pair record; tree text; BEGIN
    FOR view IN SELECT oid, ev_action::text FROM pg_rewrite WHERE ev_class NOT IN (${CALLER_VIEWS.map((view) => `'${view}'::regclass`).join(', ')}) LOOP
      tree := view.ev_action;
      FOR pair IN SELECT * FROM swapped WHERE original IN (SELECT (regexp_matches(tree, ':funcid (\\d+) ', 'g'))[1]::oid) LOOP
        tree := replace(tree, ':funcid ' || pair.original || ' ', ':funcid ' || pair.substitute || ' ');
      END LOOP;
      UPDATE pg_rewrite SET ev_action = pg_flintwire_tree(tree::cstring) WHERE oid = view.oid AND tree <> view.ev_action;
    END LOOP;
  END $$;
  UPDATE pg_proc SET pronamespace = ${NOWHERE} WHERE oid IN (SELECT original FROM swapped);
  UPDATE pg_proc SET pronamespace = 'pg_catalog'::regnamespace WHERE oid IN (SELECT substitute FROM swapped);
  DELETE FROM pg_depend WHERE refobjid = 'replacement'::regnamespace;
  DROP TABLE swapped;
  DROP SCHEMA replacement, public;`;

export const SETUP: readonly string[] = [
  'UPDATE pg_database SET datistemplate = false',
  'DROP DATABASE template0',
  'DROP DATABASE template1',
  MIRROR_SUPPORT,
  REMOVED_COLUMNS,
  HIDE_STATISTICS,
  ['CREATE SCHEMA replacement;', ...OBJECT_FUNCTIONS, ...SESSION_FUNCTIONS, ...SESSION_VIEWS].join('\n'),
  REFUSALS,
  SWAP,
  `DELETE FROM pg_shdescription;
   UPDATE pg_authid SET rolname = '${SYSTEM_ROLE.name}', rolcanlogin = false WHERE oid = ${SYSTEM_ROLE.oid}`,
  'VACUUM ANALYZE',
  'CHECKPOINT',
];
