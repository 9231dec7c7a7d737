/** Transformations and columns, beyond those that the examples compare with PySpark. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { functionSignatures, SIGNATURES } from '../../scripts/function-signatures.js';
import { type Column, functions as F, Window } from '../../src/index.js';
import { tuples, useSpark } from '../support/spark-session.js';

const { spark } = await useSpark();
const boats = spark.createDataFrame(
  [
    ['Tern', 'Oslo', 9, 1.5],
    ['Gull', 'Oslo', 12, NaN],
    ['Auk', 'Cork', 12, null],
    ['Skua', null, null, 2.5],
  ],
  'name STRING, port STRING, metres INT, draught DOUBLE',
);
const names = async (frame: typeof boats): Promise<unknown> => (await tuples(frame.select('name'))).flat().join(' ');

describe('columns', () => {
  const [name, metres] = [F.col('name'), F.col('metres')];

  test.each<[Column, string]>([
    [metres.between(9, 11), 'Tern'],
    [metres.notEqual(12), 'Tern'],
    [metres.eqNullSafe(null), 'Skua'],
    [F.not(metres.isin([9, 10])), 'Gull Auk'],
    [metres.isin(), ''],
    [metres.mod(4).equalTo(1).or(name.startsWith('S')), 'Tern Skua'],
    [name.like('_u%').and(name.rlike('l{2}$')), 'Gull'],
    [name.substr(2, 2).contains('k'), 'Auk Skua'],
    [F.col('draught').isNaN(), 'Gull'],
    [F.concat_ws('-', 'name', 'port').endsWith('-Cork'), 'Auk'],
    [F.trim(name, F.lit('Tn')).equalTo('er'), 'Tern'],
    [F.struct(name, metres.alias('m')).getField('m').lt(10), 'Tern'],
    [F.exists(F.array(metres), (each) => each.gt(F.length(name).multiply(3))), 'Auk'],
  ])('condition %#', async (condition, expected) => {
    expect(await names(boats.where(condition))).toBe(expected);
  });

  test('sort keys place NULL', async () => {
    expect(await names(boats.orderBy(metres.desc_nulls_first(), name))).toBe('Skua Auk Gull Tern');
    expect(await names(boats.orderBy(metres.asc_nulls_last(), F.desc('name')).offset(1).limit(2))).toBe('Gull Auk');
  });

  test('a name may hold spaces, and in backquotes dots', async () => {
    const frame = spark.range(1).select(F.lit(1).alias('a b'), F.lit(2).alias('c.d'));
    expect(await frame.select('a b', '`c.d`').collect()).toEqual([{ 'a b': 1, 'c.d': 2 }]);
    expect(await frame.drop('c.d').columns()).toEqual(['a b']);
  });

  test('a range frame adds its offsets to the sort key', async () => {
    const near = F.count('*').over(Window.orderBy('metres').rangeBetween(-3, Window.currentRow));
    expect((await tuples(boats.select('name', near).orderBy('name'))).map(([, count]) => count)).toEqual([
      3n,
      3n,
      1n,
      1n,
    ]);
  });

  test('a generator takes several names', async () => {
    const parts = F.posexplode(F.split(F.lit('a,b'), ',')).alias('at', 'part');
    expect(await spark.range(1).select(parts).collect()).toEqual([
      { at: 0, part: 'a' },
      { at: 1, part: 'b' },
    ]);
  });

  test.each([
    () => name.otherwise(1),
    () => name.over(),
    () => name.equalTo(undefined as never),
    () => F.col('a..b'),
    () => boats.join(boats, 'name', 'sideways'),
    () => boats.sample(2),
    () => boats.rollup('port').pivot('name'),
    () => boats.withColumn('x', 'name' as never),
    () => boats.write.mode('merge' as never),
  ])('misuse %# is refused at once', (misuse) => {
    expect(misuse).toThrow('INVALID_ARGUMENT');
  });

  test('the types of `functions` are those of the registry: run `npm run docs:functions`', () => {
    expect(readFileSync(SIGNATURES, 'utf8')).toBe(functionSignatures());
  });
});

describe('joins', () => {
  test('a DataFrame joins itself on its own column', async () => {
    expect(await boats.join(boats, boats.col('port').equalTo(boats.col('port'))).count()).toBe(5);
  });

  test('a DataFrame joins one that was made from it', async () => {
    const sizes = boats.groupBy('port').count();
    const joined = boats.join(sizes, boats.col('port').equalTo(sizes.col('port'))).where(sizes.col('count').gt(1));
    expect(await joined.select(boats.col('*')).columns()).toEqual(['name', 'port', 'metres', 'draught']);
    expect(await names(joined.drop(sizes.col('port')).orderBy('port', 'name'))).toBe('Gull Tern');
  });

  test("a column of another DataFrame is an error, not its namesake's value", async () => {
    await expect(spark.range(2).select(spark.range(2).col('id')).collect()).rejects.toThrow(
      'CANNOT_RESOLVE_DATAFRAME_COLUMN',
    );
  });
});

describe('whole frames', () => {
  test('set operations keep or drop duplicates', async () => {
    const [left, right] = [spark.createDataFrame([1, 1, 1, 2]), spark.createDataFrame([1, 1, 3])];
    const frames = [
      left.union(right),
      left.intersect(right),
      left.intersectAll(right),
      left.except(right),
      left.exceptAll(right),
    ];
    expect(await Promise.all(frames.map((frame) => frame.count()))).toEqual([7, 1, 2, 1, 2]);
  });

  test('a long chain of unions is not too deep', async () => {
    expect(
      await Array.from({ length: 300 }, () => spark.range(1))
        .reduce((all, each) => all.union(each))
        .count(),
    ).toBe(300);
  });

  test('groups take names of functions, all numeric columns, and listed pivot values', async () => {
    expect(await boats.agg({ metres: 'max', '*': 'count' }).collect()).toEqual([{ 'max(metres)': 12, 'count(1)': 4n }]);
    expect(await boats.groupBy('port').min().columns()).toEqual(['port', 'min(metres)', 'min(draught)']);
    expect(await boats.groupBy().pivot('port', ['Oslo', 'Riga']).sum('metres').collect()).toEqual([
      { Oslo: 21n, Riga: null },
    ]);
    await expect(boats.groupBy('port').sum('name').collect()).rejects.toThrow('numeric');
  });

  test('a pivot finds no more values than the setting allows', async () => {
    const session = await spark.newSession();
    await session.conf.set('spark.sql.pivotMaxValues', 3);
    expect(await session.range(3).groupBy().pivot('id').count().columns()).toEqual(['0', '1', '2']);
    await expect(session.range(4).groupBy().pivot('id').count().columns()).rejects.toThrow('PIVOT_TOO_MANY_VALUES');
    await session.stop();
  });

  test('a sample is the same for every action', async () => {
    const sample = spark.range(1000).sample(0.3);
    expect(await sample.collect()).toEqual(await sample.collect());
    expect(
      await spark
        .range(100)
        .stat.sampleBy('id', new Map([[7, 1]]), 3)
        .collect(),
    ).toEqual([{ id: 7n }]);
  });

  test('NaN is missing, as NULL is', async () => {
    expect(await names(boats.na.drop(['draught']))).toBe('Tern Skua');
    expect(await names(boats.na.drop(3))).toBe('Tern Gull Auk');
    expect(await tuples(boats.na.fill(0.9).select('metres', 'draught'))).toEqual([
      [9, 1.5],
      [12, 0.9],
      [12, 0.9],
      [0, 2.5],
    ]);
    expect((await tuples(boats.na.replace(new Map([[12, null]]), ['metres']).select('metres'))).flat()).toEqual([
      9,
      null,
      null,
      null,
    ]);
  });

  test('frequent items are those above the support', async () => {
    expect(await boats.stat.freqItems(['port', 'metres'], 0.4).collect()).toEqual([
      { port_freqItems: ['Oslo'], metres_freqItems: [12] },
    ]);
  });

  test('the ends of a frame can be taken', async () => {
    const numbers = spark.range(5000);
    expect([await numbers.head(), await numbers.tail(1), await numbers.limit(0).isEmpty()]).toEqual([
      { id: 0n },
      [{ id: 4999n }],
      true,
    ]);
  });

  test('a Dataset streams, and keeps the types of its DataFrame until it is mapped', async () => {
    const endless = spark.range(10n ** 15n).as<{ id: bigint }>();
    expect(await endless.map(({ id }) => id * 2n).take(3)).toEqual([0n, 2n, 4n]);
    const typed = boats.as<{ metres: number | null }>();
    expect(
      await typed
        .filter(() => false)
        .toDF()
        .dtypes(),
    ).toEqual(await boats.dtypes());
    expect(await typed.map(({ metres }) => metres ?? 0).reduce((a, b) => a + b)).toBe(33);
  });
});

describe('randomSplit', () => {
  test('puts each row in one part, though a grouping gives them in no fixed order', async () => {
    const rows = spark.range(300_000).groupBy(F.col('id').mod(150_000).alias('n')).count();
    const [large = rows, none = rows, small = rows] = rows
      .withColumn('m', F.create_map('n', 'n'))
      .randomSplit([3, 0, 1], 7);
    expect(await tuples(large.union(small).agg(F.count('*'), F.countDistinct('n')))).toEqual([[150_000n, 150_000n]]);
    expect(Number(await small.count()) / 150_000).toBeCloseTo(0.25, 1);
    expect(await none.isEmpty()).toBe(true);
  });

  test.each([[[]], [[0]], [[2, -1]], [[NaN]]])('refuses the weights %j', (weights) => {
    expect(() => boats.randomSplit(weights)).toThrow('Weights');
  });
});

describe('the fields of a struct', () => {
  const hulls =
    spark.sql(`SELECT if(id = 0, named_struct('beam', 3, 'keel', named_struct('depth', 2, 'mass', 9)), NULL) AS hull
    FROM range(2)`);
  const hull = F.col('hull');

  test.each([
    [hull.withField('mast', 'pine'), { beam: 3, keel: { depth: 2, mass: 9 }, mast: 'pine' }],
    [hull.withField('BEAM', F.col('hull.beam').plus(1)).dropFields('keel', 'sail'), { BEAM: 4 }],
    [hull.withField('keel.`a.b`', true).dropFields('keel.mass'), { beam: 3, keel: { depth: 2, 'a.b': true } }],
  ])('are added, replaced and dropped, and a NULL stays NULL (%#)', async (column, expected) => {
    expect(await tuples(hulls.select(column))).toEqual([[expected], [null]]);
  });

  test.each([
    [hull.dropFields('beam', 'keel'), 'CANNOT_DROP_ALL_FIELDS'],
    [hull.withField('sail.area', 1), 'FIELD_NOT_FOUND'],
    [hull.withField('beam.inner', 1), 'UNEXPECTED_INPUT_TYPE'],
  ])('must exist and be left (%#)', async (column, condition) => {
    await expect(hulls.select(column).collect()).rejects.toThrow(condition);
  });
});

test('SHOW TABLES does not list a cached DataFrame', async () => {
  const before = await tuples(spark.sql('SHOW TABLES'));
  await spark.range(3).cache().count();
  expect(await tuples(spark.sql('SHOW TABLES'))).toEqual(before);
});
