/** A backtracking matcher with Java's answers. It counts its steps, so that no pattern can hold up the server. */
import { errors } from '../../../errors/index.js';
import { LIMITS } from '../../../limits.js';
import { allowFor, spend } from '../work-budget.js';
import { holdsAt, stepBack } from './anchors.js';
import { foldCase, type Folding, has } from './character-set.js';
import { groupRegister, type Instruction, type LookAround, type Loop, type Program, type Run } from './program.js';

const FAILED = -1;
const UNSET = -1;
const STEPS_BETWEEN_CHECKS = 4096;
/** Bounds the memory of a match, which the steps alone would let grow to gigabytes. */
const MOST_FRAMES = LIMITS.matchingSteps / 4;

export class Matcher {
  private readonly registers: Int32Array;
  /**
   * What to go back to, newest last. A choice has an instruction, the position to resume at, and the lowest position to
   * try after that. A frame with no instruction has a register and the value to put back in it.
   */
  private readonly resumptions: (Instruction | undefined)[] = [];
  private readonly operands: number[] = [];
  private frames = 0;
  private position = 0;
  private steps = 0;
  private searchFrom = 0;
  private previousEnd = 0;

  constructor(
    private readonly program: Program,
    private readonly text: string,
  ) {
    this.registers = new Int32Array(program.registerCount);
    allowFor(text.length);
  }

  get start(): number {
    return this.read(0);
  }

  get end(): number {
    return this.read(1);
  }

  /** Empty where the group took no part in the match. */
  group(index: number): string {
    const register = groupRegister(index);
    return this.read(register) === UNSET ? '' : this.text.slice(this.read(register), this.read(register + 1));
  }

  /** Finds the next match. After an empty one Java moves on by one UTF-16 unit, even into a surrogate pair. */
  find(): boolean {
    this.registers.fill(UNSET);
    this.frames = 0;
    this.steps += this.registers.length;
    const { entry, starters } = this.program;
    let found = false;
    for (let at = this.searchFrom; !found && at <= this.text.length; at += this.widthAt(at)) {
      found = (!starters || has(starters, this.text.codePointAt(at) ?? 0)) && this.run(entry, at) !== FAILED;
    }
    this.settle();
    this.previousEnd = this.end;
    this.searchFrom = found ? Math.max(this.end, this.start + 1) : Infinity;
    return found;
  }

  private settle(): void {
    if (!spend(this.steps) || this.frames > MOST_FRAMES) {
      throw errors.regexTooCostly(this.program.regex.source, LIMITS.matchingSteps);
    }
    this.steps = 0;
  }

  private widthAt(position: number): number {
    return (this.text.codePointAt(position) ?? 0) > 0xffff ? 2 : 1;
  }

  private read(register: number): number {
    return this.registers[register] ?? UNSET;
  }

  private write(register: number, value: number): void {
    this.push(undefined, register, this.read(register));
    this.registers[register] = value;
  }

  private push(resumption: Instruction | undefined, first: number, second = first): void {
    const frame = this.frames++;
    this.resumptions[frame] = resumption;
    this.operands[2 * frame] = first;
    this.operands[2 * frame + 1] = second;
  }

  /** Undoes everything since the last choice above `floor`, and gives the instruction to go on with. */
  private backtrack(floor: number): Instruction | undefined {
    while (this.frames > floor) {
      const frame = --this.frames;
      const resumption = this.resumptions[frame];
      const first = this.operands[2 * frame] ?? 0;
      const second = this.operands[2 * frame + 1] ?? 0;
      if (resumption) {
        if (first > second) this.push(resumption, Math.max(stepBack(this.text, first), second), second);
        this.position = first;
        return resumption;
      }
      this.registers[first] = second;
    }
    return undefined;
  }

  /** Gives the end of the first match from `start`. A look-behind names the `end` that its match must have. */
  private run(entry: Instruction, start: number, end?: number): number {
    const floor = this.frames;
    this.position = start;
    for (let next: Instruction | undefined = entry; next; next = this.execute(next) ?? this.backtrack(floor)) {
      if (++this.steps > STEPS_BETWEEN_CHECKS) this.settle();
      if (next.op === 'accept' && (end === undefined || end === this.position)) return this.position;
    }
    return FAILED;
  }

