// Missing values, summaries and statistics.
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession } from 'flintwire';

const file = process.argv[2] ?? fileURLToPath(new URL('data/sales.csv', import.meta.url));
const spark = await SparkSession.builder().getOrCreate();
const sales = spark.read.csv(file, { header: true, inferSchema: true }).cache();

console.log(await sales.count(), await sales.na.drop().count(), await sales.na.drop('all', ['description']).count());
await sales
  .where('description IS NULL OR customer IS NULL')
  .na.fill({ description: 'unknown', customer: 0 })
  .na.replace('Portugal', 'PT')
  .select('invoice', 'item', 'description', 'customer', 'country')
  .orderBy('invoice', 'item')
  .show(5);

const rounded = (name) => F.round(F.col(name).cast('double'), 3).alias(name);
await sales.describe('quantity', 'price').select('summary', rounded('quantity'), rounded('price')).show();
await sales.select('quantity', 'country').summary('count', 'min', '50%', 'max').show();

console.log((await sales.stat.corr('quantity', 'price')).toFixed(6));
console.log((await sales.stat.cov('quantity', 'price')).toFixed(6));
console.log((await sales.stat.approxQuantile('price', [0.25, 0.75], 0)).map((value) => value.toFixed(2)).join(' '));
await sales
  .withColumn('known', F.col('customer').isNotNull())
  .stat.crosstab('country', 'known')
  .orderBy('country_known')
  .show();

await spark.stop();
