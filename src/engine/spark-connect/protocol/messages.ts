/** The messages of Spark Connect, as far as we send or read them. Only the field numbers are Spark's. */
import protobuf from 'protobufjs';

const DEFINITIONS = `
  syntax = "proto2";
  message Empty {}
  message User { optional string id = 1; }
  message Pair { optional string key = 1; optional string value = 2; }

  message Plan { optional Relation root = 1; optional Command command = 2; }
  message Relation {
    optional Read read = 2; optional Project project = 3; optional Query sql = 10; optional Alias alias = 16;
    optional Observe observe = 29; optional WithRelations withRelations = 41;
  }
  message Read { optional Files files = 2; }
  message Files { optional string format = 1; optional string schema = 2; repeated Pair options = 3; repeated string paths = 4; }
  message Project { optional Relation input = 1; repeated Expression values = 3; }
  message Query { optional string text = 1; }
  message Expression { optional Query sql = 4; }
  message Alias { optional Relation input = 1; optional string name = 2; }
  message Observe { optional Relation input = 1; optional string name = 2; repeated Expression values = 3; }
  message WithRelations { optional Relation root = 1; repeated Relation references = 2; }
  message Command { optional Write write = 2; }
  message Write {
    optional Relation input = 1; optional string format = 2; optional string path = 3; optional int32 mode = 5;
    repeated string partitionBy = 7; repeated Pair options = 9;
  }

  message DataType {
    optional Empty void = 1; optional Empty binary = 2; optional Empty boolean = 3; optional Empty tinyint = 4;
    optional Empty smallint = 5; optional Empty int = 6; optional Empty bigint = 7; optional Empty float = 8;
    optional Empty double = 9; optional Decimal decimal = 10; optional Text string = 11; optional Size char = 12;
    optional Size varchar = 13; optional Empty date = 14; optional Empty timestamp = 15; optional Empty timestamp_ntz = 16;
    optional Empty calendar_interval = 17; optional Units yearMonth = 18; optional Units dayTime = 19;
    optional List array = 20; optional Struct struct = 21; optional Entries map = 22; optional Empty userDefined = 23;
    optional Empty variant = 25; optional Empty geometry = 26; optional Empty geography = 27; optional Size time = 28;
  }
  message Decimal { optional int32 scale = 1; optional int32 precision = 2; }
  message Text { optional string collation = 2; }
  message Size { optional int32 size = 1; }
  message Units { optional int32 start = 1; optional int32 end = 2; }
  message List { optional DataType element = 1; optional bool containsNull = 2; }
  message Entries { optional DataType key = 1; optional DataType value = 2; optional bool containsNull = 3; }
  message Struct { repeated Member members = 1; }
  message Member { optional string name = 1; optional DataType type = 2; optional bool nullable = 3; optional string metadata = 4; }

  message ConfigRequest { ${head(4, 8)} optional ConfigOperation operation = 3; }
  message ConfigOperation { optional Pairs set = 1; }
  message Pairs { repeated Pair pairs = 1; }
  message ConfigResponse { optional string serverSessionId = 4; }

  message AnalyzePlanRequest { ${head(3, 17)} optional Analysis schema = 4; optional Analysis explain = 5; }
  message Analysis { optional Plan plan = 1; optional int32 mode = 2; }
  message AnalyzePlanResponse { optional Schema schema = 2; optional Query explain = 3; }
  message Schema { optional DataType type = 1; }

  message ExecutePlanRequest { ${head(4, 8)} optional Plan plan = 3; repeated Option options = 5; optional string operationId = 6; }
  message Option { optional Reattach reattach = 1; optional Chunking chunking = 2; }
  message Reattach { optional bool allowed = 1; }
  message Chunking { optional bool allowed = 1; optional int64 bytes = 2; }
  message ReattachExecuteRequest { ${head(4, 6)} optional string operationId = 3; optional string lastResponseId = 5; }
  message ExecutePlanResponse {
    optional Arrow arrow = 2; optional Metrics metrics = 4; repeated Observed observed = 6; optional DataType schema = 7;
    optional string responseId = 13; optional Empty complete = 14; optional Progress progress = 18;
  }
  message Arrow {
    optional int64 rowCount = 1; optional bytes data = 2; optional int64 firstRow = 3; optional int64 chunkIndex = 4;
    optional int64 chunkCount = 5;
  }
  message Metrics { repeated Operator operators = 1; }
  message Operator { optional string name = 1; optional int64 id = 2; optional int64 parent = 3; repeated Measure measures = 4; }
  message Measure { optional string key = 1; optional Amount amount = 2; }
  message Amount { optional int64 value = 2; optional string unit = 3; }
  message Observed { repeated Literal values = 2; }
  message Literal { optional int64 long = 7; }
  message Progress { repeated Stage stages = 1; }
  message Stage { optional int64 tasks = 2; optional int64 finished = 3; }

  message InterruptRequest { ${head(3, 7)} optional int32 by = 4; optional string operationId = 6; }
  message InterruptResponse { repeated string operationIds = 2; }
  message ReleaseExecuteRequest { ${head(4, 7)} optional string operationId = 3; optional Empty all = 5; }
  message ReleaseSessionRequest { optional string sessionId = 1; optional User user = 2; optional string client = 3; }

  message Status { repeated Detail details = 3; }
  message Detail { optional string type = 1; optional bytes value = 2; }
  message ErrorInfo { repeated Pair facts = 3; }
`;

