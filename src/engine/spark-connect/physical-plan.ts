/** The plan that the cluster runs, in the user's names. */
import type { Plan } from '../../plan/typed/plan.js';
import { nodesOf } from '../../plan/typed/traversal.js';
import type { PhysicalOperator } from '../engine.js';
import type { MeasuredOperator } from './protocol/messages.js';

const ROOT = 'SparkCluster';
/** They only tell how the others are compiled or scheduled. */
const WRAPPER = /^(?:AdaptiveSparkPlan|WholeStageCodegen|InputAdapter|\w+QueryStage)/;

/** Spark draws a tree whose lines are indented by three characters for each level. */
export function plannedOperators(drawn: string, plan: Plan): PhysicalOperator {
  const names = new Map(
    nodesOf(plan).flatMap(({ columns }) => columns.map(({ id, name }) => [`c${id}`, name] as const)),
  );
  const root = { name: ROOT, details: [], inputs: [] as PhysicalOperator[] };
  const path = [{ depth: -1, inputs: root.inputs }];
  for (const line of drawn.split('\n')) {
    const [, indent = '', name, rest = ''] = /^([ :+-]*)(?:\*\(\d+\) )?([A-Z]\w+)(.*)$/.exec(line) ?? [];
    if (name === undefined || WRAPPER.test(name)) continue;
    while ((path.at(-1)?.depth ?? -1) >= indent.length) path.pop();
    const inputs: PhysicalOperator[] = [];
    path.at(-1)?.inputs.push({ name, details: detailsOf(name, rest, names), inputs });
    path.push({ depth: indent.length, inputs });
  }
  return root;
}

/** A select list would show our SQL, and a scan the paths in the store. */
function detailsOf(name: string, rest: string, names: ReadonlyMap<string, string>): PhysicalOperator['details'] {
  const shown = (text: string): string =>
    text
      .replace(/, (?:ENSURE_REQUIREMENTS|\[plan_id).*/, '')
      .replace(/(\w+)#\d+L?/g, (_, column: string) => names.get(column) ?? column)
      .trim();
  if (name === 'FileScan')
    return [...rest.matchAll(/(Format|PushedFilters): (\[.*?\]|\w+)/g)].map(([, label = '', text = '']) => [
      label,
      text,
    ]);
  const isPlain = /Join$|^(?:Exchange|Sort|Range|Filter|CollectLimit)$/.test(name) && !rest.includes('raise_error');
  return isPlain ? [['Arguments', shown(rest)]] : [];
}

const MILLISECONDS: Readonly<Record<string, number>> = { timing: 1, nsTiming: 1e-6 };

export function measuredOperators(operators: readonly MeasuredOperator[]): PhysicalOperator {
  const inputsOf = (parent: MeasuredOperator): MeasuredOperator[] =>
    operators.filter((each) => each.parent === parent.id && each !== parent);
  const convert = (operator: MeasuredOperator): PhysicalOperator[] => {
    const { name, measures } = operator;
    const inputs = inputsOf(operator).flatMap(convert);
    if (WRAPPER.test(name)) return inputs;
    const rows = measures.find(({ key }) => key === 'numOutputRows')?.amount;
    const milliseconds = measures.reduce(
      (sum, { amount: { value = 0, unit = '' } }) => sum + value * (MILLISECONDS[unit] ?? 0),
      0,
    );
    return [
      { name: name.trim(), details: [], inputs, ...(rows && { measured: { rows: rows.value ?? 0, milliseconds } }) },
    ];
  };
  return { name: ROOT, details: [], inputs: operators.slice(0, 1).flatMap(convert) };
}
