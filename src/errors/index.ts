/** The error catalog: `throw errors.tableNotFound(name).at(span)`. */
import { generalErrors } from './general.js';
import { syntaxErrors } from './syntax.js';
import { analysisErrors } from './analysis.js';
import { numberErrors } from './number.js';
import { datetimeErrors } from './datetime.js';
import { textErrors } from './text.js';
import { collectionErrors } from './collection.js';
import { aggregateErrors } from './aggregate.js';
import { documentErrors } from './document.js';
import { tableErrors } from './table.js';
import { sourceErrors } from './source.js';
import { queryErrors } from './query.js';
import { orcErrors } from './orc.js';
import { jdbcErrors } from './jdbc.js';
import { sessionErrors } from './session.js';
import { postgresErrors } from './postgres.js';
import { protocolErrors } from './protocol.js';
import { httpErrors } from './http.js';
import { viewErrors } from './view.js';
import { introspectionErrors } from './introspection.js';
import { userFunctionErrors } from './user-function.js';
import { rightsErrors } from './rights.js';
import { libraryErrors } from './library.js';
import { clusterErrors } from './cluster.js';

export { known, SqlError, sqlStateOf, type Notice, type Span } from './sql-error.js';

export const errors = {
  ...generalErrors,
  ...syntaxErrors,
  ...analysisErrors,
  ...queryErrors,
  ...numberErrors,
  ...datetimeErrors,
  ...textErrors,
  ...collectionErrors,
  ...aggregateErrors,
  ...documentErrors,
  ...tableErrors,
  ...viewErrors,
  ...sourceErrors,
  ...orcErrors,
  ...jdbcErrors,
  ...sessionErrors,
  ...rightsErrors,
  ...userFunctionErrors,
  ...libraryErrors,
  ...postgresErrors,
  ...protocolErrors,
  ...httpErrors,
  ...introspectionErrors,
  ...clusterErrors,
};
