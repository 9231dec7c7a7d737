/** CACHE TABLE, UNCACHE TABLE, CLEAR CACHE and REFRESH. The cache belongs to the server, and is outside any transaction. */
import { errors } from '../../errors/index.js';
import type { CacheTable, RefreshPath, RefreshTable, UncacheTable } from '../../plan/unresolved/statement.js';
import { shownName } from '../../session/catalog/index.js';
import { resolvePath } from '../../sources/index.js';
import { type CommandContext, type Commands, done, type Outcome } from '../context.js';
import { takeOption } from '../writes/options.js';

/** Spark's storage levels. All but NONE mean the same here: memory, which spills to disk. */
const STORAGE_LEVEL = /^(NONE|OFF_HEAP|DISK_ONLY(_[23])?|MEMORY_(ONLY|AND_DISK)(_SER)?(_2)?)$/;

function storageLevel({ options }: CacheTable): string {
  const { value = 'MEMORY_AND_DISK', others } = takeOption(options, 'storageLevel');
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw errors.unsupported(`The option ${unknown} in CACHE TABLE`);
  if (!STORAGE_LEVEL.test(value.toUpperCase())) throw errors.invalidCacheOption(value);
  return value.toUpperCase();
}

async function cacheTable(statement: CacheTable, context: CommandContext): Promise<Outcome> {
  const { catalog, runtime, environment } = context;
  const { name, query, lazy } = statement;
  const level = storageLevel(statement);
  if (query) {
    const place = await catalog.names.placeFor(name, 'temporary');
    if (await catalog.names.relationAt(place)) throw errors.temporaryRelationExists(shownName(name));
    await context.analyze(query.tree);
    const object = await catalog.names.newObject(place);
    catalog.names.putRelation(place.database, {
      ...object,
      kind: 'temporary-view',
      query: query.tree,
      text: query.text,
      scope: environment.scope,
    });
  }
  const found = await catalog.names.requireRelation(name);
  if (level === 'NONE') return done('CACHE TABLE');
  runtime.tables.cache.cache(found.definition.id);
  try {
    if (!lazy) await catalog.cachedCopy(found);
  } catch (error) {
    runtime.tables.cache.uncache(found.definition.id);
    throw error;
  }
  return done('CACHE TABLE');
}

async function uncacheTable({ name, ifExists }: UncacheTable, { catalog, runtime }: CommandContext): Promise<Outcome> {
  const found = ifExists ? await catalog.names.findRelation(name) : await catalog.names.requireRelation(name);
  if (found) runtime.tables.cache.uncache(found.definition.id);
  return done('UNCACHE TABLE');
}

/** Folders are listed at every read, so for a table of ours this is needed only for a file that changed and kept its size and time. */
async function refreshTable({ name }: RefreshTable, { catalog, runtime }: CommandContext): Promise<Outcome> {
  const onCluster = await catalog.names.clusterTable(name);
  if (onCluster) await catalog.cluster.refresh(onCluster);
  else runtime.tables.cache.refresh((await catalog.names.requireRelation(name)).definition.id);
  return done('REFRESH');
}

async function refreshPath({ path }: RefreshPath, { runtime }: CommandContext): Promise<Outcome> {
  await resolvePath(path, runtime, 'read');
  runtime.tables.cache.refresh();
  return done('REFRESH');
}

export const cacheCommands: Commands = {
  'cache-table': { run: cacheTable },
  'uncache-table': { run: uncacheTable },
  'clear-cache': {
    run(_, { runtime }) {
      runtime.tables.cache.clear();
      return done('CLEAR CACHE');
    },
  },
  'refresh-table': { run: refreshTable },
  'refresh-path': { run: refreshPath },
};
