/** Functions that evaluate XPath 1.0 on XML text. */
import { createRequire } from 'node:module';
import { hostFunction } from '../../engine/duckdb/host-call.js';
import { errors, SqlError } from '../../errors/index.js';
import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  FLOAT,
  INT,
  isIntegral,
  SMALLINT,
  STRING,
} from '../../types/data-type.js';
import { oncePerPattern } from '../../types/datetime/pattern.js';
import { integralRange } from '../../types/number-range.js';
import { typeSql } from '../../types/type-name.js';
import type { Value } from '../../types/value.js';
import { scalar, type ScalarFunction } from '../definition.js';
import { one } from '../signature.js';
import { allowFor } from '../text/work-budget.js';
import { allText } from './arguments.js';
import { readXml } from './xml-document.js';
import { DomNode } from './xpath-nodes.js';

/** What is used of the library. Its own declarations would bring a browser's globals into the whole program. */
interface Library {
  parse(path: string): { evaluate(options: { node: DomNode; namespaces: (prefix: string) => string }): Result };
}

interface Result {
  booleanValue(): boolean;
  numberValue(): number;
  stringValue(): string;
  /** Only a set of nodes has it. */
  toArray?(): DomNode[];
}

let library: Library | undefined;

/** The library throws plain errors for a path's faults. */
function blamingPath<T>(path: string, fault: string, compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    throw error instanceof SqlError ? error : errors.invalidXpath(path, fault);
  }
}

const compiled = oncePerPattern((path) => {
  const loaded = (library ??= createRequire(import.meta.url)('xpath') as Library);
  return blamingPath(path, 'has a syntax error', () => loaded.parse(path));
});

type Reader = (result: Result, path: string) => Value;

function evaluated(name: string, xml: string, path: string, read: Reader): Value {
  if (xml === '' || path === '') return null;
  const expression = compiled(path);
  const reading = readXml(xml, true);
  if (!reading.root) throw errors.malformedDocument(name, xml, reading.fault);
  allowFor(xml.length);
  // No node has a namespace, so a name with a prefix matches nothing.
  const context = { node: DomNode.documentOf(reading.root), namespaces: (prefix: string) => prefix };
  const fault = 'has an unknown function or variable, or gives one the wrong arguments';
  return blamingPath(path, fault, () => read(expression.evaluate(context), path));
}

const SAMPLE = "'<t><r>3</r><r>4.5</r></t>'";

function xpathFunction(
  name: string,
  returns: DataType,
  summary: string,
  [examplePath, result]: readonly [string, string],
  read: Reader,
): ScalarFunction {
  const evaluate = hostFunction({
    parameters: [STRING, STRING],
    returns,
    run: (xml: string, path: string) => evaluated(name, xml, path, read),
  });
  return scalar({
    name,
    usage: 'xml, path',
    summary,
    examples: [{ sql: `${name}(${SAMPLE}, '${examplePath}')`, result }],
    parameters: ['any', one('any', { constant: 'required' })],
    coerce: allText,
    returns,
    nullable: true,
    lower: ([xml, path]) => evaluate(xml, path),
  });
}

/** As Java narrows a double: NaN is 0, and a number out of range is the nearest that fits. */
function truncated(result: Result, kind: 'int' | 'bigint'): bigint {
  const number = Math.trunc(result.numberValue()) || 0;
  const { min, max } = integralRange(kind);
  return number <= min ? min : number >= max ? max : BigInt(number);
}

function nodeValues(result: Result, path: string): Value {
  if (!result.toArray)
    throw errors.invalidXpath(path, 'gives no nodes. Use xpath_string, xpath_double or xpath_boolean');
  return result.toArray().map((node) => node.nodeValue);
}

function numeric(name: string, type: DataType, result: string, read: Reader): ScalarFunction {
  const summary = `The value of an XPath as ${typeSql(type)}; ${isIntegral(type) ? '0' : 'NaN'} where it is not a number.`;
  return xpathFunction(name, type, summary, ['sum(t/r)', result], read);
}

export const xpathFunctions = [
  xpathFunction(
    'xpath',
    arrayType(STRING),
    'The value of each text or attribute that an XPath selects, and NULL for each element.',
    ['t/r/text()', '[3, 4.5]'],
    nodeValues,
  ),
  xpathFunction('xpath_string', STRING, 'The text of the first node that an XPath selects.', ['t/r', '3'], (result) =>
    result.stringValue(),
  ),
  xpathFunction(
    'xpath_boolean',
    BOOLEAN,
    'Whether an XPath is true, or selects any node.',
    ['t/r > 4', 'true'],
    (result) => result.booleanValue(),
  ),
  numeric('xpath_short', SMALLINT, '7', (result) => Number(BigInt.asIntN(16, truncated(result, 'int')))),
  numeric('xpath_int', INT, '7', (result) => Number(truncated(result, 'int'))),
  numeric('xpath_long', BIGINT, '7', (result) => truncated(result, 'bigint')),
  numeric('xpath_float', FLOAT, '7.5', (result) => Math.fround(result.numberValue())),
  { ...numeric('xpath_double', DOUBLE, '7.5', (result) => result.numberValue()), aliases: ['xpath_number'] },
];
