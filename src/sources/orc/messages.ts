/** The protocol-buffer messages that describe an ORC file, as far as we read or write them. */
import protobuf from 'protobufjs';
import { Damage } from './damage.js';

/** Statistics are left as bytes in the messages that hold them, so that only those that are needed get decoded. */
const DEFINITIONS = `
  syntax = "proto2";
  message Postscript {
    optional uint64 footerLength = 1; optional uint32 compression = 2; optional uint64 blockSize = 3;
    repeated uint32 version = 4 [packed = true]; optional uint64 metadataLength = 5; optional uint32 writerVersion = 6;
    optional string magic = 8000;
  }
  message Footer {
    optional uint64 headerLength = 1; optional uint64 contentLength = 2; repeated Stripe stripes = 3;
    repeated TypeNode types = 4; optional uint64 rowCount = 6; repeated bytes statistics = 7;
    optional uint32 rowIndexStride = 8; optional uint32 writer = 9; optional bytes encryption = 10;
    optional uint32 calendar = 11;
  }
  message Stripe {
    optional uint64 offset = 1; optional uint64 indexLength = 2; optional uint64 dataLength = 3;
    optional uint64 footerLength = 4; optional uint64 rowCount = 5;
  }
  message TypeNode {
    optional uint32 kind = 1; repeated uint32 children = 2 [packed = true]; repeated string names = 3;
    optional uint32 precision = 5; optional uint32 scale = 6; repeated Attribute attributes = 7;
  }
  message Attribute { optional string key = 1; optional string value = 2; }
  message StripeFooter { repeated Stream streams = 1; repeated Encoding encodings = 2; optional string zone = 3; }
  message Stream { optional uint32 kind = 1; optional uint32 column = 2; optional uint64 length = 3; }
  message Encoding { optional uint32 kind = 1; optional uint32 dictionarySize = 2; }
  message Metadata { repeated StripeStatistics stripes = 1; }
  message StripeStatistics { repeated bytes columns = 1; }
  message Statistics {
    optional uint64 valueCount = 1; optional Integers integers = 2; optional Doubles doubles = 3;
    optional Strings strings = 4; optional Booleans booleans = 5; optional Decimals decimals = 6;
    optional Dates dates = 7; optional Binaries binaries = 8; optional Timestamps timestamps = 9;
    optional bool hasNull = 10;
  }
  message Integers { optional sint64 min = 1; optional sint64 max = 2; }
  message Doubles { optional double min = 1; optional double max = 2; optional double sum = 3; }
  message Strings { optional bytes min = 1; optional bytes max = 2; optional sint64 sum = 3; }
  message Booleans { repeated uint64 trueCount = 1 [packed = true]; }
  message Decimals { optional string min = 1; optional string max = 2; }
  message Dates { optional sint32 min = 1; optional sint32 max = 2; }
  message Binaries { optional sint64 sum = 1; }
  message Timestamps { optional sint64 min = 3; optional sint64 max = 4; }`;

export const STREAM = { present: 0, data: 1, length: 2, dictionary: 3, secondary: 5 } as const;
export const ENCODING = { direct: 0, dictionary: 1, directV2: 2, dictionaryV2: 3 } as const;
export const PROLEPTIC_CALENDAR = 2;
export const MAGIC = 'ORC';

export interface Postscript {
  readonly footerLength: number;
  readonly compression: number;
  readonly blockSize: number;
  readonly version: readonly number[];
  readonly metadataLength: number;
  readonly writerVersion: number;
  readonly magic: string;
}

export interface Stripe {
  readonly offset: number;
  readonly indexLength: number;
  readonly dataLength: number;
  readonly footerLength: number;
  readonly rowCount: number;
}

/** A type's place in the footer's list is its column's id. The list is the tree of types in pre-order. */
export interface TypeNode {
  readonly kind: number;
  readonly children: readonly number[];
  readonly names: readonly string[];
  readonly precision?: number;
  readonly scale?: number;
  readonly attributes: readonly { readonly key: string; readonly value: string }[];
}

export interface Footer {
  readonly headerLength: number;
  readonly contentLength: number;
  readonly stripes: readonly Stripe[];
  readonly types: readonly TypeNode[];
  readonly rowCount: number;
  readonly statistics: readonly Uint8Array[];
  readonly rowIndexStride: number;
  /** The library that wrote the file; 0 is the one in Java. */
  readonly writer: number;
  readonly encryption?: Uint8Array;
  readonly calendar: number;
}

export interface Encoding {
  readonly kind: number;
  readonly dictionarySize?: number;
}

export interface StripeFooter {
  /** In the order in which they lie in the stripe. */
  readonly streams: readonly { readonly kind: number; readonly column: number; readonly length: number }[];
  readonly encodings: readonly Encoding[];
  readonly zone: string;
}

export interface Bounds<T> {
  readonly min?: T;
  readonly max?: T;
}

/** What has 64 bits is held as its digits. */
export interface Statistics {
  /** Of values that are not NULL. */
  readonly valueCount?: string;
  readonly hasNull?: boolean;
  readonly integers?: Bounds<string>;
  readonly doubles?: Bounds<number> & { readonly sum?: number };
  readonly strings?: Bounds<Uint8Array> & { readonly sum?: string };
  readonly booleans?: { readonly trueCount?: readonly string[] };
  readonly decimals?: Bounds<string>;
  readonly dates?: Bounds<number>;
  readonly binaries?: { readonly sum?: string };
  /** Milliseconds since 1970, on the writer's clocks. */
  readonly timestamps?: Bounds<string>;
}

interface Messages {
  readonly Postscript: Postscript;
  readonly Footer: Footer;
  readonly StripeFooter: StripeFooter;
  readonly Metadata: { readonly stripes: readonly { readonly columns: readonly Uint8Array[] }[] };
  readonly Statistics: Statistics;
}

const { root } = protobuf.parse(DEFINITIONS);

/** What a message leaves out is zero or empty, but in statistics, where it is unknown. */
export function decodeMessage<Name extends keyof Messages>(name: Name, bytes: Uint8Array): Messages[Name] {
  const type = root.lookupType(name);
  const form = name === 'Statistics' ? { longs: String } : { longs: Number, defaults: true };
  try {
    return type.toObject(type.decode(bytes), form) as Messages[Name];
  } catch {
    throw new Damage('the description of its contents is garbled');
  }
}

export function encodeMessage<Name extends keyof Messages>(name: Name, message: Messages[Name]): Uint8Array {
  const type = root.lookupType(name);
  return type.encode(type.fromObject(message)).finish();
}
