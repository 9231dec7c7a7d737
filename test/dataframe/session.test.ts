/** SparkSession: statements, settings, the catalog, and saving. */
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { functions as F, SparkSession, SqlError } from '../../src/index.js';
import { rowsOf, startServer } from '../support/server.js';
import { tuples, useSpark } from '../support/spark-session.js';

const { spark, folder } = await useSpark();

describe('statements', () => {
  test('they run in the order of their calls, awaited or not', async () => {
    void spark.sql('CREATE TABLE ordered (n INT)');
    void spark.range(3).write.insertInto('ordered');
    void spark.table('ordered').where('n > 0').createOrReplaceTempView('positive');
    expect(await spark.sql('SELECT * FROM positive').count()).toBe(2);
  });

  test('parameters are values, never syntax', async () => {
    expect(await tuples(spark.sql('SELECT ? + 1, ?', [41, "'; DROP"]))).toEqual([[42, "'; DROP"]]);
    expect(await spark.sql('SELECT IDENTIFIER(:name) FROM range(:count)', { name: 'id', count: 2 }).count()).toBe(2);
  });

  test('awaiting a query checks it, and an error leaves the session usable', async () => {
    await expect(Promise.resolve(spark.sql('SELECT missing'))).rejects.toBeInstanceOf(SqlError);
    await expect(spark.sql('SELEC 1').union(spark.sql('SELEC 2')).collect()).rejects.toThrow('PARSE_SYNTAX_ERROR');
    await expect(spark.sql('SELECT 1; SELECT 2').collect()).rejects.toThrow('one statement');
    expect(await (await spark.sql('SELECT 1')).count()).toBe(1);
  });

  test('a failed statement that nothing looks at ends the program', () => {
    const program = `import { SparkSession } from 'flintwire';
      const spark = await SparkSession.builder().config('dataDir', ${JSON.stringify(path.join(folder, 'other'))}).getOrCreate();
      spark.sql('DROP TABLE never_made');`;
    const { status, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', program], {
      encoding: 'utf8',
    });
    expect([status, stderr.includes('TABLE_OR_VIEW_NOT_FOUND')]).toEqual([1, true]);
  });

  test('a DataFrame keeps the meaning of its names, so a view can be replaced by one that reads it', async () => {
    await spark.range(1).createOrReplaceTempView('step');
    const next = spark.sql('WITH t AS (SELECT * FROM step) SELECT id + 1 AS id FROM t');
    await next.createOrReplaceTempView('step');
    expect([await next.first(), await spark.table('step').first()]).toEqual([{ id: 1n }, { id: 1n }]);
  });

  test('a transaction spans calls', async () => {
    await spark.sql('BEGIN');
    await spark.range(1).write.mode('append').saveAsTable('undone');
    await spark.sql('ROLLBACK');
    expect(await spark.catalog.tableExists('undone')).toBe(false);
  });
});

describe('sessions', () => {
  test('getOrCreate gives the same one, and newSession one with its own settings and views', async () => {
    expect(await SparkSession.builder().config('dataDir', path.join(folder, 'data')).getOrCreate()).toBe(spark);
    const other = await spark.newSession();
    await other.conf.set('spark.sql.session.timeZone', 'Asia/Tokyo');
    await other.range(1).createTempView('own');
    await other.range(2).createGlobalTempView('everyone');
    await other.stop();
    expect([await spark.conf.get('spark.sql.session.timeZone'), await spark.conf.get('a.b', 'none')]).toEqual([
      'UTC',
      'none',
    ]);
    expect([await spark.catalog.tableExists('own'), await spark.table('global_temp.everyone').count()]).toEqual([
      false,
      2,
    ]);
    await expect(other.range(1).count()).rejects.toThrow('SESSION_CLOSED');
  });

  test('a server finds the table that a script saved, and a script is refused while the server runs', async () => {
    const server = await startServer();
    const builder = SparkSession.builder().config('dataDir', server.dataDir);
    await expect(builder.getOrCreate()).rejects.toThrow('DATA_FOLDER_IN_USE');
    await server.kill();
    const script = await builder.getOrCreate();
    await script.range(42).write.saveAsTable('scripted');
    await script.stop();
    await server.start();
    expect(await rowsOf(await server.connect(), 'SELECT count(*) FROM scripted')).toEqual([['42']]);
    await server.stop();
  });
});

