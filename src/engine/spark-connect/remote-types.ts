/** Our types from those that the cluster reports. */
import * as types from '../../types/data-type.js';
import type { DataType, Field } from '../../types/data-type.js';
import { DAY_TIME_UNITS, YEAR_MONTH_UNITS } from '../../types/datetime/interval-format.js';
import type { Member, RemoteType } from './protocol/messages.js';

export interface ClusterFields {
  readonly fields: readonly Field[];
  /** The columns of types that we lack, which `fields` leaves out. */
  readonly unreadable: readonly { readonly name: string; readonly type: string }[];
}

const PLAIN: readonly DataType[] = [
  types.VOID,
  types.BINARY,
  types.BOOLEAN,
  types.TINYINT,
  types.SMALLINT,
  types.INT,
  types.BIGINT,
  types.FLOAT,
  types.DOUBLE,
  types.DATE,
  types.TIMESTAMP,
  types.TIMESTAMP_NTZ,
  types.CALENDAR_INTERVAL,
  types.VARIANT,
];

class Unreadable extends Error {}

export function fieldsFrom(schema: RemoteType): ClusterFields {
  const fields: Field[] = [];
  const unreadable: ClusterFields['unreadable'][number][] = [];
  for (const member of schema.struct?.members ?? []) {
    try {
      fields.push(fieldFrom(member));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      unreadable.push({ name: member.name ?? '', type: error.message });
    }
  }
  return { fields, unreadable };
}

/** Spark reports a CHAR or VARCHAR column as a string, with its declared type beside its comment. */
function fieldFrom({ name = '', type, nullable = false, metadata = '{}' }: Member): Field {
  const { comment, __CHAR_VARCHAR_TYPE_STRING: declared } = JSON.parse(metadata) as Record<string, unknown>;
  const [, kind, length] = /^(char|varchar)\((\d+)\)$/.exec(typeof declared === 'string' ? declared : '') ?? [];
  const own = typeFrom(kind ? { [kind]: { size: Number(length) } } : type);
  return { name, type: own, nullable, ...(typeof comment === 'string' && { comment }) };
}

function typeFrom(remote: RemoteType): DataType {
  const { decimal, string, char, varchar, time, yearMonth, dayTime, array, map, struct } = remote;
  const bounded = char ?? varchar;
  if (decimal) return types.decimalType(decimal.precision ?? 10, decimal.scale ?? 0);
  if (string?.collation && string.collation !== 'UTF8_BINARY')
    throw new Unreadable(`STRING COLLATE ${string.collation}`);
  if (string) return types.STRING;
  if (bounded) return { kind: 'string', bound: { kind: char ? 'char' : 'varchar', length: bounded.size ?? 0 } };
  if (time && (time.size ?? 6) <= 6) return { kind: 'time', precision: time.size ?? 6 };
  if (yearMonth) {
    const [start = 'year', end = 'month'] = [yearMonth.start, yearMonth.end].map((i) => YEAR_MONTH_UNITS[i ?? -1]);
    return { kind: 'year_month_interval', start, end };
  }
  if (dayTime) {
    const [start = 'day', end = 'second'] = [dayTime.start, dayTime.end].map((i) => DAY_TIME_UNITS[i ?? -1]);
    return { kind: 'day_time_interval', start, end };
  }
  if (array) return types.arrayType(typeFrom(array.element), array.containsNull ?? false);
  if (map) return types.mapType(typeFrom(map.key), typeFrom(map.value), map.containsNull ?? false);
  if (struct) return types.structType(struct.members.map(fieldFrom));
  const [name = 'unknown'] = Object.keys(remote);
  const plain = PLAIN.find(({ kind }) => kind === name);
  if (!plain) throw new Unreadable(name === 'userDefined' ? 'user-defined' : name.toUpperCase());
  return plain;
}
