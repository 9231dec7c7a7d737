/** Functions on strings and bytes. */
import type { FunctionRecord } from '../definition.js';
import { aesFunctions } from './aes.js';
import { binaryTextFunctions } from './binary-text.js';
import { charsetFunctions } from './charsets.js';
import { concatenationFunctions } from './concatenation.js';
import { digestFunctions } from './digests.js';
import { formatFunctions } from './formats/functions.js';
import { hashFunctions } from './hashes.js';
import { letterCaseFunctions } from './letter-case.js';
import { likeFunctions } from './like.js';
import { measureFunctions } from './measures.js';
import { paddingFunctions } from './padding.js';
import { personalDataFunctions } from './personal-data.js';
import { regexFunctions } from './regex/functions.js';
import { searchFunctions } from './search.js';
import { sentenceFunctions } from './sentences.js';
import { similarityFunctions } from './similarity.js';
import { sliceFunctions } from './slices.js';
import { urlFunctions } from './urls.js';

export const textFunctions: readonly FunctionRecord[] = [
  ...aesFunctions,
  ...binaryTextFunctions,
  ...charsetFunctions,
  ...concatenationFunctions,
  ...digestFunctions,
  ...formatFunctions,
  ...hashFunctions,
  ...letterCaseFunctions,
  ...likeFunctions,
  ...measureFunctions,
  ...paddingFunctions,
  ...personalDataFunctions,
  ...regexFunctions,
  ...searchFunctions,
  ...sentenceFunctions,
  ...similarityFunctions,
  ...sliceFunctions,
  ...urlFunctions,
];
