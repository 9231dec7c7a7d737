/** Adds, replaces and drops the fields of a struct, for `Column.withField` and `Column.dropFields`. */
import { errors } from '../../errors/index.js';
import { type Expression, fieldAccess, literal, literalValue, structOf } from '../../plan/typed/expression.js';
import { derived, type Resolution } from '../definition.js';
import { rest } from '../signature.js';
import { STRING } from '../../types/data-type.js';

interface Part {
  readonly name: string;
  readonly value: Expression;
}

/** Sets every field at the path to the value, or drops it where there is none. A NULL struct stays NULL. */
function edited(
  struct: Expression,
  path: readonly string[],
  value: Expression | undefined,
  resolution: Resolution,
): Expression {
  const { type } = struct;
  if (type.kind !== 'struct') throw errors.wrongArgumentType('update_fields', 1, 'STRUCT', type);
  const [name = '', ...inner] = path;
  const isMeant = (part: Part): boolean =>
    part.name === name || (!resolution.settings.caseSensitive && part.name.toLowerCase() === name.toLowerCase());
  const editedInside = ([only, ...others]: readonly Part[]): Expression => {
    if (!only) throw errors.unresolvedField(name, []);
    if (others.length > 0) throw errors.ambiguousField(name);
    return edited(only.value, inner, value, resolution);
  };
  return resolution.let(struct, (bound) => {
    const parts = type.fields.map((field, i): Part => ({ name: field.name, value: fieldAccess(bound, i) }));
    const next = inner.length > 0 ? editedInside(parts.filter(isMeant)) : value;
    const replacement = next ? [{ name, value: next }] : [];
    const kept = parts.some(isMeant)
      ? parts.flatMap((part) => (isMeant(part) ? replacement : [part]))
      : [...parts, ...replacement];
    if (kept.length === 0)
      throw errors.typeMismatch('CANNOT_DROP_ALL_FIELDS', 'A struct must keep at least one field.');
    const rebuilt = structOf(
      kept.map((part) => part.name),
      kept.map((part) => part.value),
    );
    return bound.nullable
      ? resolution.call('if', resolution.call('isnull', bound), literal(rebuilt.type, null), rebuilt)
      : rebuilt;
  });
}

function namesOf(path: readonly Expression[]): string[] {
  return path.map((name) => {
    const text = literalValue(name);
    if (typeof text !== 'string') throw errors.fieldNameNotText();
    return text;
  });
}

const UNLISTED = { usage: '', summary: '', examples: [], internal: true };

const withField = derived({
  ...UNLISTED,
  name: 'with field',
  parameters: ['any', 'any', rest(STRING, 1)],
  label: ([struct, value]) => `update_fields(${struct}, WithField(${value}))`,
  expand: ([struct, value, path], resolution) => edited(struct, namesOf(path), value, resolution),
});

const dropField = derived({
  ...UNLISTED,
  name: 'drop field',
  parameters: ['any', rest(STRING, 1)],
  label: ([struct]) => `update_fields(${struct}, dropfield())`,
  expand: ([struct, path], resolution) => edited(struct, namesOf(path), undefined, resolution),
});

export const structEdits = [withField, dropField];
