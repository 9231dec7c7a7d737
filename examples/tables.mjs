// Saves rows as a table and as files, and mixes DataFrames with SQL.
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession } from 'flintwire';

const file = process.argv[2] ?? fileURLToPath(new URL('data/sales.csv', import.meta.url));
const spark = await SparkSession.builder().getOrCreate();
const sales = spark.read.csv(file, { header: true, inferSchema: true });

await sales.where('quantity > 0').write.mode('overwrite').partitionBy('country').saveAsTable('sales');
await sales.where('quantity <= 0').write.mode('append').partitionBy('country').saveAsTable('sales');
console.log(await spark.table('sales').count());

await spark.table('sales').groupBy('item').agg(F.sum('quantity').alias('volume')).createOrReplaceTempView('volumes');
await spark.sql('SELECT * FROM volumes WHERE volume > :least ORDER BY volume DESC, item', { least: 30 }).show(3);
for (const { name, tableType } of await spark.catalog.listTables()) console.log(name, tableType);

const folder = await mkdtemp(path.join(tmpdir(), 'flintwire-example-'));
await spark.table('volumes').write.mode('overwrite').json(folder);
await spark.read.json(folder).orderBy('item').show(3);
await rm(folder, { recursive: true });
await spark.sql('DROP TABLE sales');

await spark.stop();