describe('saving', () => {
  const frame = spark.range(4).select('id', F.col('id').mod(2).cast('int').alias('half'));

  test('each mode does its own thing to a table', async () => {
    const countAfter = (saving: Promise<void>): Promise<number> => saving.then(() => spark.table('modes').count());
    expect(await countAfter(frame.write.partitionBy('half').saveAsTable('modes'))).toBe(4);
    await expect(frame.write.saveAsTable('modes')).rejects.toThrow('TABLE_OR_VIEW_ALREADY_EXISTS');
    expect(await countAfter(frame.write.mode('ignore').saveAsTable('modes'))).toBe(4);
    expect(await countAfter(frame.select('half', 'id').write.mode('append').saveAsTable('modes'))).toBe(8);
    expect(await spark.table('modes').where('half = id % 2').count()).toBe(8);
    await expect(frame.write.mode('append').format('csv').saveAsTable('modes')).rejects.toThrow('stored as parquet');
    await expect(frame.write.mode('append').partitionBy('id').saveAsTable('modes')).rejects.toThrow(
      'partitioned by (half)',
    );
    expect(await countAfter(spark.table('modes').limit(3).write.mode('overwrite').saveAsTable('modes'))).toBe(3);
  });

  test('files need a path', async () => {
    await expect(frame.write.mode('overwrite').save()).rejects.toThrow('needs a path');
  });

  test.each(['parquet', 'json', 'csv'])('a partitioned folder of %s reads back', async (format) => {
    const target = path.join(folder, format);
    await frame.write.format(format).partitionBy('half').save(target);
    await expect(frame.write.format(format).save(target)).rejects.toThrow('PATH_ALREADY_EXISTS');
    await frame.write.format(format).mode('append').partitionBy('half').option('path', target).save();
    expect(readdirSync(target).sort()).toEqual(['_SUCCESS', 'half=0', 'half=1']);
    const read = spark.read.format(format).schema('id BIGINT, half INT').load(target);
    expect(await tuples(read.groupBy('half').sum('id').orderBy('half'))).toEqual([
      [0, 4n],
      [1, 8n],
    ]);
  });
});

describe('the catalog', () => {
  test('lists what exists', async () => {
    const session = await spark.newSession();
    const { catalog } = session;
    await session.sql("CREATE DATABASE yard COMMENT 'Repairs'");
    await catalog.setCurrentDatabase('yard');
    await session.sql("CREATE TABLE jobs (id INT COMMENT 'Key', day DATE) PARTITIONED BY (day) COMMENT 'Open'");
    await session.range(1).cache().createTempView('draft');
    expect(await catalog.listDatabases('y*')).toMatchObject([{ name: 'yard', description: 'Repairs' }]);
    expect(await catalog.listTables()).toEqual([
      { name: 'jobs', database: 'yard', description: 'Open', tableType: 'MANAGED', isTemporary: false },
      { name: 'draft', database: null, description: null, tableType: 'TEMPORARY', isTemporary: true },
    ]);
    expect(await catalog.listColumns('jobs')).toEqual([
      { name: 'id', description: 'Key', dataType: 'int', nullable: true, isPartition: false },
      { name: 'day', description: null, dataType: 'date', nullable: true, isPartition: true },
    ]);
    expect(await catalog.listFunctions(undefined, 'typeo*')).toEqual([{ name: 'typeof' }]);
    const answers = [
      catalog.databaseExists('yard'),
      catalog.databaseExists('dock'),
      catalog.functionExists('abs'),
      catalog.functionExists('nope'),
    ];
    expect(await Promise.all(answers)).toEqual([true, false, true, false]);
    expect([
      await catalog.dropTempView('draft'),
      await catalog.dropTempView('draft'),
      await catalog.dropTempView('jobs'),
    ]).toEqual([true, false, false]);
    await session.stop();
  });

  test('caches tables and DataFrames', async () => {
    await spark.range(3).write.saveAsTable('warm');
    await spark.catalog.cacheTable('warm');
    expect(await spark.catalog.isCached('warm')).toBe(true);
    await spark.catalog.clearCache();
    expect(await spark.catalog.isCached('warm')).toBe(false);

    const random = spark.range(1).select(F.uuid(), F.uuid()).cache();
    const first = await random.collect();
    expect(await random.limit(1).collect()).toEqual(first);
    await random.unpersist();
    expect(await random.collect()).not.toEqual(first);
  });
});
