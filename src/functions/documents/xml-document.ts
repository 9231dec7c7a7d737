/** Parses XML, with no namespaces and no entities but the five built in, so a document can name no file or address. */
import { createRequire } from 'node:module';
import type * as ParseXml from '@rgrove/parse-xml';
import { LIMITS } from '../../limits.js';

export interface XmlElement {
  readonly kind: 'element';
  readonly name: string;
  readonly attributes: readonly (readonly [name: string, value: string])[];
  readonly children: readonly XmlNode[];
}

export type XmlNode =
  | XmlElement
  | { readonly kind: 'text' | 'comment'; readonly text: string }
  | { readonly kind: 'instruction'; readonly name: string; readonly text: string };

export type XmlReading = { readonly root: XmlElement } | { readonly root?: undefined; readonly fault: string };

let library: typeof ParseXml | undefined;

export function readXml(text: string, keepsComments = false): XmlReading {
  library ??= createRequire(import.meta.url)('@rgrove/parse-xml') as typeof ParseXml;
  try {
    const { root } = library.parseXml(text, { preserveComments: keepsComments });
    return root ? { root: elementOf(root, 1) } : { fault: 'it has no element' };
  } catch (error) {
    if (error instanceof library.XmlError) return { fault: `it is not well-formed XML at character ${error.pos + 1}` };
    // The parser calls itself for each level, and so may run out of stack before the limit is checked.
    if (error instanceof RangeError) return { fault: `it is nested more than ${LIMITS.documentDepth} levels deep` };
    throw error;
  }
}

function elementOf({ name, attributes, children }: ParseXml.XmlElement, depth: number): XmlElement {
  if (depth > LIMITS.documentDepth) throw new RangeError();
  const nodeOf = (node: (typeof children)[number]): XmlNode => {
    if ('children' in node) return elementOf(node, depth + 1);
    if ('text' in node) return { kind: 'text', text: node.text };
    return 'name' in node
      ? { kind: 'instruction', name: node.name, text: node.content }
      : { kind: 'comment', text: node.content };
  };
  return { kind: 'element', name, attributes: Object.entries(attributes), children: children.map(nodeOf) };
}

export function withoutPrefix(name: string): string {
  return name.slice(name.lastIndexOf(':') + 1);
}
