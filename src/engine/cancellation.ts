/** Waiting that an abort cuts short. */

const unabortable = new WeakSet<AbortSignal>();

/** For work that nothing can cancel. Each has a signal of its own, as listeners would pile up on a shared one. */
export function neverAborted(): AbortSignal {
  const { signal } = new AbortController();
  unabortable.add(signal);
  return signal;
}

/** Work that is not, such as a commit or a clean-up, must not be turned away either. */
export function isAbortable(signal: AbortSignal): boolean {
  return !unabortable.has(signal);
}

/** Rejects with the signal's reason as soon as it aborts. The work itself is the caller's to stop. */
export function untilAborted<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return work;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    else signal.addEventListener('abort', abort, { once: true });
    void work.then(resolve, reject).then(() => signal.removeEventListener('abort', abort));
  });
}
