/** Our optimizer does only what the engine cannot know: which columns and which files each scan needs. */
import type { Plan } from '../plan/typed/plan.js';
import { pruneColumns } from './columns.js';
import { pushFilters } from './filters.js';

export function optimize(plan: Plan): Plan {
  return pruneColumns(pushFilters(plan));
}
