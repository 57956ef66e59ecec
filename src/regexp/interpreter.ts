/** Runs a program directly: for patterns too little used to generate code for, POSIX matching and memoising. */
import type { Candidates } from "./candidates.ts";
import type { Subject } from "./characters.ts";
import { agreeingLength, holds, machine, Outcome, workLimit } from "./machine.ts";
import type { Memo } from "./memo.ts";
import { Op, type Program } from "./program.ts";

/** Routing tables pay only for a pattern that is used much. */
const WORK_BEFORE_ROUTING = 5000;

/** A frame's first number holds its kind in the low bits, and an instruction or register above them. */
const enum Frame {
  Resume,
  /** Gives back characters of a run, down to the frame's operand. */
  Shorten,
  RestoreGroup,
  RestoreRegister,
}

export class Interpreter {
  private work = 0;
  /** The work of the earlier searches, as far as it matters. */
  private pastWork = 0;
  private farthest = 0;
  /** Where the leading run of the last attempt ended. */
  private skipTo = 0;

  constructor(
    private readonly program: Program,
    private readonly candidates: Candidates,
    /** Whether to find the longest match at a start, rather than the first. */
    private readonly longest: boolean,
    private readonly memo: Memo | null = null,
  ) {}

  /** Tries each start from `from` to `last`, in either direction, or until `budget` steps are spent. */
  search(subject: Subject, from: number, last: number, stop: number, budget: number): Outcome {
    const { candidates, program } = this, forward = from <= last;
    if (machine.registers.length < program.registerCount) {
      machine.registers = new Int32Array(program.registerCount);
    }
    const registers = machine.registers;
    for (let index = 2; index < program.registerCount; index++) registers[index] = -1;
    this.work = 0;
    this.farthest = from;
    let outcome = Outcome.Failed, start = from;
    for (;; start = forward ? this.skipTo + 1 : start - 1) {
      start = forward
        ? candidates.next(subject, start, last, stop)
        : candidates.previous(subject, start, last, stop);
      if (forward ? start > last : start < last) break;
      outcome = this.work > budget
        ? Outcome.Interrupted
        : this.attempt(subject, start, stop, Math.min(start, from));
      if (outcome !== Outcome.Failed) break;
    }
    if (this.pastWork <= WORK_BEFORE_ROUTING) this.pastWork += this.work;
    machine.resumeAt = start;
    machine.farthest = Math.max(machine.farthest, this.farthest);
    machine.work = this.work + (Math.abs(start - from) >> 2);
    return outcome;
  }

  /** Matches at `start`. `lowest` is the lowest start that this search has tried. */
  private attempt(subject: Subject, start: number, stop: number, lowest: number): Outcome {
    const { program, memo } = this, code = program.code, chars = subject.chars, registers = machine.registers;
    let stack = machine.stack, top = 0, pc = 0, position = start, work = this.work;
    const routes = this.pastWork + work > WORK_BEFORE_ROUTING;
    let best: Int32Array | null = null;
    this.skipTo = start;
    for (;;) {
      const instruction = code[pc++]!, operand = instruction.operand;
      if (top === stack.length) stack = machine.growStack();
      work++;
      // A case continues when it succeeds, and breaks when it fails.
      switch (instruction.op) {
        case Op.Char:
          if (position >= stop || !instruction.test!.matches(chars[position]!, position, subject)) break;
          position++;
          continue;
        case Op.Run: {
          const test = instruction.test!, least = position + instruction.min;
          const limit = Math.min(stop, position + instruction.max);
          work -= position;
          while (position < limit && test.matches(chars[position]!, position, subject)) position++;
          work += position;
          if (pc - 1 === this.candidates.leadingRun && memo === null) this.skipTo = position;
          if (position < least) break;
          if (position > least) top = push(stack, top, pc << 2 | Frame.Shorten, position, least);
          continue;
        }
        case Op.Assert:
          if (holds(operand, position, stop, subject)) continue;
          break;
        case Op.Fork: {
          if (memo !== null && !memo.visit(pc, position, registers)) break;
          const char = position < stop ? chars[position]! : 128, here = pc - 1;
          if (char < 128 && routes && (pc = program.route(here, char)) !== here) continue;
          const { op, test } = code[pc = instruction.target]!;
          if (op === Op.Char && position < stop && !test!.matches(char, position, subject)) {
            pc = instruction.alternative;
          } else top = push(stack, top, instruction.alternative << 2 | Frame.Resume, position, 0);
          continue;
        }
        case Op.Jump:
          pc = instruction.target;
          continue;
        case Op.Open:
          top = push(
            stack,
            top,
            operand << 2 | Frame.RestoreGroup,
            registers[operand]!,
            registers[operand + 1]!,
          );
          registers[operand] = position;
          continue;
        case Op.Close:
          registers[operand] = position;
          continue;
        case Op.BackReference: {
          const from = registers[operand]!, to = registers[operand + 1]!;
          if (from < 0) break;
          const length = agreeingLength(from, to, position, stop, subject, program.folding);
          position += length;
          if (length === to - from) continue;
          break;
        }
        case Op.Mark:
        case Op.ResetCount:
        case Op.Count: {
          const old = registers[operand]!, op = instruction.op;
          top = push(stack, top, operand << 2 | Frame.RestoreRegister, old, 0);
          registers[operand] = op === Op.Mark
            ? position
            : op === Op.Count
            ? Math.min(old + 1, instruction.max)
            : 0;
          continue;
        }
        case Op.ExitIfEmpty:
          if (registers[operand] === position) pc = instruction.target;
          continue;
        case Op.CheckCount:
          if (registers[operand]! < instruction.min) pc = instruction.target;
          else if (registers[operand]! >= instruction.max) pc = instruction.alternative;
          continue;
        case Op.Match:
          registers[0] = start;
          registers[1] = position;
          if (!this.longest || position === stop) {
            this.farthest = Math.max(this.farthest, position);
            this.work = work;
            return Outcome.Matched;
          }
          if (best === null || position > best[1]!) best = registers.slice(0, 2 * program.tree.groupCount);
      }
      if (position > this.farthest) this.farthest = position;
      this.work = work;
      if (memo === null && work > workLimit(program, this.farthest - lowest)) return Outcome.Interrupted;
      for (;;) {
        if (top === 0) {
          if (best === null) return Outcome.Failed;
          registers.set(best);
          return Outcome.Matched;
        }
        top -= 3;
        const kind = stack[top]! & 3;
        pc = stack[top]! >> 2;
        position = stack[top + 1]!;
        if (kind === Frame.Resume) break;
        if (kind === Frame.Shorten) {
          stack[top + 1] = --position;
          if (position > stack[top + 2]!) top += 3;
          break;
        }
        registers[pc] = position;
        if (kind === Frame.RestoreGroup) registers[pc + 1] = stack[top + 2]!;
      }
    }
  }
}

function push(stack: Int32Array, top: number, action: number, position: number, operand: number): number {
  stack[top] = action;
  stack[top + 1] = position;
  stack[top + 2] = operand;
  return top + 3;
}
