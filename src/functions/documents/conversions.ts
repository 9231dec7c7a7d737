/** The three functions that each of JSON, CSV and XML has: from text, to text, and the schema of a sample. */
import { errors } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { containsKind } from '../../plan/typed/traversal.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { OptionReader } from '../../sources/options.js';
import type { Fault } from '../../sources/records/parsed-record.js';
import { corruptPosition, recordOptions } from '../../sources/records/record-options.js';
import { type DataType, STRING, structType, VARIANT } from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeSql } from '../../types/type-name.js';
import type { Row, Value } from '../../types/value.js';
import { derived, type DerivedFunction, type Example, scalar, type ScalarFunction } from '../definition.js';
import { exactly, firstLabel, OPTIONS, optionsOf, SCHEMA, schemaOf } from './arguments.js';
import { type Recipe, specialized } from './specialized.js';

interface Help {
  readonly name: string;
  readonly summary: string;
  readonly examples: readonly Example[];
}

/** As much of a document as could be read. Undefined stands for text that holds no document and is no fault. */
export type Reading = { readonly value: Value; readonly fault: Fault | undefined } | undefined;

interface ReaderParts extends Help {
  /** Throws for a type that the format cannot be read as. */
  readonly check: (type: DataType) => void;
  readonly reader: (type: DataType, options: Options, settings: QuerySettings) => (text: string) => Reading;
  /** True where every text gives a value. */
  readonly total?: boolean;
}

/** A mode that Spark does not know counts as PERMISSIVE. */
function withKnownMode(given: Options, name: string): Options {
  const mode = new OptionReader(given).text('mode')?.toUpperCase();
  if (mode === 'DROPMALFORMED') throw errors.cannotDropMalformed(name);
  const others = Object.entries(given).filter(([key]) => key.toLowerCase() !== 'mode');
  return Object.fromEntries(mode === 'FAILFAST' ? [...others, ['mode', mode]] : others);
}

/** With the option singleVariantColumn, the one field of the struct takes the whole document. */
function structReader(
  parts: ReaderParts,
  type: DataType,
  given: Options,
  settings: QuerySettings,
): (text: string) => Reading {
  const column = new OptionReader(given).text('singleVariantColumn');
  const others = Object.fromEntries(
    Object.entries(given).filter(([key]) => key.toLowerCase() !== 'singlevariantcolumn'),
  );
  if (column === undefined || type.kind !== 'struct') return parts.reader(type, others, settings);
  const [only] = type.fields;
  if (type.fields.length !== 1 || only?.name !== column || only.type.kind !== 'variant')
    throw errors.invalidOption('singleVariantColumn', column, "the name of the schema's only column, a VARIANT");
  const read = parts.reader(VARIANT, others, settings);
  return (text) => {
    const reading = read(text);
    return reading && { ...reading, value: [reading.value] };
  };
}

/** A malformed document is an error, or else gives what could be read, with its text in the column for that. */
function forgivingReader(parts: ReaderParts, { to, settings, options: written }: Recipe): (text: string) => Value {
  const given = withKnownMode(written, parts.name);
  const options = recordOptions(new OptionReader(given), settings);
  const corrupt = to.kind === 'struct' ? corruptPosition(to.fields, options) : -1;
  const fields = to.kind === 'struct' ? to.fields.filter((_, i) => i !== corrupt) : undefined;
  const read = structReader(parts, fields ? structType(fields) : to, given, settings);
  return (text) => {
    const reading = read(text);
    if (reading?.fault && options.mode === 'FAILFAST')
      throw errors.malformedDocument(parts.name, text, reading.fault());
    if (!reading || !fields) return reading?.value ?? null;
    const row = (reading.value as Row | null) ?? fields.map(() => null);
    return corrupt < 0 ? row : [...row.slice(0, corrupt), reading.fault ? text : null, ...row.slice(corrupt)];
  };
}

export function fromText(parts: ReaderParts): ScalarFunction {
  const { name, summary, examples, check, total } = parts;
  const read = specialized((recipe) => forgivingReader(parts, recipe));
  return scalar({
    name,
    usage: 'text, schema[, options]',
    summary,
    examples,
    parameters: ['any', SCHEMA, OPTIONS],
    coerce: ([text, schema, options], resolution) => {
      const type = schemaOf(schema, name);
      optionsOf(options, name);
      check(type);
      return [exactly(STRING, text, 1, resolution), schema, ...(options ? [options] : [])];
    },
    label: (labels, resolution, [, schema]) =>
      schemaOf(schema, name).kind === 'map' ? 'entries' : firstLabel(labels, resolution),
    returns: ([, schema]) => schemaOf(schema, name),
    nullable: ([text]) => text.nullable || !total,
    lower: ([text], { args, type, settings }) =>
      read({ from: STRING, to: type, settings, options: optionsOf(args[2], name) }, text),
  });
}

interface WriterParts extends Help {
  /** Throws for a type that the format cannot hold. */
  readonly check: (type: DataType) => void;
  readonly writer: (type: DataType, options: Options, settings: QuerySettings) => (value: Value) => string | null;
}

export function toText({ name, summary, examples, check, writer }: WriterParts): ScalarFunction {
  const write = specialized(({ from, options, settings }) => writer(from, options, settings));
  return scalar({
    name,
    usage: 'value[, options]',
    summary,
    examples,
    parameters: ['any', OPTIONS],
    label: firstLabel,
    expand: ([value, options]) => {
      optionsOf(options, name);
      if (value.type.kind === 'void') return literal(STRING, null);
      check(value.type);
      return undefined;
    },
    returns: STRING,
    nullable: true,
    lower: ([value], { args, settings }) =>
      write({ from: args[0].type, to: STRING, settings, options: optionsOf(args[1], name) }, value),
  });
}

interface InferenceParts extends Help {
  readonly infer: (text: string, options: Options, settings: QuerySettings) => DataType;
}

function sampleText(sample: Expression, name: string): string {
  const text = literalValue(sample);
  if (text === undefined) throw errors.argumentNotConstant(name, 1);
  if (text === null) throw errors.typeMismatch('UNEXPECTED_NULL', `The sample given to ${name} cannot be NULL.`);
  if (typeof text !== 'string') throw errors.wrongArgumentType(name, 1, 'STRING', sample.type);
  return text;
}

export function schemaOfSample({ name, summary, examples, infer }: InferenceParts): DerivedFunction {
  return derived({
    name,
    usage: 'sample[, options]',
    summary,
    examples,
    parameters: [SCHEMA, OPTIONS],
    label: firstLabel,
    expand: ([sample, options], resolution) => {
      if (containsKind(sample, 'parameter')) return resolution.cast(sample, STRING);
      const given = withKnownMode(optionsOf(options, name), name);
      return literal(STRING, typeSql(infer(sampleText(sample, name), given, resolution.settings)));
    },
  });
}
