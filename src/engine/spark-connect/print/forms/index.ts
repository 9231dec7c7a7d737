/** Finds how a function is written for the cluster. Those that users can call have Spark's names and arguments. */
import { errors } from '../../../../errors/index.js';
import { findFunction } from '../../../../functions/registry.js';
import { datetimeForms } from './datetimes.js';
import { documentForms } from './documents.js';
import { byName, type Form, type Forms, shownName } from './form.js';
import { operatorForms } from './operators.js';
import { postgresForms } from './postgres/index.js';

export const FORMS: Forms = { ...operatorForms, ...datetimeForms, ...documentForms, ...postgresForms };

/** What users call the functions that act on this server, or that only it has the code for. */
const LOCAL: Readonly<Record<string, string>> = {
  'pg java pattern': 'A regular expression that is not a constant',
  'pg similar_to_escape': 'SIMILAR TO with a pattern that is not a constant',
  'pg number digits': 'to_number',
  pg_sleep: 'pg_sleep',
  'read setting': 'current_setting of a name that is not a constant',
  'write setting': 'set_config',
  'signal session': 'pg_cancel_backend or pg_terminate_backend',
};

export function formOf(name: string): Form {
  const form = FORMS[name];
  if (form) return form;
  const record = findFunction(name);
  if (name in LOCAL || (record && 'internal' in record && record.internal))
    throw errors.notOnCluster(LOCAL[name] ?? shownName(name));
  return byName;
}

/** Each of PostgreSQL's generators has made an array of its arguments. Whether one is outer is said apart. */
export function generatorName(name: string): string {
  return name.startsWith('pg ') ? 'explode' : name.replace(/_outer$/, '');
}
