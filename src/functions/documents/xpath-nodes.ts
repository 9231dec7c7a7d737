/**
 * The part of the DOM that the XPath library reads. A path can take time far beyond the size of its document, so each
 * move from one node to another is charged to the batch's budget.
 */
import { errors } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { spend } from '../text/work-budget.js';
import { withoutPrefix, type XmlElement, type XmlNode } from './xml-document.js';

const NODE_TYPES = { element: 1, attribute: 2, text: 3, instruction: 7, comment: 8, document: 9 } as const;
const PRECEDES = 2;
const FOLLOWS = 4;

/** The library's work for one move, in steps of the regular-expression matcher. */
const STEPS_PER_MOVE = 8;

function charged<T>(node: T): T {
  if (spend(STEPS_PER_MOVE)) return node;
  throw errors.limitExceeded('nodes that an XPath visits for one batch of rows', LIMITS.matchingSteps / STEPS_PER_MOVE);
}

class NodeList extends Array<DomNode> {
  item(index: number): DomNode | null {
    return charged(this[index] ?? null);
  }
}

export class DomNode {
  readonly nodeType: number;
  /** Spark matches a name without its prefix. */
  readonly localName: string;
  readonly childNodes = new NodeList();
  readonly attributes = new NodeList();
  readonly ownerDocument: DomNode;
  readonly #parent: DomNode | undefined;
  readonly #index: number;
  /** Its place in the document's order. */
  readonly #position: number;
  #descendants = 0;

  private constructor(
    kind: keyof typeof NODE_TYPES,
    readonly nodeName: string,
    readonly nodeValue: string | null,
    parent?: DomNode,
  ) {
    this.nodeType = NODE_TYPES[kind];
    this.localName = withoutPrefix(nodeName);
    this.ownerDocument = parent?.ownerDocument ?? this;
    this.#parent = parent;
    this.#position = this.ownerDocument.#descendants++;
    this.#index = parent ? (kind === 'attribute' ? parent.attributes : parent.childNodes).push(this) - 1 : 0;
  }

  static documentOf(root: XmlElement): DomNode {
    const document = new DomNode('document', '', null);
    document.#add(root);
    return document;
  }

  #add(source: XmlNode): DomNode {
    if (source.kind !== 'element')
      return new DomNode(source.kind, 'name' in source ? source.name : '', source.text, this);
    const element = new DomNode('element', source.name, null, this);
    for (const [name, value] of source.attributes) element.#addAttribute(name, value);
    for (const child of source.children) element.#add(child);
    return element;
  }

  #addAttribute(name: string, value: string): DomNode {
    return new DomNode('attribute', name, value, this);
  }

  #sibling(offset: number): DomNode | null {
    return this.parentNode?.childNodes[this.#index + offset] ?? null;
  }

  get name(): string {
    return this.nodeName;
  }

  get target(): string {
    return this.nodeName;
  }

  get value(): string | null {
    return this.nodeValue;
  }

  get parentNode(): DomNode | null {
    return charged(this.nodeType === NODE_TYPES.attribute ? null : (this.#parent ?? null));
  }

  get ownerElement(): DomNode | null {
    return this.nodeType === NODE_TYPES.attribute ? (this.#parent ?? null) : null;
  }

  get firstChild(): DomNode | null {
    return this.childNodes.item(0);
  }

  get nextSibling(): DomNode | null {
    return this.#sibling(1);
  }

  get previousSibling(): DomNode | null {
    return this.#sibling(-1);
  }

  /** No attribute has a namespace, so `lang()` is never true, as in Spark. */
  getAttributeNodeNS(): null {
    return null;
  }

  /** Only a DTD could declare an attribute to be an id. */
  getElementById(): null {
    return null;
  }

  compareDocumentPosition(other: DomNode): number {
    return other.#position < this.#position ? PRECEDES : FOLLOWS;
  }
}
