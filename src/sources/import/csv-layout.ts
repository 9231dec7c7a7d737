/** Finds the table in the first lines of a CSV file: its separator, and its header below any title. */
import { errors } from '../../errors/index.js';
import type { CsvRecord } from '../csv/records.js';
import { isCodeFence } from './plan.js';
import { ALL_FAMILIES, type Family, isMissingMark } from './spellings.js';

/** In the order that settles a tie. */
export const SEPARATORS = ['\t', ';', ',', '|'];
/** The share of lines that must have the same number of cells, for a separator to be believed. */
const LEAST_AGREEMENT = 0.4;
/** How far down a header is looked for. */
const HEADER_RECORDS = 50;

export interface Layout {
  /** Undefined where the file has no header. */
  readonly header: CsvRecord | undefined;
  /** The line where the header, or else the data, starts. */
  readonly firstLine: number;
  /** The lines of text above it. */
  readonly titleLines: number;
  readonly width: number;
}

function filled({ cells }: CsvRecord): number {
  return cells.filter((cell) => cell !== '').length;
}

export function hasContent(record: CsvRecord): boolean {
  return record.cells.some((cell) => cell !== '') && !isCodeFence(record.text);
}

/** The commonest number of cells above one, and the share of the records that have it. */
function usualWidth(records: readonly CsvRecord[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  for (const { cells } of records) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width = 1, count = 0] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [];
  return { width, share: count / Math.max(records.length, 1) };
}

/** `samples` has the first records under each of `SEPARATORS`. Undefined for a file of one column. */
export function bestSeparator(samples: readonly (readonly CsvRecord[])[]): string | undefined {
  const scores = samples.map((records, i) => ({ separator: SEPARATORS[i], ...usualWidth(records.filter(hasContent)) }));
  const [best] = scores.sort((a, b) => b.share - a.share || b.width - a.width);
  return best && best.share >= LEAST_AGREEMENT ? best.separator : undefined;
}

export function findLayout(sample: readonly CsvRecord[], headerLine: number | undefined): Layout | undefined {
  const records = sample.filter(hasContent);
  const given = headerLine ? records.findIndex(({ line }) => line === headerLine) : undefined;
  if (given === -1) throw errors.noHeaderAt(headerLine ?? 0);
  const start = given ?? (headerLine === 0 ? 0 : tableStart(records));
  const first = records[start];
  if (!first) return undefined;
  const hasHeader = headerLine === undefined ? !looksLikeData(records, start) : headerLine > 0;
  const width = Math.max(first.cells.length, hasHeader ? 0 : usualWidth(records.slice(start)).width);
  return { header: hasHeader ? first : undefined, firstLine: first.line, titleLines: start, width };
}

/** A header names every column, but perhaps the first. Titles and export details are narrower, or end in an empty row. */
function tableStart(records: readonly CsvRecord[]): number {
  const { width } = usualWidth(records);
  const most = Math.max(0, ...records.filter(({ cells }) => cells.length === width).map(filled));
  const isFull = (record: CsvRecord): boolean => filled(record) >= most - (most > 2 && record.cells[0] === '' ? 1 : 0);
  const top = records.slice(0, HEADER_RECORDS);
  const full = Math.max(top.findIndex(isFull), 0);
  // Export details come as names and values, so only a table of two columns can be mistaken for them.
  const afterGap = top.slice(0, most === 2 ? undefined : 0).findIndex((record, i) => {
    const before = top[i - 1];
    const isApart = before !== undefined && record.line > before.line + before.text.split('\n').length;
    return i > full && isApart && isFull(record) && namesTypedColumns(records, i) && record.text !== top[full]?.text;
  });
  if (afterGap >= 0) return afterGap;
  // A header may leave some names out. The first full row is then data, with the header just above it.
  const above = top.findIndex((record, i) => i < full && filled(record) > most / 2 && !looksLikeData(records, i));
  return above >= 0 && !namesTypedColumns(records, full) ? above : full;
}

function familyOf(text: string | undefined): Family | undefined {
  if (text === undefined || text === '') return undefined;
  return ALL_FAMILIES.find((family) => family.conventions.some((convention) => family.read(text, convention)));
}

/** The record's cells in the columns that, in most records below it, hold numbers, dates or the like. */
function overTypedColumns(records: readonly CsvRecord[], index: number): string[] {
  const below = records.slice(index + 1, index + 1 + HEADER_RECORDS);
  return (records[index]?.cells ?? []).filter((cell, column) => {
    const values = below.map(({ cells }) => cells[column] ?? '').filter((text) => text !== '');
    return cell !== '' && !isMissingMark(cell) && values.filter(familyOf).length * 2 > values.length;
  });
}

function namesTypedColumns(records: readonly CsvRecord[], index: number): boolean {
  const cells = overTypedColumns(records, index);
  return cells.length > 0 && !cells.some(familyOf);
}

/** Years in a row, as in `country,2023,2024`, are names. */
function looksLikeData(records: readonly CsvRecord[], index: number): boolean {
  const cells = overTypedColumns(records, index);
  const areYears = cells.length > 1 && cells.every((cell, i) => /^(?:19|20)\d\d$/.test(cell) && cell !== cells[i - 1]);
  return cells.length > 0 && cells.every(familyOf) && !areYears;
}
