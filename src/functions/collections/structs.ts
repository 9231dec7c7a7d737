/** Functions that make structs. */
import { errors } from '../../errors/index.js';
import { literalValue, structOf } from '../../plan/typed/expression.js';
import { derived } from '../definition.js';
import { rest } from '../signature.js';
import { structEdits } from './struct-edits.js';

const namedStruct = derived({
  name: 'named_struct',
  usage: 'name, value, …',
  summary: 'A struct with the given fields.',
  examples: [{ sql: "named_struct('lat', 51, 'lon', 7).lon", result: '7' }],
  parameters: [rest('any')],
  expand: ([pairs], resolution) => {
    if (pairs.length % 2 !== 0) throw errors.wrongArgumentCount('named_struct', 'an even number of', pairs.length);
    const names = pairs
      .filter((_, i) => i % 2 === 0)
      .map((name) => {
        const text = literalValue(resolution.fold(name));
        if (typeof text === 'string') return text;
        throw errors.typeMismatch(
          'CREATE_NAMED_STRUCT_WITHOUT_FOLDABLE_STRING',
          'The name of a field must be a constant string.',
        );
      });
    return structOf(
      names,
      pairs.filter((_, i) => i % 2 === 1),
    );
  },
});

/** The analyzer resolves a call that the user wrote, as only the text can name the fields. */
const struct = derived({
  name: 'struct',
  usage: 'value [AS name], …',
  summary: 'A struct of the values. A field is named by its alias or its column, or else col1, col2 and so on.',
  examples: [{ sql: 'struct(51 AS lat, 7).col2', result: '7' }],
  parameters: [rest('any')],
  expand: ([values]) => structOf([], values),
});

export const structFunctions = [namedStruct, struct, ...structEdits];
