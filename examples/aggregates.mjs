// Groups, subtotals, pivots and windows.
import { fileURLToPath } from 'node:url';
import { functions as F, SparkSession, Window } from 'flintwire';

const file = process.argv[2] ?? fileURLToPath(new URL('data/sales.csv', import.meta.url));
const spark = await SparkSession.builder().getOrCreate();
const sales = spark.read
  .csv(file, { header: true, inferSchema: true })
  .withColumn('total', F.col('quantity').multiply(F.col('price').cast('decimal(8,2)')));

await sales
  .groupBy('country')
  .agg(F.sum('total'), F.countDistinct('invoice'), F.count('*'), F.round(F.avg('quantity'), 1).alias('per_line'))
  .orderBy('country')
  .show();

const kind = F.when(F.col('quantity').lt(0), 'returned').otherwise('sold').alias('kind');
const kinds = sales.select('country', kind, 'quantity');
await kinds.rollup('country', 'kind').sum('quantity').orderBy('country', 'kind').show(6);
await kinds.cube('country', 'kind').count().orderBy('country', 'kind').show(4);

const wide = kinds.groupBy('country').pivot('kind').sum('quantity').orderBy('country');
await wide.show();
await wide.unpivot('country', null, 'kind', 'quantity').orderBy('country', 'kind').show(4);

const largestFirst = Window.partitionBy('country').orderBy(F.desc('total'), 'invoice', 'item');
await sales
  .select(
    'country',
    'total',
    F.rank().over(largestFirst).alias('place'),
    F.sum('total').over(largestFirst.rowsBetween(Window.unboundedPreceding, Window.currentRow)).alias('so_far'),
    F.lag('item', 1, 'none').over(largestFirst).alias('above'),
  )
  .where('place <= 2')
  .orderBy('country', 'place')
  .show();

await spark.stop();
