/** TPC-H's 22 queries over Parquet files. The queries are those that Sail ships. */
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { cached, run } from '../test/interop/support/programs.js';
import { benchEnvironment } from './peers/spark-peers.js';
import { type Options, sideBySide, type Workload } from './support/side-by-side.js';

/** Query 15 makes and drops a view, which becomes a CTE here, so that each query is one statement. */
function asOneStatement(text: string): string {
  const [first = '', second] = text.replace(/--.*/g, '').split(';');
  const view = /create view (.*?) as(.*)/s.exec(first);
  return view ? `with ${view[1]} as (${view[2]}) ${second}` : first;
}

export async function tpchWorkload(scale: string): Promise<Workload> {
  const environment = await benchEnvironment();
  const folder = await cached(`tpch-${scale}`, scale, (target) =>
    run(path.join(environment, 'bin/tpchgen-cli'), ['parquet', '-s', scale, '--output-dir', target]),
  );
  const files = readdirSync(folder).filter((file) => file.endsWith('.parquet'));
  const tables = Object.fromEntries(files.map((file) => [path.basename(file, '.parquet'), path.join(folder, file)]));
  const pysail = await run(path.join(environment, 'bin/python'), ['-c', 'import pysail; print(pysail.__path__[0])']);
  const queries = Array.from({ length: 22 }, (_, i) => ({
    name: `Q${i + 1}`,
    sql: asOneStatement(readFileSync(path.join(pysail.trim(), `data/tpch/queries/q${i + 1}.sql`), 'utf8')),
  }));
  return { folder, tables, queries };
}

export async function tpch(options: Options): Promise<void> {
  await sideBySide(`TPC-H at scale ${options.scale}`, await tpchWorkload(options.scale), options);
}
