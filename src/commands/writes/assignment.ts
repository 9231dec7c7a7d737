/** Store assignment: which values may be written to a column without a cast being asked for, and how they convert. */
import { nameKey } from '../../../catalog/index.js';
import type { Analyzer } from '../../analyzer/index.js';
import { isInterval } from '../../functions/datetime/arguments.js';
import { errors, known, type SqlError } from '../../errors/index.js';
import { foldCast } from '../../functions/casts/index.js';
import { type Expression, fieldAccess, literal, structOf } from '../../plan/typed/expression.js';
import { canCast, canUpCast } from '../../types/cast-rules.js';
import {
  containsType,
  type DataType,
  type Field,
  isIntegral,
  isNested,
  STRING,
  type StructType,
  withoutBounds,
} from '../../types/data-type.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { typeSql } from '../../types/type-name.js';
import type { TypedValue, Value } from '../../types/value.js';

const POLICY = 'spark.sql.storeAssignmentPolicy';

type Target = Pick<Field, 'name' | 'type'>;

/**
 * What a plain value becomes in a column, where that is clear at once. Undefined leaves it to `Assigner` and the engine,
 * which is also where every error comes from.
 */
export function storedValue(
  { type: from, value }: TypedValue,
  to: DataType,
  settings: QuerySettings,
): Value | undefined {
  if (isNested(to) || settings.conf[POLICY] !== undefined || !canCast(from, to, 'store')) return undefined;
  // PostgreSQL rounds where Spark cuts off, and writes numbers and times as other text.
  const isExact = from.kind === to.kind || from.kind === 'void' || (isIntegral(from) && to.kind !== 'string');
  if (settings.dialect === 'postgres' && !isExact && to.kind !== 'decimal' && to.kind !== 'double') return undefined;
  const converted = foldCast(literal(from, value), to.kind === 'string' ? STRING : to, {
    mode: 'store',
    settings,
  })?.value;
  if (to.kind !== 'string' || !to.bound || typeof converted !== 'string') return converted;
  const { kind, length } = to.bound;
  if (kind === 'varchar' && converted.length <= length) return converted;
  const room = length - [...converted].length;
  return room < 0 ? undefined : converted + ' '.repeat(kind === 'char' ? room : 0);
}

export class Assigner {
  private readonly policy: string;

  constructor(
    private readonly analyzer: Analyzer,
    private readonly settings: QuerySettings,
    /** As errors name it. */
    private readonly table: string,
  ) {
    this.policy = settings.conf[POLICY]?.toLowerCase() ?? 'ansi';
  }

  /** The value as one of the column's type. The fields of structs are matched by position. */
  assign(value: Expression, { name, type }: Target): Expression {
    const { analyzer } = this;
    const stored = value.kind === 'literal' ? storedValue(value, type, this.settings) : undefined;
    if (stored !== undefined) return literal(withoutBounds(type), stored);
    // PostgreSQL's quoted literal has no type until it meets one.
    // Its one kind of interval goes into a column of either of Spark's.
    const isUntyped =
      this.settings.dialect === 'postgres' &&
      ((value.kind === 'literal' && value.type.kind === 'string') || (isInterval(value.type) && isInterval(type)));
    if (isUntyped || (this.policy === 'legacy' && canCast(value.type, type, 'legacy'))) {
      return analyzer.cast(analyzer.cast(value, withoutBounds(type), isUntyped ? 'ansi' : 'legacy'), type, 'store');
    }
    this.check(value.type, type, name);
    return analyzer.cast(value, type, 'store');
  }

  /** The same, with the fields of structs matched by name, at any depth. */
  assignByName(value: Expression, target: Target): Expression {
    return this.assign(this.reordered(value, target.type, target.name), target);
  }

  /** For each target, the position of the source with its name, if there is one. No source may be left over. */
  matchNames(sources: readonly Target[], targets: readonly Target[], within?: string): (number | undefined)[] {
    const positions = targets.map(({ name }) => {
      const matches = sources.flatMap((source, i) => (nameKey(source.name) === nameKey(name) ? [i] : []));
      if (matches.length > 1) throw this.misfit('AMBIGUOUS_COLUMN_NAME', `several are named ${name}`);
      return matches[0];
    });
    const extra = sources.filter((_, i) => !positions.includes(i)).map(({ name }) => name);
    if (extra.length === 0) return positions;
    const list = extra.join(', ');
    throw within
      ? this.misfit('EXTRA_STRUCT_FIELDS', `${within} has no field ${list}`)
      : this.misfit('EXTRA_COLUMNS', `it takes no column ${list}`);
  }

  private check(from: DataType, to: DataType, path: string): void {
    if (from.kind === 'struct' && to.kind === 'struct') return this.checkFields(from, to, path);
    if (from.kind === 'array' && to.kind === 'array') return this.check(from.element, to.element, `${path}.element`);
    if (from.kind === 'map' && to.kind === 'map') {
      this.check(from.key, to.key, `${path}.key`);
      return this.check(from.value, to.value, `${path}.value`);
    }
    if (this.policy === 'strict' ? canUpCast(from, to) : canCast(from, to, 'store')) return;
    throw this.misfit(
      'CANNOT_SAFELY_CAST',
      `${path} is ${typeSql(to)}, and ${typeSql(from)} does not become that without a CAST`,
    );
  }

  private checkFields(from: StructType, to: StructType, path: string): void {
    const counts = `${path} has ${to.fields.length} field(s), not ${from.fields.length}`;
    if (from.fields.length < to.fields.length) throw this.misfit('STRUCT_MISSING_FIELDS', counts);
    if (from.fields.length > to.fields.length) throw this.misfit('EXTRA_STRUCT_FIELDS', counts);
    to.fields.forEach(({ name, type }, i) => this.check(known(from.fields[i]).type, type, `${path}.${name}`));
  }

  private reordered(value: Expression, to: DataType, path: string): Expression {
    const { analyzer } = this;
    const from = value.type;
    if (!containsType(to, ({ kind }) => kind === 'struct')) return value;
    if (from.kind === 'struct' && to.kind === 'struct')
      return analyzer.let(value, (struct) => this.reorderedFields(struct, from, to, path));
    if (from.kind === 'array' && to.kind === 'array') {
      const element = { type: from.element, nullable: from.containsNull };
      return analyzer.call(
        'transform',
        value,
        analyzer.lambda([element], (item) => this.reordered(item, to.element, `${path}.element`)),
      );
    }
    if (from.kind !== 'map' || to.kind !== 'map') return value;
    return analyzer.let(value, (map) => {
      const side = (name: string, element: DataType): Expression =>
        this.reordered(analyzer.call(name, map), { kind: 'array', element, containsNull: true }, path);
      return analyzer.call('map_from_arrays', side('map_keys', to.key), side('map_values', to.value));
    });
  }

  private reorderedFields(struct: Expression, from: StructType, to: StructType, path: string): Expression {
    const items = this.matchNames(from.fields, to.fields, path).map((position, i) => {
      const { name, type } = known(to.fields[i]);
      if (position === undefined) throw this.misfit('CANNOT_FIND_DATA', `nothing is given for ${path}.${name}`);
      return this.reordered(fieldAccess(struct, position), type, `${path}.${name}`);
    });
    const rebuilt = structOf(
      to.fields.map(({ name }) => name),
      items,
    );
    return this.analyzer.call('when', this.analyzer.call('isnull', struct), literal(rebuilt.type, null), rebuilt);
  }

  private misfit(variant: string, fault: string): SqlError {
    return errors.incompatibleData(variant, this.table, fault);
  }
}
