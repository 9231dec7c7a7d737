/** The handler for each kind of statement. Cursors, PREPARE, COPY and DISCARD belong to a connection, and are not here. */
import type { Commands } from './context.js';
import { directoryCommands } from './directory/index.js';
import { explainCommands } from './explain/index.js';
import { settingCommands } from './settings/index.js';
import { userCommands } from './users/index.js';
import { variableCommands } from './variables/index.js';

export const COMMANDS: Commands = {
  ...directoryCommands,
  ...explainCommands,
  ...settingCommands,
  ...userCommands,
  ...variableCommands,
};