  /** Runs a part that is never gone back into: its choices are dropped, but what it captured can still be undone. */
  private runOnce(entry: Instruction, start: number, end?: number): number {
    const floor = this.frames;
    const result = this.run(entry, start, end);
    const top = this.frames;
    this.frames = floor;
    for (let frame = floor; frame < top; frame++) {
      if (!this.resumptions[frame]) this.push(undefined, this.operands[2 * frame] ?? 0, this.operands[2 * frame + 1]);
    }
    this.steps += top - floor;
    return result;
  }

  /** Gives the next instruction, or undefined where this one does not match. */
  private execute(instruction: Instruction): Instruction | undefined {
    switch (instruction.op) {
      case 'accept':
        return undefined;
      case 'set': {
        const point = this.text.codePointAt(this.position);
        if (point === undefined || !has(instruction.set, point)) return undefined;
        this.position += point > 0xffff ? 2 : 1;
        break;
      }
      case 'anchor':
        return holdsAt(instruction.anchor, this.text, this.position, this.previousEnd) ? instruction.next : undefined;
      case 'fork':
        this.push(instruction.otherwise, this.position);
        break;
      case 'open':
        this.write(instruction.register + 2, this.position);
        break;
      case 'close':
        this.write(instruction.register, this.read(instruction.register + 2));
        this.write(instruction.register + 1, this.position);
        break;
      case 'reset':
        this.write(instruction.register, 0);
        break;
      case 'round':
        this.write(instruction.register, this.read(instruction.register) + 1);
        this.write(instruction.register + 1, this.position);
        break;
      case 'loop':
        return this.loop(instruction);
      case 'run':
        return this.consumeRun(instruction);
      case 'back-reference':
        return this.consumeAgain(instruction.register, instruction.folding) ? instruction.next : undefined;
      case 'atomic':
        return this.runOnce(instruction.body, this.position) === FAILED ? undefined : instruction.next;
      case 'look':
        return this.look(instruction) === instruction.negated ? undefined : instruction.next;
    }
    return instruction.next;
  }

  private loop({ register, min, max, lazy, round, next }: Loop): Instruction {
    const count = this.read(register);
    if (count >= max || (count > 0 && this.position === this.read(register + 1))) return next;
    if (count < min) return round;
    this.push(lazy ? round : next, this.position);
    return lazy ? next : round;
  }

  private consumeRun({ set, min, max, next }: Run): Instruction | undefined {
    let { position } = this;
    let lowest = position;
    let count = 0;
    for (; count < max; count++) {
      const point = this.text.codePointAt(position);
      if (point === undefined || !has(set, point)) break;
      position += point > 0xffff ? 2 : 1;
      if (count < min) lowest = position;
    }
    this.steps += count;
    if (count < min) return undefined;
    if (position > lowest) this.push(next, Math.max(stepBack(this.text, position), lowest), lowest);
    this.position = position;
    return next;
  }

  private consumeAgain(register: number, folding: Folding): boolean {
    if (this.read(register) === UNSET) return false;
    for (let at = this.read(register); at < this.read(register + 1); at += this.widthAt(at)) {
      const [earlier = 0, point] = [this.text.codePointAt(at), this.text.codePointAt(this.position)];
      this.steps++;
      if (point === undefined || (point !== earlier && foldCase(point, folding) !== foldCase(earlier, folding))) {
        return false;
      }
      this.position += this.widthAt(this.position);
    }
    return true;
  }

  private look({ body, behind }: LookAround): boolean {
    const { position } = this;
    const least = behind?.[0] ?? 0;
    const most = behind?.[1] ?? 0;
    let found = false;
    for (let start = position, length = 0; !found && start >= 0 && length <= most; length++) {
      found = length >= least && this.runOnce(body, start, behind && position) !== FAILED;
      start = stepBack(this.text, start);
      this.steps++;
    }
    this.position = position;
    return found;
  }
}
