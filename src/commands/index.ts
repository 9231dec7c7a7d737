/** The handler for each kind of statement. Cursors, PREPARE, COPY and DISCARD belong to a connection, and are not here. */
import type { Commands } from './context.js';

export const COMMANDS: Commands = {};
