/** Who may connect, on the wire and over HTTP alike. */
import { type Catalog, type User, USERS } from '../catalog/index.js';
import { readVerifier, type Verifier } from '../src/commands/users/verifier.js';

/** What a client must prove before it is let in under a name. */
export interface Challenge {
  /** Undefined for an unknown name, whose verifier then matches nothing. */
  readonly user: User | undefined;
  readonly verifier: Verifier;
}

export class Access {
  /** `exposed` is whether the server listens beyond loopback. Then it asks for a password even once every user is gone. */
  constructor(
    private readonly catalog: Catalog,
    readonly exposed: boolean,
  ) {}

  /** Undefined where no password is needed. */
  async challenge(name: string): Promise<Challenge | undefined> {
    const users = await this.catalog.transact((transaction) => transaction.list(USERS));
    if (users.length === 0 && !this.exposed) return undefined;
    const user = users.find((each) => each.name === name);
    return { user, verifier: readVerifier(name, user?.verifier) };
  }
}
