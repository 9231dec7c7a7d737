/** Resolves `base.name` and `base[index]`. */
import { errors } from '../../errors/index.js';
import { type Expression, fieldAccess, literal } from '../../plan/typed/expression.js';
import { STRING, type StructType } from '../../types/data-type.js';
import { nearNames, sameName } from '../names.js';
import type { Context } from '../scope.js';
import { labelOf } from './label.js';
import { resolutionIn } from './resolution.js';

export function fieldIndex({ fields }: StructType, name: string, context: Context): number {
  const matches = fields.flatMap((field, i) => (sameName(field.name, name, context.names.settings) ? [i] : []));
  if (matches.length > 1) throw errors.ambiguousField(name);
  const names = fields.map((field) => field.name);
  if (matches[0] === undefined) throw errors.unresolvedField(name, nearNames(name, names));
  return matches[0];
}

/** A field of a struct, that field of every struct in an array, or a map's value under the name. */
export function extractField(base: Expression, name: string, context: Context): Expression {
  const { type } = base;
  const label = `${labelOf(base, context)}.${name}`;
  if (type.kind === 'struct') return { ...fieldAccess(base, fieldIndex(type, name, context)), label };
  if (type.kind !== 'array' || type.element.kind !== 'struct') return subscript(base, literal(STRING, name), context);
  const index = fieldIndex(type.element, name, context);
  const resolution = resolutionIn(context);
  const pick = resolution.lambda([{ type: type.element, nullable: type.containsNull }], (item) =>
    fieldAccess(item, index),
  );
  return { ...resolution.call('transform', base, pick), label };
}

export function extractItem(base: Expression, index: Expression, context: Context): Expression {
  const { type } = base;
  const name = index.kind === 'literal' && typeof index.value === 'string' ? index.value : undefined;
  const hasFields = type.kind === 'struct' || (type.kind === 'array' && type.element.kind === 'struct');
  if (hasFields && name !== undefined) return extractField(base, name, context);
  if (type.kind === 'struct') throw errors.fieldNameNotText();
  return subscript(base, index, context);
}

function subscript(base: Expression, index: Expression, context: Context): Expression {
  const label = `${labelOf(base, context)}[${labelOf(index, context)}]`;
  if (base.type.kind === 'void') return { ...base, label };
  if (base.type.kind !== 'array' && base.type.kind !== 'map')
    throw errors.nothingToExtract(labelOf(base, context), base.type);
  return { ...resolutionIn(context).call('[]', base, index), label };
}
