/** JSON, CSV, XML and VARIANT. */
import { literal, literalValue } from '../../../../plan/typed/expression.js';
import { STRING } from '../../../../types/data-type.js';
import { lowerExpression } from '../../../duckdb/lower/index.js';
import { call } from '../../spark-sql.js';
import { constant } from '../constants.js';
import { withInstants } from './datetimes.js';
import { byName, each, type Form, type Forms, typeAt, zoned } from './form.js';

/** Spark wants the options as a call to `map`, with no cast around it. */
const withOptions: Form = (values, printed) => {
  const { name, args, type, settings } = printed;
  const last = args.length > 1 ? args.at(-1) : undefined;
  const pairs = last?.type.kind === 'map' ? (literalValue(last) as [string, string | null][] | undefined) : undefined;
  if (!pairs) return byName(values, printed);
  // Lowering refuses the options that we do not honour. One of them would have the cluster open any path.
  lowerExpression({
    kind: 'call',
    name,
    args: args.with(0, literal(typeAt(printed, 0), null)),
    type,
    settings,
    nullable: true,
  });
  const options = pairs.flat().map((item) => constant(STRING, item));
  return byName([...values.slice(0, -1), ...(options.length > 0 ? [call('map', ...options)] : [])], printed);
};

export const documentForms: Forms = {
  ...each(['variant_get', 'try_variant_get', 'to_variant_object'], zoned(byName, withInstants)),
  ...each(['from_json', 'to_json', 'from_csv', 'to_csv', 'from_xml', 'to_xml'], zoned(withOptions, withInstants)),
};
