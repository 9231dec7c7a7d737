/** Spark's XML options, and its view of an element as named members: its attributes, child elements and text. */
import { addToGroup } from '../../grouping.js';
import type { Options } from '../../plan/unresolved/relation.js';
import { OptionReader, refuseUnimplemented } from '../../sources/options.js';
import { type CsvOptions, csvOptions } from '../../sources/records/csv-options.js';
import { RECORD_OPTIONS, recordOptions } from '../../sources/records/record-options.js';
import { trimBlanks } from '../../types/number-text.js';
import type { QuerySettings } from '../../types/query-settings.js';
import { readXml, withoutPrefix, type XmlElement, type XmlReading } from './xml-document.js';

const TEXTS = {
  rowTag: 'ROW',
  attributePrefix: '_',
  valueTag: '_VALUE',
  arrayElementName: 'item',
  wildcardColName: 'xs_any',
  indent: '    ',
};
const FLAGS = {
  ignoreSurroundingSpaces: true,
  excludeAttribute: false,
  ignoreNamespace: false,
  validateName: true,
  inferSchema: true,
  prefersDecimal: false,
  preferDate: true,
};

export type XmlOptions = Readonly<typeof TEXTS & typeof FLAGS> & {
  readonly nullValue: string | undefined;
  readonly caseSensitive: boolean;
  /** Single values are spelt as in CSV. */
  readonly cells: CsvOptions;
};

export function xmlOptions(given: Options, settings: QuerySettings): XmlOptions {
  refuseUnimplemented(
    given,
    { accepted: [], refused: { ...RECORD_OPTIONS.refused, rowValidationXSDPath: null } },
    'XML',
  );
  const options = new OptionReader(given);
  const texts = Object.entries(TEXTS).map(([name, otherwise]) => [name, options.text(name) ?? otherwise]);
  const flags = Object.entries(FLAGS).map(([name, otherwise]) => [name, options.flag(name, otherwise)]);
  const nullValue = options.text('nullValue');
  return {
    ...(Object.fromEntries([...texts, ...flags]) as typeof TEXTS & typeof FLAGS),
    nullValue,
    caseSensitive: settings.caseSensitive,
    cells: { ...csvOptions({}, settings, 'read'), ...recordOptions(options, settings), nullValue: nullValue ?? '' },
  };
}

/** Spark stops at the end of the root, so text after the last tag is no fault. */
export function readRecord(text: string): XmlReading {
  return readXml(text.slice(0, text.lastIndexOf('>') + 1));
}

/** The text of an attribute or between tags, or a child element. */
export type Content = string | XmlElement;

function trimmed(text: string, options: XmlOptions): string {
  return options.ignoreSurroundingSpaces ? trimBlanks(text, false) : text;
}

/** In the document's order. A name may occur more than once. */
export function membersOf({ attributes, children }: XmlElement, options: XmlOptions): [name: string, Content][] {
  const named = (name: string): string => (options.ignoreNamespace ? withoutPrefix(name) : name);
  const members = (options.excludeAttribute ? [] : attributes).map(([name, value]): [string, Content] => [
    options.attributePrefix + named(name),
    trimmed(value, options),
  ]);
  for (const child of children) {
    if (child.kind === 'element') members.push([named(child.name), child]);
    else if (child.kind === 'text' && /[^ \t\r\n]/.test(child.text))
      members.push([options.valueTag, trimmed(child.text, options)]);
  }
  return members;
}

/** Undefined for an element that has elements in it. */
export function textOf(content: Content, options: XmlOptions): string | undefined {
  if (typeof content === 'string') return content;
  if (content.children.some(({ kind }) => kind === 'element')) return undefined;
  return trimmed(content.children.map((child) => (child.kind === 'text' ? child.text : '')).join(''), options);
}

/** The text of content that has nothing else, not even attributes. */
export function onlyTextOf(content: Content, options: XmlOptions): string | undefined {
  const hasAttributes = typeof content !== 'string' && content.attributes.length > 0 && !options.excludeAttribute;
  return hasAttributes ? undefined : textOf(content, options);
}

/** Each name with all the contents that it has. */
export function groupedMembers(element: XmlElement, options: XmlOptions): Map<string, Content[]> {
  const groups = new Map<string, Content[]>();
  for (const [name, content] of membersOf(element, options)) addToGroup(groups, name, content);
  return groups;
}
