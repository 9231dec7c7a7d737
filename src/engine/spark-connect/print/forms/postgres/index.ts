/** The PostgreSQL dialect's own functions. Most of the dialect needs none, being defined through Spark's. */
import type { Forms } from '../form.js';
import { clockForms } from './clocks.js';
import { datetimeFieldForms } from './datetime-fields.js';
import { jsonForms } from './json.js';
import { numberForms } from './numbers.js';
import { stringForms } from './strings.js';
import { templateForms } from './templates.js';
import { valueTextForms } from './value-text.js';

const ALL = {
  ...numberForms,
  ...clockForms,
  ...datetimeFieldForms,
  ...stringForms,
  ...valueTextForms,
  ...templateForms,
  ...jsonForms,
};

export const postgresForms: Forms = Object.fromEntries(Object.entries(ALL).map(([name, form]) => [`pg ${name}`, form]));