/** Every request starts alike, but numbers two of its fields in its own way. */
function head(client: number, serverSessionId: number): string {
  return `optional string sessionId = 1; optional User user = 2; optional string client = ${client};
    optional string serverSessionId = ${serverSessionId};`;
}

export const WRITE_UNLESS_EXISTS = 3;
export const EXPLAIN_SIMPLE = 1;
export const INTERRUPT_BY_OPERATION = 3;

type Empty = Readonly<Record<never, never>>;

export interface Pair {
  readonly key: string;
  readonly value?: string;
}

export function pairsOf(values: Readonly<Record<string, string>>): Pair[] {
  return Object.entries(values).map(([key, value]) => ({ key, value }));
}

interface Query {
  readonly text: string;
}

interface Files {
  readonly format: string;
  readonly schema: string;
  readonly options: readonly Pair[];
  readonly paths: readonly string[];
}

type Values = readonly { readonly sql: Query }[];

export type Relation =
  | { readonly read: { readonly files: Files } }
  | { readonly project: { readonly input: Relation; readonly values: Values } }
  | { readonly sql: Query }
  | { readonly alias: { readonly input: Relation; readonly name: string } }
  | { readonly observe: { readonly input: Relation; readonly name: string; readonly values: Values } }
  | { readonly withRelations: { readonly root: Relation; readonly references: readonly Relation[] } };

interface Write {
  readonly input: Relation;
  readonly format: string;
  readonly path: string;
  readonly mode: number;
  readonly partitionBy: readonly string[];
  readonly options: readonly Pair[];
}

export type RemotePlan = { readonly root: Relation } | { readonly command: { readonly write: Write } };

interface Units {
  readonly start?: number;
  readonly end?: number;
}

export interface Member {
  readonly name?: string;
  readonly type: RemoteType;
  readonly nullable?: boolean;
  readonly metadata?: string;
}

/** It has one property, or none for a type that is newer than these. Those not listed are named as our kinds are. */
export interface RemoteType {
  readonly decimal?: { readonly precision?: number; readonly scale?: number };
  readonly string?: { readonly collation?: string };
  readonly char?: { readonly size?: number };
  readonly varchar?: { readonly size?: number };
  readonly time?: { readonly size?: number };
  readonly yearMonth?: Units;
  readonly dayTime?: Units;
  readonly array?: { readonly element: RemoteType; readonly containsNull?: boolean };
  readonly map?: { readonly key: RemoteType; readonly value: RemoteType; readonly containsNull?: boolean };
  readonly struct?: { readonly members: readonly Member[] };
}

