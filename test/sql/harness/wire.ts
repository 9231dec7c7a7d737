/** Runs a statement through `pg`, against Flintwire or PostgreSQL, and gives its reply. */
import pg from 'pg';
import type { Dialect } from '../../../src/types/query-settings.js';
import type { Column, Reply, Result } from './reply.js';
import { isQuery } from './script.js';
import { type Cell, typeFamily } from './values.js';

/** PostgreSQL's name, its OID, its array's OID, and the Spark types that travel as it. */
const WIRE_TYPES: readonly (readonly [string, number, number, ...string[]])[] = [
  ['bool', 16, 1000, 'boolean'],
  ['bytea', 17, 1001, 'binary'],
  ['name', 19, 1003],
  ['int8', 20, 1016, 'bigint'],
  ['int2', 21, 1005, 'smallint', 'tinyint'],
  ['int4', 23, 1007, 'int'],
  ['text', 25, 1009, 'string', 'void'],
  ['json', 114, 199],
  ['float4', 700, 1021, 'float'],
  ['float8', 701, 1022, 'double'],
  ['bpchar', 1042, 1014, 'string', 'char'],
  ['varchar', 1043, 1015, 'string', 'varchar'],
  ['date', 1082, 1182, 'date'],
  ['time', 1083, 1183, 'time'],
  ['timestamp', 1114, 1115, 'timestamp_ntz'],
  ['timestamptz', 1184, 1185, 'timestamp'],
  ['interval', 1186, 1187, 'interval'],
  ['numeric', 1700, 1231, 'decimal'],
  ['jsonb', 3802, 3807],
];

const JSON_OID = 114;
const TEXT_ARRAY_OID = 1009;
const parseArray = pg.types.getTypeParser(TEXT_ARRAY_OID as number) as (text: string) => Cell[];

function isArrayOid(oid: number): boolean {
  return WIRE_TYPES.some(([, , arrayOid]) => arrayOid === oid);
}

function typeOfOid(oid: number, dialect: Dialect): string {
  const [name = `oid ${oid}`, , , sparkName = name] = WIRE_TYPES.find((type) => type.includes(oid)) ?? [];
  const element = dialect === 'spark' ? sparkName : name;
  return isArrayOid(oid) ? `array<${element}>` : element;
}

function travelsAs(type: string, oid: number): boolean {
  const isArray = type.startsWith('array<');
  const family = typeFamily(isArray ? type.slice(6) : type);
  const carriers = WIRE_TYPES.filter(([, , , ...sparkNames]) => sparkNames.includes(family));
  return carriers.length === 0 ? oid === JSON_OID : carriers.some((carrier) => carrier[isArray ? 2 : 1] === oid);
}

/** The wire hides some of Spark's types, so they come from DESCRIBE QUERY, and the wire must agree with them. */
async function sparkColumns(client: pg.Client, sql: string, fields: readonly pg.FieldDef[]): Promise<Column[]> {
  const { rows } = await client.query<[string, string]>({ text: `DESCRIBE QUERY ${sql}`, rowMode: 'array' });
  return fields.map(({ name, dataTypeID }, i) => {
    const type = rows[i]?.[1] ?? 'undescribed';
    return { name, type: travelsAs(type, dataTypeID) ? type : `${type} sent as OID ${dataTypeID}` };
  });
}

async function resultOf(client: pg.Client, sql: string, dialect: Dialect): Promise<Result> {
  const { fields, rows } = await client.query<(string | null)[]>({ text: sql, rowMode: 'array' });
  const columns =
    dialect === 'spark' && isQuery(sql)
      ? await sparkColumns(client, sql, fields)
      : fields.map(({ name, dataTypeID }) => ({ name, type: typeOfOid(dataTypeID, dialect) }));
  const arrays = fields.map((field) => isArrayOid(field.dataTypeID));
  const cells = rows.map((row) => row.map((text, i) => (text !== null && arrays[i] ? parseArray(text) : text)));
  return { kind: 'rows', columns, rows: cells };
}

/** The client must leave values as text. */
export async function askOverWire(client: pg.Client, sql: string, dialect: Dialect = 'spark'): Promise<Reply> {
  try {
    return await resultOf(client, sql, dialect);
  } catch (error) {
    if (!(error instanceof pg.DatabaseError)) throw error;
    const condition = /^\[([\w.]+)\]/.exec(error.message)?.[1] ?? '';
    return { kind: 'error', condition, sqlState: error.code ?? '', message: error.message };
  }
}
