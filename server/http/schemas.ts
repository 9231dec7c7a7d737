/** The JSON Schemas of what the routes take and give. They check requests, and make the OpenAPI document. */
import { SESSION_HEADER } from './api.js';

export type Schema = Readonly<Record<string, unknown>>;

export const text = { type: 'string' };
export const integer = { type: 'integer' };
export const flag = { type: 'boolean' };
const number = { type: 'number' };
const instant = { type: 'string', format: 'date-time' };

export const oneOf = (...choices: readonly string[]): Schema => ({ type: 'string', enum: choices });
export const listOf = (items: Schema): Schema => ({ type: 'array', items });
export const described = (schema: Schema, description: string): Schema => ({ ...schema, description });

/** An object with no other properties. */
export function objectOf(required: Record<string, Schema>, optional: Record<string, Schema> = {}): Schema {
  const properties = { ...required, ...optional };
  return { type: 'object', required: Object.keys(required), properties, additionalProperties: false };
}

const dialect = oneOf('spark', 'postgres');
const span = described(objectOf({ start: integer, end: integer }), 'A part of the SQL, in UTF-16 units');
const column = objectOf({ name: text, type: text, nullable: flag });
const tableKind = oneOf('managed', 'external', 'view');

export const failure = { $ref: 'Failure#' };
export const plan = { $ref: 'Plan#' };

export const NAMED_SCHEMAS = [
  {
    $id: 'Failure',
    ...objectOf({ message: text }, { condition: text, sqlState: text, hint: text, detail: text, span }),
  },
  {
    $id: 'Plan',
    ...objectOf({ name: text, details: listOf(text), inputs: listOf(plan) }, { rows: number, milliseconds: number }),
  },
];

/** The responses of a route that gives JSON. */
export function gives(schema: Schema, description: string): Schema {
  return { 200: described(schema, description), default: described(failure, 'A failure') };
}

export const sessionHeaders = {
  type: 'object',
  properties: { [SESSION_HEADER]: described(text, 'What POST /session gave') },
};

export const sqlOptions = {
  dialect,
  parameters: {
    description: 'An array for `?` and `$1`, or an object for `:name`',
    anyOf: [listOf({}), { type: 'object' }],
  },
  settings: { type: 'object', additionalProperties: text },
};

export const result = objectOf({
  columns: listOf(column),
  rows: listOf(listOf({})),
  command: text,
  rowCount: described(integer, 'The rows that were sent, or that the statement wrote'),
  truncated: described(flag, 'Whether `limit` left rows out'),
  span,
  notices: listOf(text),
});

export const session = objectOf({
  session: text,
  processId: integer,
  user: text,
  authenticated: described(flag, 'Whether the user gave a password'),
  dialect,
  database: text,
  transaction: oneOf('none', 'open', 'failed'),
});

export const queryState = oneOf('running', 'finished', 'failed', 'canceled');

export const query = objectOf(
  {
    id: integer,
    processId: integer,
    user: text,
    applicationName: text,
    dialect,
    text,
    state: queryState,
    startedAt: instant,
    milliseconds: number,
    rows: integer,
  },
  {
    planningMilliseconds: number,
    firstRowMilliseconds: number,
    commitMilliseconds: described(number, 'Not part of `milliseconds`'),
    progress: described(number, 'From 0 to 1'),
    error: failure,
    plan,
  },
);

export const connection = objectOf(
  {
    processId: integer,
    user: text,
    database: text,
    applicationName: text,
    protocol: oneOf('postgres', 'http', 'dataframe'),
    tls: flag,
    connectedAt: instant,
    state: text,
    statementStartedAt: { ...instant, nullable: true },
  },
  { clientAddress: text },
);

export const table = objectOf(
  { database: text, name: text, kind: tableKind },
  { format: text, files: integer, rows: integer, bytes: integer },
);

export const database = objectOf(
  {
    name: described(text, "Empty for the session's temporary tables and views"),
    tables: listOf(objectOf({ name: text, kind: tableKind, columns: listOf(column) })),
  },
  {
    onCluster: described(flag, "Set for a database of the cluster, whose name starts with its catalog's"),
    warning: described(text, "What is missing from the list of the cluster's catalog. Its entry has no tables"),
  },
);

export const builtInFunction = objectOf({ name: text, usage: text, summary: text });
export const imported = objectOf({ columns: listOf(column), rowCount: integer, notes: listOf(text) });
