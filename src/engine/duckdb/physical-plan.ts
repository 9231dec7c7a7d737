/** Reads DuckDB's account of its plan, keeping only what makes sense in the user's own names. */
import { known } from '../../errors/index.js';
import { scanDetails } from '../../plan/print/typed.js';
import type { Plan, Scan } from '../../plan/typed/plan.js';
import { nodesOf } from '../../plan/typed/traversal.js';
import type { PhysicalOperator } from '../engine.js';

interface Node {
  readonly name?: string;
  readonly operator_name?: string;
  readonly operator_cardinality?: number;
  /** In seconds. */
  readonly operator_timing?: number;
  readonly extra_info?: Readonly<Record<string, string | readonly string[]>>;
  readonly children: readonly Node[];
}

type Detail = PhysicalOperator['details'][number];

/** Spark's words, where it has the same operator. */
const NAMES: Readonly<Record<string, string>> = {
  PROJECTION: 'Project',
  HASH_GROUP_BY: 'HashAggregate',
  PERFECT_HASH_GROUP_BY: 'HashAggregate',
  PARTITIONED_AGGREGATE: 'HashAggregate',
  UNGROUPED_AGGREGATE: 'Aggregate',
  ORDER_BY: 'Sort',
  TOP_N: 'TakeOrdered',
  STREAMING_LIMIT: 'Limit',
  STREAMING_WINDOW: 'Window',
  STREAMING_SAMPLE: 'Sample',
  UNNEST: 'Generate',
  CROSS_PRODUCT: 'CartesianProduct',
  BLOCKWISE_NL_JOIN: 'NestedLoopJoin',
  LEFT_DELIM_JOIN: 'CorrelatedJoin',
  RIGHT_DELIM_JOIN: 'CorrelatedJoin',
  DELIM_SCAN: 'Scan OuterValues',
  DUMMY_SCAN: 'Scan OneRowRelation',
  COLUMN_DATA_SCAN: 'LocalTableScan',
  COPY_TO_FILE: 'WriteFiles',
  BATCH_COPY_TO_FILE: 'WriteFiles',
};

const SCAN = /^(READ_\w+|PARQUET_SCAN|SEQ_SCAN|HOST_TABLE)$/;
const DETAIL_LABELS = { 'Join Type': 'Type', Conditions: 'Condition', Expression: 'Condition', Top: 'Rows' };

export function readPhysicalPlan(json: string, plan: Plan): PhysicalOperator {
  const parsed = JSON.parse(json) as Node | readonly Node[];
  let root = 'children' in parsed ? parsed : known(parsed[0]);
  while (['', 'EXPLAIN_ANALYZE', 'EXECUTE'].includes(nameOf(root)) && root.children[0]) root = root.children[0];
  return new Reader(plan).operator(root);
}

function nameOf(node: Node): string {
  return (node.name ?? node.operator_name ?? '').trim();
}

function itemsOf(node: Node, key: string): readonly string[] {
  return [node.extra_info?.[key] ?? []].flat().filter((item) => item !== '');
}

class Reader {
  readonly #columnNames = new Map<string, string>();
  readonly #scans: Scan[] = [];
  readonly #matched = new Set<Scan>();

  constructor(plan: Plan) {
    for (const node of nodesOf(plan)) {
      if (node.kind === 'scan') this.#scans.push(node);
      for (const { id, name } of node.columns) this.#columnNames.set(`c${id}`, `${name}#${id}`);
    }
  }

  operator(node: Node): PhysicalOperator {
    const name = nameOf(node);
    const { operator_cardinality: rows, operator_timing: seconds = 0 } = node;
    const measured = rows === undefined ? undefined : { rows, milliseconds: seconds * 1000 };
    const inputs = node.children.map((child) => this.operator(child));
    if (SCAN.test(name)) return { ...this.#scan(node), measured, inputs };
    const operator = { name: NAMES[name] ?? pascalCase(name), details: this.#details(node), measured, inputs };
    return withoutRepeatedProject(operator);
  }

  #details(node: Node): Detail[] {
    return Object.entries(DETAIL_LABELS).flatMap(([key, label]): Detail[] => {
      const items = itemsOf(node, key).map((item) => this.#inUserNames(item));
      return items.length === 0 || items.includes(undefined) ? [] : [[label, items.join(' AND ')]];
    });
  }

  /** Undefined unless the text is made only of columns, numbers, keywords and comparisons: the rest is our own SQL. */
  #inUserNames(text: string): string | undefined {
    const words = text.split(/([()\s]+)/).map((word) => {
      const isPlain = /^([()\s]*|[<>=!]+|-?[\d.]+|AND|OR|IS|NOT|NULL|DISTINCT|FROM|BETWEEN)$/.test(word);
      if (isPlain || /^((RIGHT_)?(SEMI|ANTI)|INNER|LEFT|RIGHT|FULL|MARK|SINGLE)$/.test(word)) return word;
      return this.#columnNames.get(word.replace(/^\w+\./, ''));
    });
    return words.includes(undefined) ? undefined : words.join('');
  }

  /** DuckDB does not say which scan of ours an operator is, so it is told by the columns that it reads and filters. */
  #scan(node: Node): Pick<PhysicalOperator, 'name' | 'details'> {
    const read = new Set(itemsOf(node, 'Projections').map((name) => name.toLowerCase()));
    const filters = itemsOf(node, 'Filters').join(' ').toLowerCase();
    const likeness = (scan: Scan): number => {
      const names = scan.columns.map(({ name }) => name.toLowerCase());
      const shared = names.filter((name) => read.has(name) || filters.includes(name)).length;
      const isSameKind = (scan.source.kind === 'memory') === (nameOf(node) === 'SEQ_SCAN');
      const agreesOnFilters = scan.filters.length > 0 === (filters !== '');
      return (
        (isSameKind ? 8 : 0) +
        (4 * shared) / Math.max(names.length, read.size, 1) +
        (agreesOnFilters ? 1 : 0) -
        (this.#matched.has(scan) ? 2 : 0)
      );
    };
    const [scan] = this.#scans.toSorted((a, b) => likeness(b) - likeness(a));
    if (!scan) return { name: 'Scan', details: [] };
    this.#matched.add(scan);
    return { name: `Scan ${scan.name}`, details: scanDetails(scan) };
  }
}

/** DuckDB adds projections of its own, to compress keys and the like. A run of them is shown as one. */
function withoutRepeatedProject(operator: PhysicalOperator): PhysicalOperator {
  const { name, measured, inputs } = operator;
  const [input] = inputs;
  if (name !== 'Project' || input?.name !== 'Project') return operator;
  const milliseconds = (measured?.milliseconds ?? 0) + (input.measured?.milliseconds ?? 0);
  return { ...operator, inputs: input.inputs, measured: measured && { ...measured, milliseconds } };
}

function pascalCase(name: string): string {
  return name.toLowerCase().replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase());
}
