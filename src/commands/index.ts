/** The handler for each kind of statement. Cursors, PREPARE, COPY and DISCARD belong to a connection, and are not here. */
import { cacheCommands } from './cache/index.js';
import { compoundCommands } from './compound/index.js';
import type { Commands } from './context.js';
import { databaseCommands } from './databases/index.js';
import { describeCommands } from './describe/index.js';
import { directoryCommands } from './directory/index.js';
import { explainCommands } from './explain/index.js';
import { functionCommands } from './functions/index.js';
import { grantCommands } from './grants/index.js';
import { settingCommands } from './settings/index.js';
import { showCommands } from './show/index.js';
import { tableCommands } from './tables/index.js';
import { transactionCommands } from './transactions/index.js';
import { userCommands } from './users/index.js';
import { variableCommands } from './variables/index.js';
import { viewCommands } from './views/index.js';
import { writeCommands } from './writes/index.js';

export const COMMANDS: Commands = {
  ...cacheCommands,
  ...compoundCommands,
  ...databaseCommands,
  ...describeCommands,
  ...directoryCommands,
  ...explainCommands,
  ...functionCommands,
  ...grantCommands,
  ...settingCommands,
  ...showCommands,
  ...tableCommands,
  ...transactionCommands,
  ...userCommands,
  ...variableCommands,
  ...viewCommands,
  ...writeCommands,
};
