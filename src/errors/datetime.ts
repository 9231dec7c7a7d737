/** Errors of dates, times and intervals. */

export const datetimeErrors = {};
