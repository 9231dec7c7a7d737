/** Makes the internal records that temporal arithmetic resolves to, from one definition of each operation. */
import { genericHostFunction } from '../../engine/duckdb/host-call.js';
import { constant } from '../../engine/duckdb/representation.js';
import { integer, type Sql, sql, text } from '../../engine/duckdb/sql.js';
import { known } from '../../errors/index.js';
import { type Expression, literal, literalValue } from '../../plan/typed/expression.js';
import { BOOLEAN, type DataType, INT, STRING } from '../../types/data-type.js';
import { type Zone, zoneOf } from '../../types/datetime/zone.js';
import type { QuerySettings } from '../../types/query-settings.js';
import type { Value } from '../../types/value.js';
import { type Lowering, type Resolution, scalar, type ScalarFunction } from '../definition.js';
import { attempt } from './failure.js';

export interface OperationContext {
  /** The session's zone, or UTC where the left operand is a TIMESTAMP_NTZ. */
  readonly zone: Zone;
  readonly ansi: boolean;
  /** The right operand's scale, if it is a decimal. */
  readonly scale: number | undefined;
}

type Operands = readonly [Expression, Expression];

interface OperationSpec<Left, Right> {
  readonly name: string;
  readonly returns: DataType | ((left: DataType, right: DataType) => DataType);
  /** Whether Spark marks the result as nullable though neither operand is. */
  readonly alwaysNullable?: boolean;
  /** The definition. It folds constants, and runs on columns wherever `native` does not. */
  readonly compute: (left: Left, right: Right, context: OperationContext) => Value;
  readonly native?: (left: Sql, right: Sql, call: Lowering<Operands>) => Sql | undefined;
  /** The rows for which `native` is exact, where that is not all of them. */
  readonly nativeWhen?: (left: Sql, right: Sql) => Sql;
}

export interface Operation {
  readonly records: readonly ScalarFunction[];
  /** `quiet` gives NULL in place of an error, as `try_add` does. */
  resolve(left: Expression, right: Expression, resolution: Resolution, quiet?: boolean): Expression;
}

const NO_SCALE = -1;

function zoneNameOf([left]: Operands, settings: QuerySettings): string {
  return left.type.kind === 'timestamp_ntz' ? 'UTC' : settings.timeZone;
}

function scaleOf([, { type }]: Operands): number {
  return type.kind === 'decimal' ? type.scale : NO_SCALE;
}

export function operation<Left extends Value, Right extends Value>(spec: OperationSpec<Left, Right>): Operation {
  const run = (left: Left, right: Right, zone: string, scale: number, ansi: boolean, quiet: boolean): Value => {
    const context = { zone: zoneOf(zone), ansi: ansi || quiet, scale: scale === NO_SCALE ? undefined : scale };
    return quiet ? (attempt(() => spec.compute(left, right, context)) ?? null) : spec.compute(left, right, context);
  };
  const host = genericHostFunction({ run });
  const typeOf = ([left, right]: Operands): DataType =>
    typeof spec.returns === 'function' ? spec.returns(left.type, right.type) : spec.returns;

  const lower = (left: Sql, right: Sql, call: Lowering<Operands>, quiet: boolean): Sql => {
    const { args, type, settings } = call;
    const native = quiet ? undefined : spec.native?.(left, right, call);
    const signature = { parameters: [args[0].type, args[1].type, STRING, INT, BOOLEAN, BOOLEAN], returns: type };
    const flags = [settings.ansi, quiet].map((flag) => constant(BOOLEAN, flag));
    const general = host(signature, left, right, text(zoneNameOf(args, settings)), integer(scaleOf(args)), ...flags);
    if (!native || !spec.nativeWhen) return native ?? general;
    return sql`CASE WHEN ${spec.nativeWhen(left, right)} THEN ${native} ELSE ${general} END`;
  };

  /** A constant that fails is left to run time, where a CASE may never reach it. */
  const fold = (args: Operands, { settings }: Resolution, quiet: boolean): Expression | undefined => {
    const [left, right] = args.map(literalValue);
    if (left === undefined || right === undefined) return undefined;
    if (left === null || right === null) return literal(typeOf(args), null);
    const value = attempt(() =>
      run(left as Left, right as Right, zoneNameOf(args, settings), scaleOf(args), settings.ansi, quiet),
    );
    return value === undefined ? undefined : literal(typeOf(args), value);
  };

  const isNullable = (args: Operands, quiet: boolean): boolean =>
    quiet || spec.alwaysNullable === true || args.some((arg) => arg.nullable);

  const records = [false, true].map((quiet) =>
    scalar({
      name: quiet ? `try ${spec.name}` : spec.name,
      internal: true,
      usage: 'left, right',
      summary: 'A step of arithmetic on dates, times and intervals.',
      examples: [],
      parameters: ['any', 'any'],
      returns: typeOf,
      nullable: (args) => isNullable(args, quiet),
      lower: ([left, right], call) => lower(left, right, call, quiet),
    }),
  );

  const resolve: Operation['resolve'] = (left, right, resolution, quiet = false) => {
    const folded = fold([left, right], resolution, quiet);
    if (folded) return { ...folded, nullable: folded.nullable || isNullable([left, right], quiet) };
    return resolution.call(known(records[Number(quiet)]).name, left, right);
  };
  return { records, resolve };
}
