/** EXPLAIN: the plan of a query at each stage. */
import { errors } from '../../errors/index.js';
import { optimize } from '../../optimizer/index.js';
import { drawTree, listOf } from '../../plan/print/tree.js';
import { typedTree } from '../../plan/print/typed.js';
import { unresolvedTree } from '../../plan/print/unresolved.js';
import type { Relation } from '../../plan/unresolved/relation.js';
import type { Explain, Statement } from '../../plan/unresolved/statement.js';
import { field, type Field, STRING } from '../../types/data-type.js';
import { typeName } from '../../types/type-name.js';
import { answer, type CommandContext, type Commands } from '../context.js';
import { formattedPhysicalText, physicalText } from './physical-text.js';

export const explainCommands: Commands = {
  explain: {
    async describe({ statement }, context) {
      const shape = await context.describe(statement);
      return { columns: [planColumn(context)], parameterTypes: shape.parameterTypes };
    },
    async run(explain, context) {
      const text = await explainText(explain, context);
      const lines = context.settings.query.dialect === 'spark' ? [text] : text.trimEnd().split('\n');
      return answer(
        [planColumn(context)],
        lines.map((line) => [line]),
        'EXPLAIN',
      );
    },
  },
};

/** Spark gives the plan as one value, and PostgreSQL as a row for each line. */
function planColumn({ settings }: CommandContext): Field {
  return field(settings.query.dialect === 'spark' ? 'plan' : 'QUERY PLAN', STRING);
}

async function explainText({ mode, statement }: Explain, context: CommandContext): Promise<string> {
  if (mode === 'codegen' || mode === 'cost') throw errors.unsupported(`EXPLAIN ${mode.toUpperCase()}`);
  if (statement.kind === 'query') return explainQuery(statement.query, mode, context);
  const command = statement.kind.replaceAll('-', ' ').toUpperCase();
  if (mode === 'analyze')
    throw errors.unsupported(`EXPLAIN ANALYZE of ${command}`).withHint('Explain its query alone.');
  const query = queryInside(statement);
  const heading = section('Physical Plan', `Execute ${command}\n`);
  return query ? `${heading}\nIts rows come from this query.\n\n${await explainQuery(query, mode, context)}` : heading;
}

function queryInside(statement: Statement): Relation | undefined {
  const { kind } = statement;
  return kind === 'insert' || kind === 'insert-directory' || kind === 'create-table' ? statement.query : undefined;
}

async function explainQuery(query: Relation, mode: Explain['mode'], context: CommandContext): Promise<string> {
  const { plan, columns, dependencies, isAboutSession } = await context.analyze(query);
  if (dependencies.some(({ concealed }) => concealed)) throw errors.planConcealed();
  const optimized = optimize(plan);
  const engine = context.session.engines.for(optimized, !isAboutSession);
  const startTime = performance.now();
  const operators = await engine.compile(optimized).explain(mode === 'analyze', context.signal);
  if (context.record) context.record.operators = operators;
  const physical = section('Physical Plan', (mode === 'formatted' ? formattedPhysicalText : physicalText)(operators));
  if (mode === 'analyze') return `${physical}\nTotal time: ${(performance.now() - startTime).toFixed(2)} ms\n`;
  if (mode !== 'extended') return physical;
  const schema = listOf(columns, ({ name, type }) => `${name}: ${typeName(type)}`);
  return [
    section('Parsed Logical Plan', drawTree(unresolvedTree(query))),
    section('Analyzed Logical Plan', `${schema}\n${drawTree(typedTree(plan))}`),
    section('Optimized Logical Plan', drawTree(typedTree(optimized))),
    physical,
  ].join('\n');
}

function section(title: string, body: string): string {
  return `== ${title} ==\n${body}`;
}
