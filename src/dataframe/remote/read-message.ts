/** Reads a client's message, and lets through only what is sound. */
import type { FolderSave } from '../../commands/directory/save.js';
import { errors } from '../../errors/index.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { QueryStatement, Sourced, StatementOf } from '../../plan/unresolved/statement.js';
import { fromJson } from './plan-json.js';
import { name, parameterKey, relation } from './plan-shapes.js';
import { type Argument, type Call, type Message, PROTOCOL_VERSION, type Upload } from './protocol.js';
import {
  absent,
  flag,
  list,
  oneOf,
  optional,
  record,
  satisfying,
  type Shape,
  text,
  textMap,
  union,
  whole,
} from './shape.js';
import { dataType, uncheckedValue, valueProblem } from './value-shapes.js';

/** The statements that the library builds. Any other must come as SQL text. */
type LibraryStatement = StatementOf<
  | 'query'
  | 'explain'
  | 'insert'
  | 'create-table'
  | 'create-view'
  | 'drop-view'
  | 'cache-table'
  | 'uncache-table'
  | 'clear-cache'
  | 'refresh-table'
  | 'use'
  | 'set'
  | 'reset'
  | 'show-setting'
  | 'list-settings'
  | 'show-databases'
  | 'show-tables'
  | 'show-columns'
  | 'show-functions'
  | 'describe-database'
  | 'describe-table'
  | 'describe-function'
>;

/** The last keys on the way to a fault that its message shows. */
const SHOWN_KEYS = 6;

const span = absent;
const listing = { span, within: optional(name), pattern: optional(text) };
const described = { span, name, extended: flag };
const query = { span, query: relation };

const statement = union<LibraryStatement>(() => ({
  query,
  explain: {
    span,
    mode: oneOf('simple', 'extended', 'formatted', 'cost', 'codegen', 'analyze'),
    statement: union<QueryStatement>(() => ({ query })),
  },
  insert: {
    ...query,
    table: name,
    overwrite: flag,
    options: optional(textMap),
    byName: optional(flag),
    partition: absent,
    ifPartitionNotExists: absent,
    columns: absent,
    replaceWhere: absent,
  },
  'create-table': {
    ...query,
    name,
    mode: oneOf('create', 'if-not-exists', 'or-replace'),
    temporary: oneOf(false),
    external: oneOf(false),
    format: optional(text),
    options: textMap,
    properties: record({}),
    partitionedBy: list(text),
    location: absent,
    columns: absent,
    buckets: absent,
    clusterBy: absent,
    comment: absent,
    onCommit: absent,
  },
  // A stored view is kept as its text, which here could say something other than the tree that is checked.
  'create-view': {
    span,
    name,
    lifetime: oneOf('temporary', 'global'),
    mode: oneOf('create', 'or-replace'),
    query: record<Sourced<Relation>>({ tree: relation, text: satisfying('empty', (data) => data === '') }),
    properties: record({}),
    columns: absent,
    comment: absent,
    schemaMode: absent,
  },
  'drop-view': { span, names: list(name, 1), ifExists: flag, cascade: oneOf(false) },
  'cache-table': { span, name, lazy: flag, options: record({}), query: absent },
  'uncache-table': { span, name, ifExists: flag },
  'clear-cache': { span },
  'refresh-table': { span, name },
  use: { span, name, only: oneOf('database') },
  set: { span, name: text, text, local: oneOf(false), values: absent },
  reset: { span, name: text, bare: absent },
  'show-setting': { span, name: text },
  'list-settings': { span, name: optional(text), verbose: flag },
  'show-databases': listing,
  'show-tables': listing,
  'show-columns': { span, name, within: absent },
  'show-functions': { ...listing, scope: oneOf('all', 'user', 'system') },
  'describe-database': described,
  'describe-table': { ...described, json: oneOf(false), partition: absent, column: absent },
  'describe-function': described,
}));

const args = list(
  union<Argument>(() => ({ argument: { key: parameterKey, type: dataType, value: uncheckedValue } }), valueProblem),
);

const save = record<FolderSave>({
  path: text,
  format: text,
  options: textMap,
  query: relation,
  partitionBy: list(text),
  mode: oneOf('overwrite', 'append', 'ignore', 'error'),
});

const upload = record<Upload>({
  fileName: text,
  size: whole(0, Number.MAX_SAFE_INTEGER),
  table: name,
  replace: flag,
  format: optional(oneOf('csv', 'json', 'parquet', 'orc')),
  encoding: optional(text),
  separator: optional(text),
  headerLine: optional(whole(0, 1000)),
  conventions: list(oneOf('point', 'comma', 'dmy', 'mdy')),
});

const call: Shape<Call> = union<Call>(() => ({
  open: { user: text, settings: textMap },
  close: {},
  ping: {},
  cancel: { target: whole(0, Number.MAX_SAFE_INTEGER) },
  parse: { text, args },
  run: { text, args },
  pin: { query: relation },
  describe: { query: relation },
  execute: { statement },
  attempt: { statement },
  'is-cached': { table: name },
  save: { save },
  import: { upload },
}));

const message = record<Message>({
  version: whole(PROTOCOL_VERSION, PROTOCOL_VERSION),
  session: optional(text),
  id: whole(0, Number.MAX_SAFE_INTEGER),
  call,
});

export function readMessage(json: string): Message {
  const data = fromJson(json);
  if ((data as Partial<Message> | null)?.version !== PROTOCOL_VERSION)
    throw errors.otherProtocolVersion(PROTOCOL_VERSION);
  const fault = message(data);
  if (!fault) return data as Message;
  const keys = fault.path.slice(0, SHOWN_KEYS).map((key) => String(key).slice(0, 100));
  throw errors.malformedCall(`${keys.reverse().join('.')} ${fault.problem}`);
}
