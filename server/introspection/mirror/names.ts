/** Fits our names into PostgreSQL's 63 bytes. */

const NAME_BYTES = 63;

/** As PostgreSQL cuts a name, so that a query that spells all of a long one still finds it. */
function truncated(name: string, bytes: number): string {
  if (name.length * 3 <= bytes) return name;
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(bytes));
  return name.slice(0, read);
}

/** The names in one place, such as the columns of a table. One that would clash gets a number at its end. */
export class DistinctNames {
  private readonly taken = new Set<string>();

  /** `reserved` matches the names that PostgreSQL has taken for itself. */
  constructor(private readonly reserved?: RegExp) {}

  add(name: string, id: number): string {
    let shown = truncated(name, NAME_BYTES);
    for (let number = id; this.taken.has(shown) || this.reserved?.test(shown); number++) {
      shown = `${truncated(name, NAME_BYTES - `~${number}`.length)}~${number}`;
    }
    this.taken.add(shown);
    return shown;
  }
}
