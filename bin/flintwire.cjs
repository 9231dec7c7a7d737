#!/usr/bin/env node
// Each running query holds a thread of libuv's pool. The pool is sized at first use, and loading an ES module is a use.
process.env.UV_THREADPOOL_SIZE ??= '48';
void import('../dist/cli.js');
