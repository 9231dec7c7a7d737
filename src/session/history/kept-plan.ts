/** How much of a statement's plan is measured and kept. */
import type { PhysicalOperator } from '../../engine/engine.js';
import { LIMITS } from '../../limits.js';
import type { TextTree } from '../../plan/print/tree.js';
import type { Plan } from '../../plan/typed/plan.js';
import { nodesOf } from '../../plan/typed/traversal.js';
import { keptText } from './kept-text.js';

/** Reading this much takes so long that measuring the steps adds nothing that one would notice. */
const LARGE_INPUT_BYTES = 128 * 1024 * 1024;

const largeness = new WeakMap<Plan, boolean>();

export function readsMuch(plan: Plan): boolean {
  const known = largeness.get(plan);
  if (known !== undefined) return known;
  const files = nodesOf(plan).flatMap((node) =>
    node.kind === 'scan' && node.source.kind === 'files' ? node.source.files : [],
  );
  const isLarge = files.reduce((sum, { size }) => sum + size, 0) >= LARGE_INPUT_BYTES;
  largeness.set(plan, isLarge);
  return isLarge;
}

export function keptTree({ label, children }: TextTree, budget = { nodes: LIMITS.keptPlanNodes }): TextTree {
  const kept = withinBudget(children, budget, (child) => keptTree(child, budget), { label: '…', children: [] });
  return { label: shortText(label), children: kept };
}

export function keptOperators(operator: PhysicalOperator, budget = { nodes: LIMITS.keptPlanNodes }): PhysicalOperator {
  const cut = { name: '…', details: [], inputs: [] };
  return {
    name: shortText(operator.name),
    details: operator.details.map(([label, text]) => [label, shortText(text)]),
    measured: operator.measured,
    inputs: withinBudget(operator.inputs, budget, (input) => keptOperators(input, budget), cut),
  };
}

function shortText(text: string): string {
  return keptText(text, LIMITS.nameLength).text;
}

/** `cut` stands for the nodes that the budget has no room for. */
function withinBudget<T>(nodes: readonly T[], budget: { nodes: number }, keep: (node: T) => T, cut: T): T[] {
  const kept: T[] = [];
  for (const node of nodes) {
    if (--budget.nodes <= 0) return [...kept, cut];
    kept.push(keep(node));
  }
  return kept;
}
