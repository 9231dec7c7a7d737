/** The cluster's databases and tables as schemas and relations of the mirror. */
import type { Authority } from '../../../src/rights/authority.js';
import { type ClusterName, lineageOf, schemaNameOf } from '../../../src/session/cluster-catalog/names.js';
import type { Survey } from '../../../src/session/cluster-catalog/survey.js';
import type { Field } from '../../../src/types/data-type.js';
import { SYSTEM_ROLE } from '../embedded/system-role.js';
import { columnsOf } from './definitions.js';
import { DistinctNames } from './names.js';
import { accessList } from './privileges.js';

interface Objects {
  readonly schemas: Map<number, string>;
  readonly relations: Map<number, string>;
}

/** Columns keep their identity until they are read again, so they are written out once. */
const written = new WeakMap<readonly Field[], string>();

function columnsJson(columns: readonly Field[]): string {
  const json = written.get(columns) ?? JSON.stringify(columnsOf(columns, true));
  written.set(columns, json);
  return json;
}

/** None of our users owns them. A view's text is not known without a further question, and is shown as empty. */
export function addCluster(survey: Survey, objects: Objects, schemaNames: DistinctNames, authority: Authority): void {
  const heading = (kind: 'schema' | 'relation', object: ClusterName, oid: number, name: string): object => {
    const granted = lineageOf(object).flatMap((each) => authority.grantsOn(each));
    return { oid, name, owner: SYSTEM_ROLE.oid, grants: accessList(kind, [SYSTEM_ROLE.oid], granted) };
  };
  for (const database of survey.databases) {
    const schema = database.oid;
    const schemaName = schemaNames.add(schemaNameOf(database), schema);
    objects.schemas.set(schema, JSON.stringify(heading('schema', database, schema, schemaName)));
    const names = new DistinctNames();
    for (const relation of database.relations) {
      const { oid, table, isView, columns } = relation;
      const view = isView ? { query: '', dependencies: [] } : {};
      const fields = JSON.stringify({ ...heading('relation', relation, oid, names.add(table, oid)), schema, ...view });
      objects.relations.set(oid, `${fields.slice(0, -1)},"columns":${columnsJson(columns)}}`);
    }
  }
}
