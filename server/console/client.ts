/** The console's calls to the server, and the session that a tab keeps there. */
import {
  type DatabaseSummary,
  type Failure,
  type FunctionSummary,
  type ImportSummary,
  LOG_OUT,
  type PlanNode,
  QUERY_HEADER,
  type QuerySummary,
  type ResultRequest,
  SESSION_HEADER,
  type SessionSummary,
  type SqlRequest,
  type TextResult,
} from '../http/api.js';

const STORED_SESSION = 'flintwire.session';
const SESSION_GONE = '08003';

class Refusal extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

export function failureOf(thrown: unknown): Failure {
  if (thrown instanceof Refusal) return thrown.failure;
  if (thrown instanceof DOMException && thrown.name === 'AbortError') return { message: 'The query was canceled.' };
  return { message: 'The server cannot be reached.', detail: String(thrown) };
}

export class Client {
  #token = sessionStorage.getItem(STORED_SESSION) ?? '';
  #isLoggedOut = false;

  /** The tab's session, which is a new one if the server no longer has the last. */
  async session(): Promise<SessionSummary> {
    const session = await this.#json<SessionSummary>('session').catch((thrown: unknown) => {
      if (failureOf(thrown).sqlState !== SESSION_GONE) throw thrown;
      return this.#json<SessionSummary>('session', { method: 'POST' });
    });
    sessionStorage.setItem(STORED_SESSION, (this.#token = session.session));
    return session;
  }

  /** Ends the session, and has the browser give up the password and all that the tab has kept. */
  async logOut(): Promise<void> {
    await this.#fetch('session', { method: 'DELETE' }).catch(() => undefined);
    // Only this older interface puts a name and password in the browser's own store.
    const request = new XMLHttpRequest();
    request.open('POST', addressOf(LOG_OUT.path), true, LOG_OUT.name, LOG_OUT.password);
    await new Promise((resolve) => {
      request.onloadend = resolve;
      request.send();
    });
    if (request.status !== 204) throw new Refusal({ message: 'Logging out failed. Close the browser instead.' });
    this.#isLoggedOut = true;
    sessionStorage.clear();
  }

  catalog(): Promise<DatabaseSummary[]> {
    return this.#json('catalog');
  }

  functions(): Promise<FunctionSummary[]> {
    return this.#json('functions');
  }

  queries(filter = ''): Promise<QuerySummary[]> {
    return this.#json(`queries${filter}`);
  }

  query(id: number): Promise<QuerySummary> {
    return this.#json(`queries/${id}`);
  }

  cancel(id: number): Promise<QuerySummary> {
    return this.#json(`queries/${id}/cancel`, { method: 'POST' });
  }

  plan(request: SqlRequest, analyze: boolean, signal: AbortSignal): Promise<PlanNode> {
    return this.#json('plan', posting({ ...request, analyze }, signal));
  }

  async run(request: SqlRequest, limit: number, signal: AbortSignal): Promise<TextResult> {
    const body = await this.result({ ...request, limit, format: 'json-text' }, signal);
    return JSON.parse(await body.text()) as TextResult;
  }

  /** A result that fails after its start breaks off, and the server's history then says why. */
  async result(request: ResultRequest, signal: AbortSignal): Promise<Blob> {
    const response = await this.#fetch('sql', posting(request, signal));
    try {
      return await response.blob();
    } catch (thrown) {
      signal.throwIfAborted();
      const { error } = await this.query(Number(response.headers.get(QUERY_HEADER)));
      throw error ? new Refusal(error) : thrown;
    }
  }

  import(file: File, options: Readonly<Record<string, string>>, signal: AbortSignal): Promise<ImportSummary> {
    const query = new URLSearchParams({ ...options, fileName: file.name });
    const headers = { 'content-type': 'application/octet-stream' };
    return this.#json(`import?${query}`, { method: 'POST', body: file, headers, signal });
  }

  async #json<T>(path: string, init?: RequestInit): Promise<T> {
    return (await (await this.#fetch(path, init)).json()) as T;
  }

  async #fetch(path: string, init: RequestInit = {}): Promise<Response> {
    // A call would make the browser ask for a password.
    if (this.#isLoggedOut) throw new Refusal({ message: 'You have logged out.' });
    const headers = new Headers(init.headers);
    headers.set(SESSION_HEADER, this.#token);
    const response = await fetch(addressOf(path), { ...init, headers });
    if (!response.ok) throw new Refusal((await response.json()) as Failure);
    return response;
  }
}

/** `location` leaves out a name and password that the address was typed with, which `fetch` would refuse. */
export function addressOf(path: string): URL {
  return new URL(path, location.origin + location.pathname);
}

function posting(body: object, signal: AbortSignal): RequestInit {
  return { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(body), signal };
}
