#!/usr/bin/env node
/** The `flintwire` command. */
export {};
