import { expect, test } from 'vitest';
import { parseAddress } from '../../../src/engine/spark-connect/address.js';

test.each([
  ['sc://spark.example', { endpoint: 'spark.example:15002', usesTls: false, headers: {} }],
  ['sc://[::1]:7/', { endpoint: '[::1]:7', isLoopback: true }],
  ['sc://spark.example:443/;use_ssl=TRUE', { endpoint: 'spark.example:443', usesTls: true }],
  ['sc://spark.example/;token=t;use_ssl=false', { usesTls: true, headers: { authorization: 'Bearer t' } }],
  ['sc://127.0.0.1.example/;token=t', { usesTls: true }],
  ['sc://localhost/;token=a=b', { usesTls: false, headers: { authorization: 'Bearer a=b' } }],
  ['sc://h/;grpc_max_message_size=9;grpc_keepalive_enabled=false', { messageBytes: 9, keepAlive: undefined }],
])('reads %s', (written, expected) => {
  expect(parseAddress(written)).toMatchObject(expected);
});

test.each([
  'h:15002',
  'http://h',
  'sc://',
  'sc://h:99999',
  'sc://me:secret@h',
  'sc://h/path/;token=secret',
  'sc://h/;secret',
  'sc://h/;token=secret%',
  'sc://h/;token=secret%0A',
  'sc://h/;use_ssl=secret',
  'sc://h/;grpc_max_message_size=0',
  'sc://h/;session_id=secret',
])('refuses %s, and shows no value of it', (written) => {
  expect(() => parseAddress(written)).toThrow(/^\[SPARK_CLUSTER_INVALID_ADDRESS\](?!.*secret)/);
});
