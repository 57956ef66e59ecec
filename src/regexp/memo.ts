import { RegexpOverflowError } from "./machine.ts";
import type { Program } from "./program.ts";

const PAGE_BITS = 12;
/** Nested counted repetitions multiply the states, and each takes some hundred bytes. */
const MAX_STATES = 100_000;
const MAX_PAGES = 1_000_000;

/**
 * The forks that a search has reached, by position. Without back-references, coming to one again in the same
 * state can only fail again.
 */
export class Memo {
  /** Pages of a bit for each position, by state. */
  private readonly states = new Map<number | string, (Uint8Array | undefined)[]>();
  private pageCount = 0;
  private readonly statesFitNumbers: boolean;

  constructor(private readonly program: Program) {
    const { marks, counters, code } = program;
    const count = counters.reduce(
      (product, { highest }) => product * (highest + 1),
      (code.length + 1) * 2 ** marks.length,
    );
    this.statesFitNumbers = count <= Number.MAX_SAFE_INTEGER;
  }

  /** The fork, with whatever else decides the outcome from there: the counters, and which iterations are empty. */
  private stateOf(pc: number, position: number, registers: Int32Array): number | string {
    const { marks, counters, code } = this.program;
    if (!this.statesFitNumbers) {
      const counts = counters.map(({ register }) => registers[register]);
      return `${pc} ${marks.filter((mark) => registers[mark] === position)} ${counts}`;
    }
    let state = 0;
    for (const mark of marks) state = 2 * state + (registers[mark] === position ? 1 : 0);
    for (const { register, highest } of counters) {
      state = (highest + 1) * state + Math.max(0, registers[register]!);
    }
    return state * (code.length + 1) + pc;
  }

  private newPage(): Uint8Array {
    if (++this.pageCount > MAX_PAGES || this.states.size > MAX_STATES) throw new RegexpOverflowError();
    return new Uint8Array(1 << (PAGE_BITS - 3));
  }

  /** Records a visit, and says whether it is the first. */
  visit(pc: number, position: number, registers: Int32Array): boolean {
    const state = this.stateOf(pc, position, registers);
    let pages = this.states.get(state);
    if (pages === undefined) this.states.set(state, pages = []);
    const page = pages[position >> PAGE_BITS] ??= this.newPage();
    const byte = (position & ((1 << PAGE_BITS) - 1)) >> 3, bit = 1 << (position & 7);
    const isFirst = (page[byte]! & bit) === 0;
    page[byte]! |= bit;
    return isFirst;
  }
}
