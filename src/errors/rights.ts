/** Errors about what a user may do. `object` is a phrase such as `the table sales.orders`. */
import { entry, type SqlError } from './sql-error.js';

function denied<Args extends unknown[]>(message: (...args: Args) => string): (...args: Args) => SqlError {
  return entry('INSUFFICIENT_PRIVILEGE', '42501', message);
}

export const rightsErrors = {
  administratorsOnly: denied((action: string) => `Only an administrator may ${action}.`),
  /** `who` is the user, or the owner of the view that is being read. */
  privilegeMissing: denied(
    (who: string, privilege: string, object: string) =>
      `Permission denied: ${who} lacks ${privilege} on ${object}. An administrator can grant it.`,
  ),
  ownersOnly: denied((object: string) => `Permission denied: only its owner or an administrator may change ${object}.`),
  userDropped: denied((user: string) => `The user ${user} has been dropped, so this session can run nothing more.`),
  planConcealed: denied(
    () =>
      'Permission denied: the plan would show what lies behind a view or function, which you may not read yourself.',
  ),
  concealedColumnMissing: entry(
    'UNRESOLVED_COLUMN.WITHOUT_SUGGESTION',
    '42703',
    () => 'The definition reads a column that no longer exists. Its owner can mend it.',
  ),
  pathIsPrivate: entry(
    'PATH_NOT_ALLOWED',
    '42501',
    (path: string) => `${path} is or holds the server's TLS key or certificate.`,
  ),
  clusterReadOnly: entry(
    'UNSUPPORTED_FEATURE.CATALOG_OPERATION',
    '0A000',
    (name: string) =>
      `This statement cannot be used on ${name}: the cluster's catalog can only be queried, listed and described. To mean something of Flintwire's own, start its name with spark_catalog.`,
  ),
  invalidGrant: entry('INVALID_GRANT_OPERATION', '0LP01', (reason: string) => reason),
};
