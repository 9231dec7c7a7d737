/** Finds the columns of JSON files, and whether the engine can read them. */
import { errors } from '../../errors/index.js';
import { arrayType, containsType, type DataType, type Field, structType, VOID } from '../../types/data-type.js';
import { checkColumnNames } from '../column-names.js';
import type { Findings, Inspection, SourceContext } from '../format.js';
import { placeIn } from '../lines/malformed.js';
import { hasOffset } from '../lines/patterns.js';
import { isWorthSurveying, surveyLines, type Verdict } from '../lines/survey.js';
import { JsonInference } from '../records/json-inference.js';
import { type Json, readJson } from '../records/json-parser.js';
import { recordObjects } from '../records/json-values.js';
import { corruptPosition } from '../records/record-options.js';
import type { ReadContext } from '../row-files.js';
import { jsonLinePattern, readsWithoutFault } from './native.js';
import { type JsonFileOptions, jsonFileOptions, jsonRecords } from './reader.js';

function fieldsOf(type: DataType | undefined): readonly Field[] {
  return type?.kind === 'struct' ? type.fields : [];
}

/** The type of the records seen so far. */
class RecordType {
  type: DataType = VOID;
  /** The keys whose values have been timestamps with an offset. */
  readonly zoned = new Set<string>();
  readonly #inference: JsonInference;

  constructor(readonly options: JsonFileOptions) {
    this.#inference = new JsonInference(options);
  }

  /** Tells whether the record is made of objects. */
  add(text: string): boolean {
    const reading = readJson(text, this.options);
    const objects = reading.kind === 'value' ? recordObjects(reading.value) : reading.kind === 'empty' ? [] : undefined;
    const { mode, corruptColumn } = this.options;
    const corrupt: Json[] =
      mode === 'PERMISSIVE' ? [{ kind: 'object', text, keys: [corruptColumn], items: ['?'] }] : [];
    for (const object of objects ?? corrupt) this.type = this.#inference.widen(this.type, object);
    return objects !== undefined;
  }

  noteOffsets(text: string): void {
    const reading = readJson(text, this.options);
    if (reading.kind !== 'value' || typeof reading.value !== 'object' || reading.value?.kind !== 'object') return;
    const { keys, items } = reading.value;
    for (const [i, item] of items.entries())
      if (typeof item === 'string' && hasOffset(item)) this.zoned.add(keys[i] ?? '');
  }

  fields(): readonly Field[] {
    return fieldsOf(this.#inference.finish(this.type));
  }
}

export async function inspectJson(inspection: Inspection, context: SourceContext): Promise<Findings> {
  const options = jsonFileOptions(inspection.options, context.settings);
  // The scan meets the same encoding again, and says so then.
  const quiet = { signal: context.signal, notify: () => undefined };
  const { schema } = inspection;
  const seen = new RecordType(options);
  const verdict = canSurvey(inspection, options) ? await survey(inspection, seen, quiet, context) : 'unsurveyed';
  // Only our own reader can say on which line FAILFAST fails.
  const isInferred = verdict === 'regular' || (verdict === 'irregular' && options.mode !== 'FAILFAST');
  if (!schema && !isInferred) await inferFromAll(inspection, seen, quiet);
  const fields = schema ?? seen.fields();
  if (fields.length === 0) throw errors.schemaNotInferred('json');
  if (verdict !== 'regular' || corruptPosition(fields, options) >= 0) return { fields };
  checkColumnNames(structType(fields));
  const regular = { zoned: fields.map(({ name }) => seen.zoned.has(name)) };
  return (await readsWithoutFault({ files: inspection.files, fields, regular }, options, context))
    ? { fields, regular }
    : { fields };
}

function canSurvey(inspection: Inspection, options: JsonFileOptions): boolean {
  const { multiLine, primitivesAsString, prefersDecimal, inferTimestamp } = options;
  const { schema } = inspection;
  const hasEmptyPart = (type: DataType): boolean => type.kind === 'void' || (type.kind === 'struct' && !type.fields[0]);
  const suits = schema
    ? !containsType(structType(schema), hasEmptyPart)
    : !primitivesAsString && !prefersDecimal && !inferTimestamp;
  return suits && !multiLine && isWorthSurveying(inspection);
}

async function survey(
  inspection: Inspection,
  seen: RecordType,
  quiet: ReadContext,
  context: SourceContext,
): Promise<Verdict> {
  const { files, schema } = inspection;
  for await (const texts of jsonRecords(files[0]?.path ?? '', seen.options, quiet)) {
    for (const text of texts) if (seen.add(text) && schema) seen.noteOffsets(text);
    break;
  }
  const pattern = (): string | undefined => {
    const fields = fieldsOf(schema ? overlay(structType(schema), seen.type) : seen.type);
    const zoned = fields.map(({ name }) => seen.zoned.has(name));
    return jsonLinePattern(fields, zoned, seen.options);
  };
  const learn = (strays: readonly string[]): boolean => {
    const before = seen.type;
    for (const text of strays) seen.add(text);
    return seen.type !== before;
  };
  return surveyLines({ files, begin: pattern, learn, isSettled: () => schema !== undefined }, context);
}

/** The given type, with the fields that the files have besides, since a line's pattern must cover those too. */
function overlay(given: DataType, seen: DataType | undefined): DataType {
  if (given.kind === 'array')
    return arrayType(overlay(given.element, seen?.kind === 'array' ? seen.element : undefined));
  if (given.kind !== 'struct') return given;
  const others = new Map(fieldsOf(seen).map((each) => [each.name, each]));
  const own = given.fields.map((each) => ({ ...each, type: overlay(each.type, others.get(each.name)?.type) }));
  for (const { name } of own) others.delete(name);
  return structType([...own, ...others.values()]);
}

async function inferFromAll({ files }: Inspection, seen: RecordType, context: ReadContext): Promise<void> {
  for (const { path } of files) {
    let line = 0;
    for await (const texts of jsonRecords(path, seen.options, context)) {
      for (const text of texts) {
        line++;
        if (!seen.add(text) && seen.options.mode === 'FAILFAST')
          throw errors.malformedWhileInferring(placeIn(path, line));
      }
    }
  }
}
