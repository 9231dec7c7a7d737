/** Sets and unsets the properties of a database, table or view. */
import type { CatalogObject } from '../../../catalog/index.js';
import { errors } from '../../errors/index.js';
import type { PropertyChange } from '../../plan/unresolved/statement.js';

/** Spark keeps these for what has a clause of its own. */
const RESERVED = {
  TABLE: ['provider', 'location', 'owner', 'external', 'is_managed_location'],
  NAMESPACE: ['location', 'owner'],
};

/** The property `comment` is the object's comment. Unsetting what is not set is no error, as in Spark. */
export function withProperties<Owner extends CatalogObject>(
  owner: Owner,
  change: PropertyChange,
  kind: keyof typeof RESERVED,
): Owner {
  const keys = change.kind === 'set-properties' ? Object.keys(change.properties) : change.keys;
  const reserved = keys.find((key) => RESERVED[kind].includes(key));
  if (reserved) throw errors.reservedProperty(kind, reserved);
  if (change.kind === 'set-properties') {
    const { comment = owner.comment, ...others } = change.properties;
    return { ...owner, comment, properties: { ...owner.properties, ...others } };
  }
  const kept = Object.entries(owner.properties).filter(([key]) => !keys.includes(key));
  return {
    ...owner,
    comment: keys.includes('comment') ? undefined : owner.comment,
    properties: Object.fromEntries(kept),
  };
}
