/** Python with the packages of requirements.txt, which include Spark and pyarrow. */
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { cached, run, type RunOptions } from './programs.js';

const REQUIREMENTS = fileURLToPath(new URL('requirements.txt', import.meta.url));

/** The path of the interpreter. */
export async function python(): Promise<string> {
  const folder = await cached('python', readFileSync(REQUIREMENTS, 'utf8'), async (target) => {
    await run('python3', ['-m', 'venv', target]);
    await run(path.join(target, 'bin/pip'), ['install', '--quiet', '--no-compile', '-r', REQUIREMENTS]);
  });
  return path.join(folder, 'bin/python');
}

/** Runs `python ARGS` and gives its output. It starts in a scratch folder, since Spark leaves files where it starts. */
export async function runPython(args: readonly string[], options: RunOptions = {}): Promise<string> {
  const interpreter = await python();
  const cwd = mkdtempSync(path.join(tmpdir(), 'flintwire-python-'));
  const env = {
    SPARK_LOCAL_IP: '127.0.0.1',
    PYSPARK_PYTHON: interpreter,
    PYTHONDONTWRITEBYTECODE: '1',
    ...options.env,
  };
  try {
    return await run(interpreter, args, { cwd, ...options, env });
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** The folder that holds Spark's `bin` and `jars`. */
export async function sparkHome(): Promise<string> {
  const script = "import importlib.util; print(importlib.util.find_spec('pyspark').origin)";
  return path.dirname((await runPython(['-c', script])).trim());
}
