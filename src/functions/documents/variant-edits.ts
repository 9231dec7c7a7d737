/** Functions that give a changed copy of a VARIANT. */
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { join, sql } from '../../engine/duckdb/sql.js';
import { errors, SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { literal } from '../../plan/typed/expression.js';
import { checkCast } from '../../types/cast-rules.js';
import { arrayType, BOOLEAN, STRING, VARIANT } from '../../types/data-type.js';
import { decodeVariant } from '../../types/variant/decode.js';
import { appendAt, deleteAt, insertAt, setAt, withoutNulls } from '../../types/variant/edit.js';
import { encodeVariant } from '../../types/variant/encode.js';
import { parseVariantPath, type PathStep } from '../../types/variant/path.js';
import type { Variant } from '../../types/variant/variant.js';
import { type Example, scalar, type ScalarFunction } from '../definition.js';
import { defaulted, rest } from '../signature.js';
import { exactly } from './arguments.js';

const TRUE = defaulted(BOOLEAN, literal(BOOLEAN, true));
/** The faults for which a try_ function gives NULL. */
const FORGIVEN = new Set(['VARIANT_PATH_TYPE_MISMATCH', 'VARIANT_DUPLICATE_KEY']);

function stepsOf(path: string, name: string, takesWhole = false): PathStep[] {
  const steps = parseVariantPath(path);
  if (!steps || (steps.length === 0 && !takesWhole)) throw errors.invalidVariantPath(name, path);
  if (steps.length > LIMITS.documentDepth) throw errors.limitExceeded('steps in a path', LIMITS.documentDepth);
  return steps;
}

interface Edit {
  readonly name: string;
  readonly summary: string;
  readonly example: Example;
  /** Whether the path may be `$` alone. */
  readonly takesWhole?: boolean;
  /** The name of a last argument that is true by default. */
  readonly flag?: string;
  readonly apply: (variant: Variant, path: readonly PathStep[], value: Variant, flag: boolean) => Variant;
}

function editor({ name, summary, example, takesWhole, flag, apply }: Edit): ScalarFunction {
  const forgives = name.startsWith('try_');
  const edit = hostFunction({
    parameters: [VARIANT, STRING, VARIANT, BOOLEAN],
    returns: VARIANT,
    run: (bytes: Uint8Array, path: string, value: Uint8Array, isSet: boolean) => {
      try {
        return encodeVariant(apply(decodeVariant(bytes), stepsOf(path, name, takesWhole), decodeVariant(value), isSet));
      } catch (error) {
        if (forgives && error instanceof SqlError && FORGIVEN.has(error.condition)) return null;
        throw error;
      }
    },
  });
  return scalar({
    name,
    usage: `variant, path, value${flag ? `[, ${flag}]` : ''}`,
    summary,
    examples: [example],
    parameters: [VARIANT, 'any', 'any', ...(flag ? [TRUE] : [])],
    coerce: ([variant, path, value, ...flags], resolution) => {
      checkCast(value.type, VARIANT, 'ansi');
      return [variant, exactly(STRING, path, 2, resolution), resolution.cast(value, VARIANT), ...flags];
    },
    returns: VARIANT,
    nullable: (args) => forgives || args.some((arg) => arg.nullable),
    lower: ([variant, path, value, isSet = sql`TRUE`]) => edit(variant, path, value, isSet),
  });
}

function withTry(edit: Edit, failing: string): ScalarFunction[] {
  const name = `try_${edit.name}`;
  const summary = `Like ${edit.name}, but gives NULL where the path does not suit what the VARIANT holds.`;
  const example = { sql: `${name}(parse_json('{"age":90}'), '${failing}', 1)`, result: null };
  return [editor(edit), editor({ ...edit, name, summary, example })];
}

const deletePaths = hostFunction({
  parameters: [VARIANT, arrayType(STRING)],
  returns: VARIANT,
  run: (bytes: Uint8Array, paths: readonly (string | null)[]) => {
    const steps = paths.filter((path) => path !== null).map((path) => stepsOf(path, 'variant_delete'));
    return encodeVariant(steps.reduce(deleteAt, decodeVariant(bytes)));
  },
});

const variantDelete = scalar({
  name: 'variant_delete',
  usage: 'variant, path, …',
  summary:
    'Removes what each path leads to, one after another. A NULL path, or one that leads nowhere, is passed over.',
  examples: [
    { sql: `variant_delete(parse_json('{"age":90,"rings":[3,4]}'), '$.age', '$.rings[0]')`, result: '{"rings":[4]}' },
  ],
  parameters: [VARIANT, rest('any', 1)],
  coerce: ([variant, paths], resolution) => [
    variant,
    ...paths.map((path, i) => exactly(STRING, path, i + 2, resolution)),
  ],
  returns: VARIANT,
  nullable: ([variant]) => variant.nullable,
  lower: ([variant, paths]) => deletePaths(variant, sql`[${join(paths)}]`),
});

const stripNulls = hostFunction({
  parameters: [VARIANT, BOOLEAN],
  returns: VARIANT,
  run: (bytes: Uint8Array, inArrays: boolean) => encodeVariant(withoutNulls(decodeVariant(bytes), inArrays)),
});

const variantStripNulls = scalar({
  name: 'variant_strip_nulls',
  usage: 'variant[, in_arrays]',
  summary: 'Removes the members that are null at any depth, and such items of arrays unless in_arrays is false.',
  examples: [{ sql: `variant_strip_nulls(parse_json('{"age":null,"rings":[null,4]}'))`, result: '{"rings":[4]}' }],
  parameters: [VARIANT, TRUE],
  returns: VARIANT,
  lower: ([variant, inArrays]) => stripNulls(variant, inArrays),
});

export const variantEdits = [
  ...withTry(
    {
      name: 'variant_set',
      summary: 'Puts the value at the path, making what is missing on the way unless create is false.',
      example: {
        sql: `variant_set(parse_json('{"age":90}'), '$.bark.hue', 'grey')`,
        result: '{"age":90,"bark":{"hue":"grey"}}',
      },
      flag: 'create',
      apply: setAt,
    },
    '$.age.years',
  ),
  ...withTry(
    {
      name: 'variant_insert',
      summary: 'Adds the value under a new key, or before the item at an index.',
      example: { sql: "variant_insert(parse_json('[3,5]'), '$[1]', 4)", result: '[3,4,5]' },
      apply: insertAt,
    },
    '$.age',
  ),
  ...withTry(
    {
      name: 'variant_array_append',
      summary: 'Adds the value to the end of the array at the path, if anything is there.',
      example: { sql: `variant_array_append(parse_json('{"rings":[3]}'), '$.rings', 4)`, result: '{"rings":[3,4]}' },
      takesWhole: true,
      apply: appendAt,
    },
    '$.age',
  ),
  variantDelete,
  variantStripNulls,
];
