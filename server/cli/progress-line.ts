/** Shows on standard error how far a long command has come. */

/** A terminal's line is rewritten in place. A log gets a new line, and so gets fewer. */
const MILLISECONDS_BETWEEN = process.stderr.isTTY ? 200 : 5000;

export class ProgressLine {
  readonly #started = Date.now();
  readonly #timer = setInterval(() => this.#draw(), MILLISECONDS_BETWEEN).unref();
  #text = '';

  /** `share` is from 0 to 1, where it is known. */
  show(step: string, share: number | undefined): void {
    this.#text = share === undefined ? step : `${step}: ${Math.floor(share * 100)}%`;
  }

  end(): void {
    clearInterval(this.#timer);
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }

  #draw(): void {
    const line = `${this.#text} (${Math.round((Date.now() - this.#started) / 1000)} s)`;
    if (this.#text !== '') process.stderr.write(process.stderr.isTTY ? `\r\x1b[K${line}` : `${line}\n`);
  }
}
