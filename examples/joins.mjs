// Makes a DataFrame from JavaScript values, and joins it in several ways.
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession } from 'flintwire';

const file = process.argv[2] ?? fileURLToPath(new URL('data/sales.csv', import.meta.url));
const spark = await SparkSession.builder().getOrCreate();
const sales = spark.read.csv(file, { header: true, inferSchema: true });
const regions = spark.createDataFrame(
  [
    ['Norway', 'Europe'],
    ['Portugal', 'Europe'],
    ['Japan', 'Asia'],
    ['Kenya', 'Africa'],
  ],
  'country STRING, region STRING',
);

await sales.join(regions, 'country', 'left').groupBy('region').count().orderBy('region').show();
await regions.join(sales, 'country', 'left_anti').orderBy('country').show();

// A column taken from a DataFrame stays apart from its namesake on the other side.
const volumes = sales.groupBy('country').agg(F.sum('quantity').alias('volume'));
await regions
  .join(volumes, regions.col('country').equalTo(volumes.col('country')), 'full')
  .select(regions.col('country'), volumes.col('country'), 'volume')
  .orderBy(regions.col('country'), 'volume')
  .show();

// A self-join needs aliases.
await regions
  .alias('a')
  .join(regions.alias('b'), F.expr('a.region = b.region AND a.country < b.country'))
  .select('a.*', F.col('b.country').alias('neighbour'))
  .show();

await spark.stop();
