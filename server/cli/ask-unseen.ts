/** Reads a line at the terminal without showing it. */
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';

export async function askUnseen(prompt: string): Promise<string> {
  const noEcho = new Writable({ write: (_chunk, _encoding, written) => written() });
  const terminal = createInterface({ input: process.stdin, output: noEcho, terminal: true });
  terminal.on('SIGINT', () => process.kill(process.pid, 'SIGINT'));
  process.stderr.write(prompt);
  try {
    return await new Promise<string>((resolve) => terminal.on('line', resolve).on('close', () => resolve('')));
  } finally {
    terminal.close();
    process.stderr.write('\n');
  }
}
