/** Imports JSON objects, whether they stand one on a line, spread over lines, or in an array of any size. */
import { hostTable } from '../../engine/duckdb/host-call.js';
import { sql } from '../../engine/duckdb/sql.js';
import { errors } from '../../errors/index.js';
import { type DataType, field, structType, VOID } from '../../types/data-type.js';
import { zoneOf } from '../../types/datetime/zone.js';
import type { Row } from '../../types/value.js';
import type { SourceContext } from '../format.js';
import { checkRecordLength } from '../lines/read.js';
import { JsonInference } from '../records/json-inference.js';
import { type JsonOptions, jsonOptions } from '../records/json-options.js';
import { type Json, type JsonObject, readJson } from '../records/json-parser.js';
import { JsonConverter, jsonText } from '../records/json-values.js';
import { ColumnGuess, planColumns } from './column-guess.js';
import { converted, importedText, type ImportPlan, type ImportRequest } from './plan.js';
import { DATES } from './spellings.js';

/** What may stand between two objects: the marks of an enclosing array, comments, and a Markdown fence. */
const BETWEEN = /(?:[\s,[\]]+|(?:\/\/|```)[^\r\n]*[\r\n]|\/\*[^]*?\*\/)*/y;
/** A fault this near the end of the text read so far may only be a word or an escape that is cut. */
const LONGEST_WORD = 10;

export async function planJsonImport(request: ImportRequest, context: SourceContext): Promise<ImportPlan> {
  const options = jsonOptions({ allowComments: 'true' }, context.settings);
  const inference = new JsonInference(options);
  // JSON has types of its own, so the only text that is taken for something else is a date.
  const guesses = new Map<string, ColumnGuess>();
  const kinds = new Map<string, Set<TextKind>>();
  let [seen, count]: [DataType, number] = [VOID, 0];
  for await (const objects of jsonObjects(importedText(request, 'Checking', context), request.path, options)) {
    for (const object of objects) {
      const place = `object ${++count}`;
      seen = inference.widen(seen, object);
      object.keys.forEach((key, i) => {
        const item = object.items[i] ?? null;
        const guess = guesses.get(key) ?? new ColumnGuess(key, [DATES], request.conventions);
        guesses.set(key, guess);
        if (item === null) return;
        guess.add(jsonText(item), () => place);
        kinds.set(key, (kinds.get(key) ?? new Set<TextKind>()).add(textKind(item)));
      });
    }
  }
  const type = inference.finish(seen);
  if (type?.kind !== 'struct') throw errors.nothingToImport(request.path);
  const preferences = { given: request.conventions, assumed: [], zone: zoneOf(context.settings.timeZone) };
  const plans = planColumns([...guesses.values()], preferences);
  const dates = type.fields.map(({ name }) => plans.find((plan) => plan.name === name && plan.type.kind !== 'string'));
  const fields = type.fields.map(({ name, type: own }, i) => field(name, dates[i]?.type ?? own));

  const converter = new JsonConverter(structType(type.fields), options);
  const rowOf = (object: JsonObject): Row =>
    (converter.convert(object).value as Row).map((value, i) => {
      const plan = dates[i];
      return plan && typeof value === 'string' ? converted(plan, value, request) : value;
    });
  const host = hostTable(
    fields.map((each) => each.type),
    async function* (signal) {
      const texts = importedText(request, 'Writing', { signal, notify: () => undefined });
      for await (const objects of jsonObjects(texts, request.path, options)) yield objects.map(rowOf);
    },
  );
  const dropped = [...guesses.keys()].filter((key) => !fields.some(({ name }) => name === key));
  const notes = [
    ...plans.flatMap((plan) => plan.notes),
    ...fields.flatMap(({ name, type: own }) => (own.kind === 'string' ? textNotes(name, kinds.get(name)) : [])),
    ...dropped.map((key) => `Left out the key "${key}": a column needs a name, and more than empty objects.`),
  ];
  return { fields, rows: sql`SELECT * FROM ${host}`, notes };
}

type TextKind = 'words' | 'quoted number' | 'unquoted';

function textKind(json: Json): TextKind {
  if (typeof json !== 'string') return 'unquoted';
  return /^-?\d[\d.,]*$/.test(json) ? 'quoted number' : 'words';
}

/** Why a column is text, where that may surprise. */
function textNotes(name: string, kinds: ReadonlySet<TextKind> = new Set()): string[] {
  if (kinds.has('unquoted')) return [`${name}: kept as text, as its values are of several JSON types.`];
  return kinds.has('quoted number') && !kinds.has('words')
    ? [`${name}: kept as text, as its numbers are in quotes.`]
    : [];
}

async function* jsonObjects(
  texts: AsyncIterable<string>,
  path: string,
  options: JsonOptions,
): AsyncGenerator<JsonObject[]> {
  const splitter = new ObjectSplitter(path, options);
  for await (const text of texts) yield splitter.take(text, false);
  yield splitter.take('\n', true);
}

class ObjectSplitter {
  #text = '';
  #linesBefore = 0;
  /** An object that is cut is tried again only once the text has doubled, so a long one is not parsed over and over. */
  #retryLength = 0;
  /** Arrays that have been opened and not closed. */
  #depth = 0;

  constructor(
    readonly path: string,
    readonly options: JsonOptions,
  ) {}

  take(more: string, isLast: boolean): JsonObject[] {
    const text = (this.#text += more);
    const objects: JsonObject[] = [];
    if (text.length < this.#retryLength && !isLast) return objects;
    let at = this.#pastGap(0);
    while (at < text.length) {
      const reading = readJson(text, this.options, at);
      const value = reading.kind === 'value' ? reading.value : null;
      if (typeof value === 'object' && value?.kind === 'object') {
        objects.push(value);
        at = this.#pastGap(at + value.text.length);
        continue;
      }
      const fault = reading.kind === 'invalid' ? reading.at : at;
      const mayBeCut = text.length - fault < LONGEST_WORD || !/[\r\n]/.test(text.slice(fault)) || text[fault] === '/';
      if (mayBeCut && !isLast) break;
      throw this.#failure(fault, reading.kind === 'value' ? 'has a value that is not an object' : 'is not valid JSON');
    }
    if (isLast && this.#depth !== 0) throw this.#failure(text.length - 1, 'ends the file inside an array');
    this.#linesBefore += lineBreaks(text.slice(0, at));
    this.#text = text.slice(at);
    this.#retryLength = this.#text.length * 2;
    checkRecordLength(this.#text.length, this.path);
    return objects;
  }

  #pastGap(from: number): number {
    BETWEEN.lastIndex = from;
    const gap = BETWEEN.exec(this.#text)?.[0] ?? '';
    for (const mark of gap.replace(/\/\/.*|\/\*[^]*?\*\//g, '').match(/[[\]]/g) ?? [])
      this.#depth += mark === '[' ? 1 : -1;
    return from + gap.length;
  }

  #failure(at: number, what: string): Error {
    const line = this.#linesBefore + lineBreaks(this.#text.slice(0, Math.min(at, this.#text.length - 1))) + 1;
    const found = this.#text.slice(at, at + 20).split(/[\r\n]/)[0];
    return errors.unreadableFile(this.path, `line ${line} ${what}${found ? `, at ${found}` : ''}.`);
  }
}

function lineBreaks(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0;
}
