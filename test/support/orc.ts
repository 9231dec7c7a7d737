/** Writes and reads ORC files without an engine, and makes ones that our writer would not. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';
import { rowsOf } from '../../src/engine/batch-values.js';
import type { Expression } from '../../src/plan/typed/expression.js';
import { IntegerEncoder } from '../../src/sources/orc/encoders.js';
import {
  encodeMessage,
  ENCODING,
  type Footer,
  type Postscript,
  type TypeNode,
} from '../../src/sources/orc/messages.js';
import { readBatches, readFields } from '../../src/sources/orc/reader.js';
import { OrcWriter, type WriterOptions } from '../../src/sources/orc/writer.js';
import type { Field } from '../../src/types/data-type.js';
import { DEFAULT_QUERY_SETTINGS as settings } from '../../src/types/query-settings.js';
import type { Row } from '../../src/types/value.js';

const folder = mkdtempSync(path.join(tmpdir(), 'flintwire-orc-'));
afterAll(() => rmSync(folder, { recursive: true }));
let fileCount = 0;

export function newPath(): string {
  return path.join(folder, `${fileCount++}.orc`);
}

/** With a `stripeSize` of 1, each block is a stripe. */
export async function writeOrc(
  fields: readonly Field[],
  blocks: readonly (readonly Row[])[],
  options?: Partial<WriterOptions>,
): Promise<string> {
  const file = newPath();
  const writer = await OrcWriter.create(file, fields, { codec: 'none', stripeSize: 1, blockSize: 256, ...options });
  for (const block of blocks) await writer.write(block);
  await writer.close();
  return file;
}

export interface Reading {
  readonly fields?: readonly Field[];
  readonly columns?: readonly number[];
  /** A column's id is its position. They only skip stripes. */
  readonly filters?: readonly Expression[];
}

export async function readOrc(file: string, reading: Reading = {}): Promise<Row[]> {
  const { fields = await readFields(file), columns = [...fields.keys()], filters = [] } = reading;
  const source = {
    kind: 'files',
    format: 'orc',
    options: {},
    fields,
    hidden: [],
    partitionCount: 0,
    files: [],
  } as const;
  const positions = new Map(fields.map((_, i) => [i, i]));
  const scan = { source, columns, filters, positions, settings, filePosition: false, rowPosition: false };
  const rows: Row[] = [];
  for await (const batch of readBatches({ path: file, size: 0, partition: [] }, scan)) rows.push(...rowsOf(batch));
  return rows;
}

export function integerStream(values: readonly (number | bigint)[], signed: boolean): Buffer {
  const encoder = new IntegerEncoder(signed);
  for (const value of values) encoder.add(value);
  return encoder.finish();
}

export interface Parts {
  readonly types: readonly TypeNode[];
  readonly rowCount: number;
  readonly streams: readonly (readonly [column: number, kind: number, bytes: Uint8Array])[];
  readonly zone?: string;
  readonly footer?: Partial<Footer>;
  readonly postscript?: Partial<Postscript>;
}

/** A file of one stripe, with no compression and no statistics. */
export function assembleOrc({ types, rowCount, streams, zone = '', ...changes }: Parts): string {
  const data = Buffer.concat(streams.map(([, , bytes]) => bytes));
  const stripeFooter = encodeMessage('StripeFooter', {
    streams: streams.map(([column, kind, { length }]) => ({ column, kind, length })),
    encodings: types.map(() => ({ kind: ENCODING.directV2 })),
    zone,
  });
  const stripes = [{ offset: 3, indexLength: 0, dataLength: data.length, footerLength: stripeFooter.length, rowCount }];
  const footer = encodeMessage('Footer', { stripes, types, rowCount, ...changes.footer } as Footer);
  const postscript = encodeMessage('Postscript', {
    footerLength: footer.length,
    magic: 'ORC',
    ...changes.postscript,
  } as Postscript);
  const file = newPath();
  writeFileSync(
    file,
    Buffer.concat([Buffer.from('ORC'), data, stripeFooter, footer, postscript, Buffer.of(postscript.length)]),
  );
  return file;
}
