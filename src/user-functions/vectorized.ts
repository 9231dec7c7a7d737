/** Applies a function that takes and gives whole Arrow vectors. */
import * as arrow from 'apache-arrow';
import { readerOf, typeOf } from '../dataframe/from-arrow.js';
import { arrowField, recordBatchOf } from '../dataframe/to-arrow.js';
import { converter } from '../dataframe/to-javascript.js';
import type { Batch } from '../engine/batch.js';
import { errors } from '../errors/index.js';
import { field } from '../types/data-type.js';
import { typeName } from '../types/type-name.js';
import type { Value } from '../types/value.js';
import type { Invocation } from './invocation.js';
import { shown } from './values.js';

export function applyToVectors(
  evaluate: (...vectors: unknown[]) => unknown,
  batch: Batch,
  invocation: Invocation,
): Value[] {
  const schema = new arrow.Schema(batch.types.map((type, i) => arrowField(field(`_${i}`, type))));
  const vectors = recordBatchOf(schema, batch).data.children.map((data) => new arrow.Vector([data]));
  const result = invocation.attempt(() => evaluate(...vectors));
  const values = valuesOf(result, invocation);
  if (values?.length === batch.rowCount) return values;
  const given = values ? `${values.length} value(s)` : shown(result);
  throw errors.functionResultLength(invocation.site.name, batch.rowCount, given);
}

function valuesOf(result: unknown, invocation: Invocation): Value[] | undefined {
  if (isVector(result)) return valuesOfVector(result, invocation);
  if (!Array.isArray(result) && !ArrayBuffer.isView(result)) return undefined;
  const items = result as ArrayLike<unknown>;
  const values: Value[] = [];
  for (let i = 0; i < items.length; i++) values.push(invocation.toValue(items[i]));
  return values;
}

/** Told by its shape, as the user may have a copy of the library that is not ours. */
function isVector(result: unknown): result is arrow.Vector<arrow.DataType> {
  return (
    typeof result === 'object' && result !== null && 'type' in result && 'data' in result && 'getChildAt' in result
  );
}

/** A vector of the declared type is taken as it is, to the microsecond. The values of any other are converted one by one. */
function valuesOfVector(vector: arrow.Vector<arrow.DataType>, { site, toValue }: Invocation): Value[] {
  const type = typeOf(vector.type);
  const values: Value[] = [];
  for (const data of vector.data) {
    const read = readerOf(data);
    for (let i = 0; i < data.length; i++) values.push(read(i));
  }
  if (typeName(type) === typeName(site.returns)) return values;
  const convert = converter(type, site.zone);
  return values.map((value) => toValue(convert(value)));
}
