/** Schemas as the library's users write and read them. */
import { parseDataType, parseSchema } from '../parser/index.js';
import { type DataType, type Field, structType } from '../types/data-type.js';
import { schemaTree } from '../types/schema-tree.js';
import { quoteIfNeeded, typeName, typeSql } from '../types/type-name.js';

/** A type as SQL spells it, such as `decimal(9,2)` or `array<string>`, or a struct. */
export type TypeLike = string | StructType;

/** Columns as SQL declares them, such as `id BIGINT, name STRING`, or a struct. */
export type SchemaLike = string | StructType;

export class StructField {
  /** @internal */
  type: DataType;

  constructor(
    readonly name: string,
    dataType: TypeLike,
    readonly nullable = true,
  ) {
    this.type = typeOf(dataType);
  }

  /** As DESCRIBE gives it: `int`, `array<struct<a:string>>`. */
  get dataType(): string {
    return typeName(this.type);
  }

  toJSON(): { name: string; dataType: string; nullable: boolean } {
    return { name: this.name, dataType: this.dataType, nullable: this.nullable };
  }
}

export class StructType {
  constructor(readonly fields: readonly StructField[] = []) {}

  static fromDDL(columns: string): StructType {
    return schemaOf(parseSchema(columns));
  }

  /** A new schema with one more field. */
  add(name: string, dataType: TypeLike, nullable = true): StructType {
    return new StructType([...this.fields, new StructField(name, dataType, nullable)]);
  }

  fieldNames(): string[] {
    return this.fields.map((field) => field.name);
  }

  simpleString(): string {
    return typeName(typeOf(this));
  }

  /** What `printSchema` prints. */
  treeString(): string {
    return schemaTree(fieldsOf(this));
  }

  toDDL(): string {
    const declare = ({ name, type, nullable }: Field): string =>
      `${quoteIfNeeded(name)} ${typeSql(type)}${nullable ? '' : ' NOT NULL'}`;
    return fieldsOf(this).map(declare).join(',');
  }
}

/** @internal */
export function typeOf(type: TypeLike): DataType {
  return typeof type === 'string' ? parseDataType(type) : structType(fieldsOf(type));
}

/** @internal */
export function fieldsOf(schema: SchemaLike): readonly Field[] {
  if (typeof schema === 'string') return parseSchema(schema);
  return schema.fields.map(({ name, type, nullable }) => ({ name, type, nullable }));
}

/** @internal */
export function schemaOf(fields: readonly Field[]): StructType {
  const placeholder = new StructType();
  return new StructType(
    fields.map(({ name, type, nullable }) => Object.assign(new StructField(name, placeholder, nullable), { type })),
  );
}