export interface ArrowChunk {
  readonly rowCount?: number;
  readonly data: Uint8Array;
  readonly firstRow?: number;
  readonly chunkIndex?: number;
  readonly chunkCount?: number;
}

export interface MeasuredOperator {
  readonly name: string;
  readonly id?: number;
  readonly parent?: number;
  readonly measures: readonly {
    readonly key: string;
    readonly amount: { readonly value?: number; readonly unit?: string };
  }[];
}

/** As in all that Spark sends, a zero or an empty string is left out. */
export interface ExecutePlanResponse {
  readonly responseId: string;
  readonly arrow?: ArrowChunk;
  readonly schema?: RemoteType;
  readonly metrics?: { readonly operators: readonly MeasuredOperator[] };
  readonly observed: readonly { readonly values: readonly { readonly long?: number }[] }[];
  readonly progress?: { readonly stages: readonly { readonly tasks?: number; readonly finished?: number }[] };
  readonly complete?: Empty;
}

export interface SessionHead {
  readonly sessionId: string;
  readonly user: { readonly id: string };
  readonly client: string;
  /** With this, a server that has lost the session says so, and does not begin one with other settings. */
  readonly serverSessionId?: string;
}

type OperationHead = SessionHead & { readonly operationId: string };
type Analysis = { readonly plan: RemotePlan; readonly mode?: number };
type Option =
  | { readonly reattach: { readonly allowed: boolean } }
  | { readonly chunking: { readonly allowed: boolean; readonly bytes: number } };

export interface Messages {
  readonly Empty: Empty;
  readonly ConfigRequest: SessionHead & { readonly operation: { readonly set: { readonly pairs: readonly Pair[] } } };
  readonly ConfigResponse: { readonly serverSessionId?: string };
  readonly AnalyzePlanRequest: SessionHead & { readonly schema?: Analysis; readonly explain?: Analysis };
  readonly AnalyzePlanResponse: { readonly schema?: { readonly type: RemoteType }; readonly explain?: Query };
  readonly ExecutePlanRequest: OperationHead & { readonly plan: RemotePlan; readonly options: readonly Option[] };
  readonly ReattachExecuteRequest: OperationHead & { readonly lastResponseId?: string };
  readonly ExecutePlanResponse: ExecutePlanResponse;
  readonly InterruptRequest: OperationHead & { readonly by: number };
  readonly InterruptResponse: { readonly operationIds: readonly string[] };
  readonly ReleaseExecuteRequest: OperationHead & { readonly all: Empty };
  readonly ReleaseSessionRequest: SessionHead;
  readonly Status: { readonly details: readonly { readonly type: string; readonly value: Uint8Array }[] };
  readonly ErrorInfo: { readonly facts: readonly Pair[] };
}

/** The response of each method. Its request has the method's name. */
export const RESPONSES = {
  Config: 'ConfigResponse',
  AnalyzePlan: 'AnalyzePlanResponse',
  ExecutePlan: 'ExecutePlanResponse',
  ReattachExecute: 'ExecutePlanResponse',
  Interrupt: 'InterruptResponse',
  ReleaseExecute: 'Empty',
  ReleaseSession: 'Empty',
} as const;

export type Method = keyof typeof RESPONSES;
export type RequestOf<M extends Method> = Messages[`${M}Request`];
export type ResponseOf<M extends Method> = Messages[(typeof RESPONSES)[M]];

const { root } = protobuf.parse(DEFINITIONS, { keepCase: true });

export function encodeMessage<Name extends keyof Messages>(name: Name, message: Messages[Name]): Buffer {
  const encoded = root.lookupType(name).encode(message).finish();
  return Buffer.from(encoded.buffer, encoded.byteOffset, encoded.length);
}

export function decodeMessage<Name extends keyof Messages>(name: Name, encoded: Uint8Array): Messages[Name] {
  const type = root.lookupType(name);
  return type.toObject(type.decode(encoded), { longs: Number, arrays: true }) as Messages[Name];
}
