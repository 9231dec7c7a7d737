/** GET /metrics, in Prometheus's text format. No user's text is in it. */
import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../src/session/runtime.js';
import { text } from './schemas.js';

/** What follows the metric's name, such as its labels, and the value. */
type Sample = readonly [suffix: string, value: number];

const schema = {
  summary: 'Gives metrics for Prometheus',
  response: { 200: { description: 'The metrics', content: { 'text/plain': { schema: text } } } },
};

export function addMetricsRoute(
  app: FastifyInstance,
  runtime: Runtime,
  connections: ReadonlyMap<number, unknown>,
): void {
  app.get('/metrics', { schema }, (_request, reply) =>
    reply.type('text/plain; version=0.0.4; charset=utf-8').send(metrics(runtime, connections.size)),
  );
}

function metrics({ history, sessions }: Runtime, connectionCount: number): string {
  const { totals, durations } = history;
  const { user, system } = process.cpuUsage();
  const states = (['finished', 'failed', 'canceled'] as const).map((state): Sample => [
    `{state="${state}"}`,
    totals[state],
  ]);
  const histogram: Sample[] = [
    ...durations.map(({ seconds, count }): Sample => [
      `_bucket{le="${seconds === Infinity ? '+Inf' : seconds}"}`,
      count,
    ]),
    ['_sum', totals.seconds],
    ['_count', totals.finished + totals.failed + totals.canceled],
  ];
  return [
    metric('flintwire_connections', 'gauge', 'Connections of PostgreSQL clients.', connectionCount),
    metric('flintwire_sessions', 'gauge', 'Sessions, on the wire and over HTTP.', sessions.size),
    metric(
      'flintwire_queries_running',
      'gauge',
      'Statements that are running or have a result open.',
      history.runningCount,
    ),
    metric('flintwire_queries_total', 'counter', 'Statements that have ended.', states),
    metric('flintwire_query_rows_total', 'counter', 'Rows that they gave or wrote.', totals.rows),
    metric('flintwire_query_duration_seconds', 'histogram', 'How long they took.', histogram),
    metric('process_resident_memory_bytes', 'gauge', 'Memory in use.', process.memoryUsage.rss()),
    metric('process_cpu_seconds_total', 'counter', 'Processor time used.', (user + system) / 1e6),
    metric(
      'process_start_time_seconds',
      'gauge',
      'When the server started, since 1970.',
      performance.timeOrigin / 1000,
    ),
  ].join('');
}

function metric(name: string, type: string, help: string, value: number | readonly Sample[]): string {
  const samples = typeof value === 'number' ? [['', value]] : value;
  const lines = samples.map(([suffix, figure]) => `${name}${suffix} ${figure}\n`);
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${lines.join('')}`;
}
