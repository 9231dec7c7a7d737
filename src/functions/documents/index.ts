/** Functions on JSON, CSV, XML and VARIANT. */
import type { FunctionRecord } from '../definition.js';
import { csvConversions } from './csv.js';
import { jsonLookups } from './json-lookups.js';
import { jsonConversions } from './json.js';
import { variantEdits } from './variant-edits.js';
import { variantSchemas } from './variant-schemas.js';
import { variantFunctions } from './variants.js';
import { xmlConversions } from './xml.js';
import { xpathFunctions } from './xpath.js';

export const documentFunctions: readonly FunctionRecord[] = [
  ...jsonConversions,
  ...jsonLookups,
  ...csvConversions,
  ...xmlConversions,
  ...xpathFunctions,
  ...variantFunctions,
  ...variantSchemas,
  ...variantEdits,
];
