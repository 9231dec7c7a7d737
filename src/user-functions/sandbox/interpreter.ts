/**
 * A QuickJS interpreter in a WebAssembly memory of its own, whose size is the cap on what its functions can hold. It is given
 * nothing of the host's. Its memory is dropped whole, so only the handles that each batch makes are disposed of.
 */
import releaseVariant from '@jitl/quickjs-wasmfile-release-sync';
import {
  newQuickJSWASMModuleFromVariant,
  newVariant,
  type QuickJSContext,
  type QuickJSHandle,
  type QuickJSRuntime,
  type QuickJSSyncVariant,
} from 'quickjs-emscripten-core';
import { errors, type SqlError } from '../../errors/index.js';
import { LIMITS } from '../../limits.js';
import { clipped } from '../values.js';
import { GUEST_SOURCE } from './guest.js';
import type { Program } from './protocol.js';

/** Node's types leave WebAssembly out. */
declare const WebAssembly: {
  readonly Memory: new (pages: { initial: number; maximum: number }) => { grow(pages: number): number };
};

const PAGE_BYTES = 65_536;
/** What the build of QuickJS starts with. */
const INITIAL_BYTES = 16 * 1024 * 1024;
const STACK_BYTES = 1024 * 1024;
/** QuickJS refuses some huge values before it asks for memory. */
const TOO_LARGE = /^InternalError: (out of memory|string too long)/;

class CappedMemory extends WebAssembly.Memory {
  /** Whether its last attempt to grow was refused. With no memory left, QuickJS cannot even make an error that says so. */
  isExhausted = false;

  constructor() {
    super({ initial: INITIAL_BYTES / PAGE_BYTES, maximum: LIMITS.sandboxMemoryBytes / PAGE_BYTES });
  }

  override grow(pages: number): number {
    this.isExhausted = true;
    const before = super.grow(pages);
    this.isExhausted = false;
    return before;
  }
}

/** Each function has globals of its own. */
interface Realm {
  readonly context: QuickJSContext;
  readonly guest: QuickJSHandle;
}

export class Interpreter {
  readonly #compiled = new Map<number, (rows: string) => string>();

  private constructor(
    private readonly runtime: QuickJSRuntime,
    private readonly memory: CappedMemory,
  ) {}

  static async open(): Promise<Interpreter> {
    const memory = new CappedMemory();
    const variant = newVariant(releaseVariant as unknown as QuickJSSyncVariant, { wasmMemory: memory });
    const quickJs = await newQuickJSWASMModuleFromVariant(variant);
    return new Interpreter(quickJs.newRuntime({ maxStackSizeBytes: STACK_BYTES }), memory);
  }

  /** Gives what turns packed rows of arguments into packed results. After a failure, the interpreter is of no more use. */
  compile(program: Program): (rows: string) => string {
    const compiled = this.#compiled.get(program.id) ?? this.#guarded(program, () => this.#compile(program));
    this.#compiled.set(program.id, compiled);
    return compiled;
  }

  #compile(program: Program): (rows: string) => string {
    const { name, parameters, body } = program;
    const context = this.runtime.newContext();
    const realm = { context, guest: context.unwrapResult(context.evalCode(GUEST_SOURCE)) };
    const source = JSON.stringify([...parameters.map((parameter) => parameter.name), body]);
    const run = this.#call(realm, context.getProp(realm.guest, 'compile'), source, name, errors.functionDoesNotCompile);
    return (rows) =>
      this.#guarded(program, () =>
        this.#call(realm, run, rows, name, errors.functionThrew).consume((text) => this.#textOf(realm, text, name)),
      );
  }

  #call(
    realm: Realm,
    callee: QuickJSHandle,
    text: string,
    name: string,
    failure: (name: string, thrown: string) => SqlError,
  ): QuickJSHandle {
    const { context } = realm;
    // The text is copied in, made a string and parsed, and the binding does not notice where the first of those finds no room.
    if (Buffer.byteLength(text) > LIMITS.sandboxMemoryBytes / 4) throw outOfMemory(name);
    const argument = context.newString(text);
    if (this.memory.isExhausted) throw outOfMemory(name);
    const result = argument.consume((handle) => context.callFunction(callee, context.undefined, handle));
    if (!result.error) return result.value;
    if (this.memory.isExhausted) throw outOfMemory(name);
    const described = context.callFunction(context.getProp(realm.guest, 'describe'), context.undefined, result.error);
    const thrown = described.error
      ? 'a value that cannot be shown'
      : clipped(this.#textOf(realm, described.value, name));
    throw TOO_LARGE.test(thrown) ? outOfMemory(name) : failure(name, thrown);
  }

  #textOf({ context }: Realm, handle: QuickJSHandle, name: string): string {
    // The function may have caught an earlier refusal, and gone on.
    this.memory.isExhausted = false;
    const text = context.getString(handle);
    if (this.memory.isExhausted) throw outOfMemory(name);
    return text;
  }

  /** Some of QuickJS's own recursion, as in its parser, can overflow the thread's stack before it reaches its limit. */
  #guarded<T>({ name }: Program, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (this.memory.isExhausted) throw outOfMemory(name);
      throw error instanceof RangeError ? errors.functionThrew(name, 'InternalError: stack overflow') : error;
    }
  }
}

function outOfMemory(name: string): SqlError {
  return errors.functionOutOfMemory(name, LIMITS.sandboxMemoryBytes);
}
