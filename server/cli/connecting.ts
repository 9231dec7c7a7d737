/** The flags, and the asking for a password, of the commands that work through a server when one holds the data folder. */
import { connect, type Connection, type ConnectionOptions } from '../shell/connection.js';
import { askUnseen } from './ask-unseen.js';
import { type Arguments, type Command, STORAGE_FLAGS, storageOptions } from './command.js';

export const CONNECTION_FLAGS = {
  ...STORAGE_FLAGS,
  remote: { value: 'URL', help: 'A server to use in place of the data folder, such as http://127.0.0.1:8433' },
  user: { value: 'NAME', short: 'U', help: 'Who to log in as; by default your own name' },
  'memory-limit': { value: 'SIZE', help: 'The most memory for the engine, such as 1GB, where no server is used' },
} satisfies Command['flags'];

export const CONNECTION_NOTES =
  'If a server holds the data folder, it does the work. A password is asked for, or taken from FLINTWIRE_PASSWORD.';

export function openConnection(
  args: Arguments,
  session: Pick<ConnectionOptions, 'settings' | 'onNotice'>,
): Promise<Connection> {
  return connect({
    ...storageOptions(args),
    ...session,
    memoryLimit: args.optional('memory-limit'),
    url: args.optional('remote'),
    user: args.optional('user'),
    askPassword: async (user) => (process.stdin.isTTY ? askUnseen(`Password for ${user}: `) : undefined),
  });
}
