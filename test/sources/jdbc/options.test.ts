/** The options and URLs of the jdbc format. Nothing here connects. */
import { expect, test } from 'vitest';
import { readOptions } from '../../../src/sources/jdbc/options.js';

const URL = 'jdbc:postgresql://127.0.0.1/woods';

test.each([
  [
    'jdbc:postgresql:woods',
    { product: 'postgresql', host: 'localhost', port: 5432, database: 'woods', encryption: 'prefer' },
  ],
  [
    'jdbc:postgresql://[::1]:6000/a%20b?user=ann&password=x%26y+z&ssl',
    { host: '::1', port: 6000, database: 'a b', user: 'ann', password: 'x&y z', encryption: 'verify-full' },
  ],
  [
    'jdbc:mysql://db.example?useSSL=false&connectTimeout=500',
    { product: 'mysql', port: 3306, database: '', encryption: 'disable', connectMilliseconds: 500 },
  ],
  ['jdbc:mariadb://db.example/woods?sslMode=VERIFY_CA', { product: 'mysql', encryption: 'verify-ca' }],
])('%s', (url, address) => {
  expect(readOptions({ URL: url, dbTable: 't' }).address).toMatchObject(address);
});

test.each<[Record<string, string>, string]>([
  [{ url: 'jdbc:oracle:thin:ann/sesame@db' }, 'JDBC for oracle is not supported'],
  [{ url: 'postgres://ann:sesame@db/woods' }, 'must have the form'],
  [{ url: 'jdbc:postgresql://ann:sesame@db/woods' }, 'must have the form'],
  [{ url: 'jdbc:postgresql://%2Ftmp/woods?password=sesame' }, 'must have the form'],
  [{ url: 'jdbc:postgresql://db:70000/woods' }, 'must have the form'],
  [{ url: `${URL}?password=open&sesame` }, 'must have the form'],
  [{ url: `${URL}?password=sesame%` }, 'must have the form'],
  [{ url: `${URL}?socketFactory=x` }, 'option socketFactory is not supported'],
  [{ url: 'jdbc:mysql://db/woods?serverTimezone=CET' }, 'serverTimezone = CET is not supported'],
  [{ keytab: 'x' }, 'option keytab is not supported'],
  [{ driver: 'org.h2.Driver' }, 'must be one of org.postgresql.Driver'],
  [{ query: 'SELECT 1' }, 'not both'],
  [{ dbtable: ' ' }, 'needs the option dbtable or the option query'],
  [{ partitionColumn: 'n' }, 'all or none'],
  [{ fetchsize: '-1' }, 'a whole number'],
  [{ isolationLevel: 'HIGH' }, 'must be one of'],
])('%j is refused, without its password', (options, words) => {
  const read = (): unknown => readOptions({ url: URL, dbtable: 't', password: 'sesame', ...options });
  expect(read).toThrow(words);
  expect(read).not.toThrow('sesame');
});
