/** Encodes the messages that the server sends, other than rows. */
import { type CancelKey, type Format, formatAt } from './frontend.js';
import type { Output } from './output.js';

/** A result column as the protocol describes it. */
export interface ColumnDescription {
  readonly name: string;
  /** Zero unless the column comes straight from a table. */
  readonly tableOid: number;
  readonly columnNumber: number;
  readonly typeOid: number;
  readonly typeSize: number;
  readonly typeModifier: number;
}

/** The fields of an error or a notice. */
export interface Report {
  readonly severity: 'FATAL' | 'ERROR' | 'WARNING' | 'NOTICE';
  readonly sqlState: string;
  readonly message: string;
  readonly detail?: string;
  readonly hint?: string;
  /** In characters, counted from 1. */
  readonly position?: number;
  readonly where?: string;
  /** PostgreSQL's name for the code that raised it. Drivers recognise a few errors by it. */
  readonly routine?: string;
}

const SIGNALS = {
  parseComplete: '1',
  bindComplete: '2',
  closeComplete: '3',
  copyDone: 'c',
  emptyQuery: 'I',
  noData: 'n',
  portalSuspended: 's',
} as const;

const AUTHENTICATION_STEPS = { ok: 0, sasl: 10, saslContinue: 11, saslFinal: 12 } as const;

function message(out: Output, type: string, writeBody?: () => void): void {
  const mark = out.beginMessage(type);
  writeBody?.();
  out.endMessage(mark);
}

/** A message with no body. */
export function signal(out: Output, name: keyof typeof SIGNALS): void {
  message(out, SIGNALS[name]);
}

export function authentication(out: Output, step: keyof typeof AUTHENTICATION_STEPS, data = ''): void {
  message(out, 'R', () => {
    out.int32(AUTHENTICATION_STEPS[step]);
    out.text(data);
  });
}

/** Says that the server speaks 3.0, and which of the client's protocol options it does not know. */
export function negotiateProtocolVersion(out: Output, unknownOptions: readonly string[]): void {
  message(out, 'v', () => {
    out.int32(3 << 16);
    out.int32(unknownOptions.length);
    for (const option of unknownOptions) out.cstring(option);
  });
}

export function backendKeyData(out: Output, { processId, secret }: CancelKey): void {
  message(out, 'K', () => {
    out.int32(processId);
    out.copy(secret);
  });
}

export function parameterStatus(out: Output, name: string, value: string): void {
  message(out, 'S', () => {
    out.cstring(name);
    out.cstring(value);
  });
}

export function readyForQuery(out: Output, status: 'I' | 'T' | 'E'): void {
  message(out, 'Z', () => out.ascii(status));
}

export function commandComplete(out: Output, tag: string): void {
  message(out, 'C', () => out.ascii(`${tag}\0`));
}

export function parameterDescription(out: Output, oids: readonly number[]): void {
  message(out, 't', () => {
    out.int16(oids.length);
    for (const oid of oids) out.int32(oid);
  });
}

export function rowDescription(out: Output, columns: readonly ColumnDescription[], formats: readonly Format[]): void {
  message(out, 'T', () => {
    out.int16(columns.length);
    columns.forEach((column, i) => {
      out.cstring(column.name);
      out.int32(column.tableOid);
      out.int16(column.columnNumber);
      out.int32(column.typeOid);
      out.int16(column.typeSize);
      out.int32(column.typeModifier);
      out.int16(formatAt(formats, i) === 'binary' ? 1 : 0);
    });
  });
}

export function copyResponse(out: Output, direction: 'in' | 'out', format: Format, columnCount: number): void {
  const code = format === 'binary' ? 1 : 0;
  message(out, direction === 'in' ? 'G' : 'H', () => {
    out.byte(code);
    out.int16(columnCount);
    for (let i = 0; i < columnCount; i++) out.int16(code);
  });
}

export function report(out: Output, fields: Report): void {
  const { severity } = fields;
  const lettered = {
    S: severity,
    V: severity,
    C: fields.sqlState,
    M: fields.message,
    D: fields.detail,
    H: fields.hint,
    P: fields.position?.toString(),
    W: fields.where,
    R: fields.routine,
  };
  message(out, severity === 'ERROR' || severity === 'FATAL' ? 'E' : 'N', () => {
    for (const [letter, text] of Object.entries(lettered)) if (text !== undefined) out.cstring(letter + text);
    out.byte(0);
  });
}
