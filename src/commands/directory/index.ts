/** INSERT OVERWRITE DIRECTORY. */
import { errors } from '../../errors/index.js';
import { OptionReader } from '../../sources/options.js';
import { type Commands, done } from '../context.js';
import { saveToFolder } from './save.js';

export const directoryCommands: Commands = {
  'insert-directory': {
    writes: true,
    describe: async ({ query }, context) => ({ parameterTypes: (await context.analyze(query)).parameterTypes }),
    async run({ path, format, options, query }, context) {
      const pathOption = new OptionReader(options).text('path');
      const folder = path ?? pathOption;
      if (folder === undefined || (path !== undefined && pathOption !== undefined)) {
        throw errors.conflictingOptions('Give the folder once: after DIRECTORY, or as the option path.');
      }
      const save = { path: folder, format, options, query, partitionBy: [], mode: 'overwrite' } as const;
      return done('INSERT', await saveToFolder(save, context));
    },
  },
};
