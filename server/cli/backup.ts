/** `flintwire backup`: copies a data folder as it is at one moment, whether or not a server is running on it. */
import { backUp } from '../../catalog/index.js';
import { type Command, STORAGE_FLAGS, storageOptions, UsageError } from './command.js';

export const command: Command = {
  usage: 'TARGET [FLAGS]',
  flags: STORAGE_FLAGS,
  notes: 'TARGET must be new or empty. The copy is a data folder: to restore it, serve it with --data-dir TARGET.',

  async run(args) {
    const [target, ...rest] = args.positionals;
    if (!target || rest.length > 0) throw new UsageError('Name one folder to copy to.');
    const { tables, files, bytes } = await backUp(storageOptions(args), target);
    console.log(`Copied ${tables} table(s) to ${target}: ${files} file(s), ${(bytes / 1e6).toFixed(1)} MB.`);
  },
};
