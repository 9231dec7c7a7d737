/** The flags that put a Spark cluster behind the server. */
import { readFileSync } from 'node:fs';
import { type ClusterAddress, parseAddress } from '../../src/engine/spark-connect/address.js';
import { SqlError } from '../../src/errors/index.js';
import type { RuntimeOptions } from '../../src/session/runtime.js';
import { type Arguments, type Command, UsageError } from './command.js';

export const CLUSTER_FLAGS: Command['flags'] = {
  'spark-connect': { value: 'URL', help: 'A Spark cluster to run queries on, such as sc://host:15002/;use_ssl=true' },
  engine: { value: 'NAME', default: 'embedded', help: 'The engine that connections start with: embedded or spark' },
  'spark-catalog-name': { value: 'NAME', default: 'cluster', help: "What the cluster's own catalog is called here" },
  'spark-tls-ca': { value: 'FILE', help: 'PEM certificates that vouch for the cluster; turns TLS on' },
};

/** Each of these already begins a name of three parts. */
const TAKEN_NAMES = ['spark_catalog', 'spark', 'postgres', 'system', 'session', 'global_temp', 'pg_catalog'];

export function clusterOptions(args: Arguments): Pick<RuntimeOptions, 'cluster' | 'defaultEngine'> {
  const defaultEngine = args.text('engine');
  if (defaultEngine !== 'embedded' && defaultEngine !== 'spark')
    throw new UsageError('--engine must be embedded or spark.');
  const [url, authorityFile] = [args.optional('spark-connect'), args.optional('spark-tls-ca')];
  if (url === undefined) {
    if (defaultEngine === 'spark') throw new UsageError('--engine spark needs --spark-connect.');
    if (authorityFile !== undefined) throw new UsageError('--spark-tls-ca needs --spark-connect.');
    return {};
  }
  const catalogName = args.text('spark-catalog-name').toLowerCase();
  if (!/^[a-z_]\w{0,30}$/.test(catalogName) || TAKEN_NAMES.includes(catalogName))
    throw new UsageError(`--spark-catalog-name must be one short word, and none of ${TAKEN_NAMES.join(', ')}.`);
  const address = addressOf(url);
  const authorities = authorityFile === undefined ? undefined : readAuthorities(authorityFile);
  const usesTls = address.usesTls || authorities !== undefined;
  return { defaultEngine, cluster: { address: { ...address, usesTls }, catalogName, authorities } };
}

function addressOf(url: string): ClusterAddress {
  try {
    return parseAddress(url, process.env.FLINTWIRE_SPARK_TOKEN || undefined);
  } catch (error) {
    throw error instanceof SqlError ? new UsageError(`--spark-connect: ${error.reason}`) : error;
  }
}

function readAuthorities(file: string): Buffer {
  try {
    const pem = readFileSync(file);
    if (pem.includes('-----BEGIN CERTIFICATE-----')) return pem;
  } catch {
    // A file that is missing is refused like one that holds no certificate.
  }
  throw new UsageError(`--spark-tls-ca names ${file}, which cannot be read as PEM certificates.`);
}
