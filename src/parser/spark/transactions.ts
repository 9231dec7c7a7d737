/** Transactions and savepoints. Each reader goes on from its first word. */
import type { IsolationLevel, Statement, TransactionModes } from '../../plan/unresolved/statement.js';
import { foldedName } from './names.js';
import type { Tokens } from './tokens.js';

const ISOLATION_LEVELS: readonly IsolationLevel[] = [
  'read uncommitted',
  'read committed',
  'repeatable read',
  'serializable',
];

function optionalMode(tokens: Tokens): TransactionModes | undefined {
  if (tokens.accept('READ', 'ONLY')) return { readOnly: true };
  if (tokens.accept('READ', 'WRITE')) return { readOnly: false };
  if (tokens.accept('DEFERRABLE')) return { deferrable: true };
  if (tokens.accept('NOT', 'DEFERRABLE')) return { deferrable: false };
  if (!tokens.accept('ISOLATION', 'LEVEL')) return undefined;
  const isolation = ISOLATION_LEVELS.find((level) => tokens.accept(...level.toUpperCase().split(' ')));
  if (!isolation) throw tokens.unexpected('an isolation level');
  return { isolation };
}

export function transactionModes(tokens: Tokens): TransactionModes {
  let modes: TransactionModes = {};
  for (let mode = optionalMode(tokens); mode; mode = optionalMode(tokens)) {
    modes = { ...modes, ...mode };
    if (tokens.peek(1).kind !== 'end') tokens.accept(',');
  }
  return modes;
}

export function begin(tokens: Tokens): Statement {
  const { start } = tokens;
  tokens.acceptOne('WORK', 'TRANSACTION');
  const modes = transactionModes(tokens);
  if (!tokens.atEnd && tokens.start === start) {
    throw tokens
      .unsupported('SQL scripting with BEGIN … END')
      .withHint('To start a transaction, end BEGIN with a semicolon.');
  }
  return { kind: 'begin', spelling: 'BEGIN', modes };
}

export function startTransaction(tokens: Tokens): Statement {
  tokens.expect('TRANSACTION');
  return { kind: 'begin', spelling: 'START TRANSACTION', modes: transactionModes(tokens) };
}

function chains(tokens: Tokens): boolean {
  if (tokens.at('PREPARED')) throw tokens.unsupported('Two-phase commit');
  return !tokens.accept('AND', 'NO', 'CHAIN') && tokens.accept('AND', 'CHAIN');
}

export function commit(tokens: Tokens): Statement {
  tokens.acceptOne('WORK', 'TRANSACTION');
  return { kind: 'commit', chain: chains(tokens) };
}

function savepointName(tokens: Tokens): string {
  if (tokens.peek(1).kind !== 'end') tokens.accept('SAVEPOINT');
  return foldedName(tokens);
}

export function rollback(tokens: Tokens): Statement {
  tokens.acceptOne('WORK', 'TRANSACTION');
  if (tokens.accept('TO')) return { kind: 'rollback-to-savepoint', name: savepointName(tokens) };
  return { kind: 'rollback', chain: chains(tokens) };
}

export function release(tokens: Tokens): Statement {
  return { kind: 'release-savepoint', name: savepointName(tokens) };
}
