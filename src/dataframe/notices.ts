/** Shows a session's notices to the library's user. */
import type { Notice } from '../errors/index.js';

const REMEMBERED_NOTICES = 20;

/** Each action reads its files again, and would repeat what there is to say about them. */
export function warningOnce(): (notice: Notice) => void {
  const recent: string[] = [];
  return ({ message }) => {
    if (recent.includes(message)) return;
    if (recent.push(message) > REMEMBERED_NOTICES) recent.shift();
    process.emitWarning(message, 'FlintwireNotice');
  };
}
