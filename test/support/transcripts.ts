/**
 * Plays a transcript against a server. In the file, `#` starts a scenario on a new connection, `>` is a message to send
 * with its fields in JSON, and `<` is a reply. A scenario is sent all at once, and each run of `<` ends with ReadyForQuery.
 */
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { serialize } from 'pg-protocol';
import { bind, describe, frame, WireClient } from './wire-client.js';

const FOLDER = fileURLToPath(new URL('../server/pgwire/transcripts', import.meta.url));
export const TRANSCRIPTS = readdirSync(FOLDER).map((name) => ({ name, file: path.join(FOLDER, name) }));

/** A string that starts with 0x stands for bytes. */
const bytesOr = (text: string): Buffer | string => (text.startsWith('0x') ? Buffer.from(text.slice(2), 'hex') : text);

const MESSAGES = {
  Query: serialize.query,
  Parse: (name: string, text: string, types: number[]) => serialize.parse({ name, text, types }),
  Bind: (portal: string, statement: string, values: (string | null)[] = [], formats: number[] = []) =>
    bind(
      portal,
      statement,
      values.map((value) => value && bytesOr(value)),
      formats,
    ),
  Describe: (type: 'S' | 'P', name: string) => serialize.describe({ type, name }),
  Close: (type: 'S' | 'P', name: string) => serialize.close({ type, name }),
  Execute: (portal: string, rows: number) => serialize.execute({ portal, rows }),
  Flush: serialize.flush,
  Sync: serialize.sync,
  CopyData: (data: string) => serialize.copyData(Buffer.from(bytesOr(data))),
  CopyDone: serialize.copyDone,
  CopyFail: serialize.copyFail,
  Raw: (type: string, body: string) => frame(type, Buffer.from(bytesOr(body))),
  /** Sends the value as a parameter of the type, and asks for it back in both formats. */
  Echo: (type: number, value: string): Buffer =>
    Buffer.concat([
      MESSAGES.Parse('', 'SELECT $1 AS a, $1 AS b', [type]),
      MESSAGES.Bind('', '', [value], [0, 1]),
      serialize.execute(),
      serialize.sync(),
    ]),
};

function encode(line: string): Buffer {
  const [, name = '', fields = ''] = /^> (\w+)(.*)$/.exec(line) ?? [];
  return (MESSAGES[name as keyof typeof MESSAGES] as (...args: unknown[]) => Buffer)(...JSON.parse(`[${fields}]`));
}

export function scenariosOf(transcript: string): string[] {
  return transcript.trim().split(/\n\n(?=#)/);
}

/** The scenario with this server's replies. */
export async function play(scenario: string, port: number, database: string): Promise<string> {
  const client = await WireClient.logIn(port, { database });
  const lines = scenario.split('\n');
  client.send(...lines.filter((line) => line.startsWith('>')).map(encode), serialize.end());
  const played: string[] = [];
  for (const [i, line] of lines.entries()) {
    if (!line.startsWith('<')) played.push(line);
    else if (!lines[i - 1]?.startsWith('<')) {
      const replies = (await client.until('Z')).map(describe);
      const echoed = lines[i - 1]?.startsWith('> Echo')
        ? replies.filter((reply) => /^(dataRow|error)/.test(reply))
        : replies;
      played.push(...echoed.map((reply) => `< ${reply}`));
    }
  }
  return [...played, ...(await client.until()).map((reply) => `< ${describe(reply)}`)].join('\n');
}
