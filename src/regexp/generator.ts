/**
 * Translates a program into one JavaScript function. Only numbers reach its source: tables and tests are
 * passed by reference.
 *
 * In the generated code `t` is the text, `s` the start of the attempt and `p` the position; `c`, `d` and `q`
 * are temporaries, and `rN` is register N. Each instruction that can be jumped to is a case of one switch, in
 * which `break` fails. A frame of the stack holds a case to go to, and values for `p` and `q`.
 */
import type { Candidates } from "./candidates.ts";
import { type CharTest, type Subject, SYMBOL, Verdict, WORD } from "./characters.ts";
import { agreeingLength, holds, machine, Outcome, workLimit } from "./machine.ts";
import { Assertion, UNBOUNDED } from "./parser.ts";
import { GUARD_EFFORT, type Instruction, LOOKAHEAD, Op, type Program } from "./program.ts";

/** Tries each start from `from` to `last`, in either direction. */
export type Searcher = (subject: Subject, from: number, last: number, stop: number) => Outcome;

/** The runs of ASCII characters on which a test's verdict is `wanted`. */
function rangesOf(test: CharTest, wanted: Verdict): [first: number, last: number][] {
  const ranges: [number, number][] = [];
  test.ascii.forEach((verdict, char) => {
    if (verdict !== wanted) return;
    if (test.ascii[char - 1] === wanted) ranges.at(-1)![1] = char;
    else ranges.push([char, char]);
  });
  return ranges;
}

function inRanges(ranges: readonly [number, number][]): string {
  const conditions = ranges.map(([first, last]) =>
    first === last ? `c===${first}` : `c>=${first}&&c<=${last}`
  );
  return `(${conditions.join("||") || "false"})`;
}

function push(label: number, position: string, operand: string): string {
  return `if(top===stack.length)stack=machine.growStack();` +
    `stack[top]=${label};stack[top+1]=${position};stack[top+2]=${operand};top+=3;`;
}

function jump(label: number): string {
  return `{pc=${label};continue}`;
}

class Generator {
  private readonly constants: unknown[] = [];
  private readonly targets = new Set([0]);
  private labelCount: number;
  /** The cases that undo changes to registers. */
  private undoCases = "";

  constructor(private readonly program: Program, private readonly candidates: Candidates) {
    this.labelCount = program.code.length;
    for (const { target, alternative } of program.code) this.targets.add(target).add(alternative);
  }

  generate(): Searcher {
    const body = this.search();
    const constants = this.constants.map((_, index) => `const k${index}=constants[${index}];`).join("");
    const shared = { machine, holds, agreeingLength, workLimit, constants: this.constants };
    const source = `"use strict";const {${Object.keys(shared)}}=shared;${constants}` +
      `return function searchRegexp(subject,from,last,stop){${body}}`;
    return new Function("shared", source)(shared);
  }

  private constant(value: unknown): string {
    if (!this.constants.includes(value)) this.constants.push(value);
    return `k${this.constants.indexOf(value)}`;
  }

  /** The condition that the character at `index` passes `test`. */
  private passes(test: CharTest, index: string): string {
    const general = (): string => `${this.constant(test)}.matches(c,${index},subject)`;
    const accepted = rangesOf(test, Verdict.Yes), refused = rangesOf(test, Verdict.No);
    const asks = test.ascii.includes(Verdict.Ask);
    let ascii: string;
    if (asks) {
      ascii = `((d=${this.constant(test.ascii)}[c])===${Verdict.Ask}?${general()}:d===${Verdict.Yes})`;
    } else if (accepted.length <= 2 && accepted.length < refused.length) ascii = inRanges(accepted);
    else if (refused.length <= 2 && test.wide === Verdict.Yes && test.syntaxMask === 0) {
      return `(c=t[${index}],!${inRanges(refused)})`;
    } else ascii = `${this.constant(test.ascii)}[c]===${Verdict.Yes}`;
    if (test.syntaxMask !== 0) {
      return `((c=t[${index}])<uniform?${ascii}||(${test.syntaxMask}>>syntax[c]&1)===1:${general()})`;
    }
    const wide = test.wide === Verdict.Ask ? general() : String(test.wide === Verdict.Yes);
    return `((c=t[${index}])<128?${ascii}:${wide})`;
  }

  /** A condition that is false only if the code at `pc` would fail at once. */
  private mayStart(pc: number): string {
    const test = this.program.firstTest(pc, GUARD_EFFORT);
    return test === null ? "true" : `(p>=stop||${this.passes(test, "p")})`;
  }

  private assertion(kind: Assertion): string {
    const between = (condition: string): string =>
      `(p>begin&&p<stop&&(c=t[p-1])<uniform&&(d=t[p])<uniform?(c=syntax[c],d=syntax[d],${condition})` +
      `:holds(${kind},p,stop,subject))`;
    switch (kind) {
      case Assertion.LineStart:
        return "(p===begin||t[p-1]===10)";
      case Assertion.LineEnd:
        return "(p===end||t[p]===10)";
      case Assertion.TextStart:
        return "(p===begin)";
      case Assertion.TextEnd:
        return "(p===end)";
      case Assertion.Point:
        return "(p===subject.point)";
      case Assertion.WordBoundary:
        return between(`(c===${WORD})!==(d===${WORD})`);
      case Assertion.NotWordBoundary:
        return between(`(c===${WORD})===(d===${WORD})`);
      case Assertion.WordStart:
        return between(`c!==${WORD}&&d===${WORD}`);
      case Assertion.WordEnd:
        return between(`c===${WORD}&&d!==${WORD}`);
      case Assertion.SymbolStart:
        return between(`c!==${WORD}&&c!==${SYMBOL}&&(d===${WORD}||d===${SYMBOL})`);
      case Assertion.SymbolEnd:
        return between(`(c===${WORD}||c===${SYMBOL})&&d!==${WORD}&&d!==${SYMBOL}`);
    }
  }

  private run({ test, min, max }: Instruction, pc: number): string {
    const limit = max === UNBOUNDED ? "p<stop" : `p<stop&&p-q<${max}`;
    const consume = `q=p;while(${limit}&&${this.passes(test!, "p")})p++;work+=p-q;if(p>far)far=p;` +
      (pc === this.candidates.leadingRun ? "skip=p;" : "") + (min > 0 ? `if(p<(q+=${min}))break;` : "");
    // Giving characters back is futile if what follows cannot start with one of them.
    if (min === max || this.program.firstTest(pc + 1, GUARD_EFFORT)?.excludes(test!)) return consume;
    const retry = this.labelCount++;
    return `${consume}case ${retry}:while(p>q&&!${this.mayStart(pc + 1)})p--;if(p>q){${
      push(retry, "p-1", "q")
    }}`;
  }

  /** Saves a register, and the one before it if `pair`, to be restored on backtracking. */
  private save(register: number, pair = false): string {
    const label = this.labelCount++;
    this.undoCases += `case ${label}:${pair ? `r${register - 1}=p;` : ""}r${register}=q;break;`;
    return push(label, pair ? `r${register - 1}` : "0", `r${register}`);
  }

  private instruction(instruction: Instruction, pc: number): string {
    const { op, operand, target, alternative, min, max } = instruction, register = `r${operand}`;
    switch (op) {
      case Op.Char:
        return `if(p>=stop||!${this.passes(instruction.test!, "p")})break;p++;`;
      case Op.Run:
        return this.run(instruction, pc);
      case Op.Assert:
        return `if(!${this.assertion(operand)})break;`;
      case Op.Fork:
        return `if(!${this.mayStart(target)})${jump(alternative)}` +
          `if(${this.mayStart(alternative)}){${push(alternative, "p", "0")}}` +
          (target === pc + 1 ? "" : jump(target));
      case Op.Jump:
        return jump(target);
      case Op.Open:
        return `${instruction.inevitable ? "" : this.save(operand + 1, true)}${register}=p;`;
      case Op.Close:
        return `${register}=p;`;
      case Op.BackReference:
        return `if(${register}<0)break;` +
          `q=agreeingLength(${register},r${operand + 1},p,stop,subject,${
            this.constant(this.program.folding)
          });` +
          `p+=q;if(q!==r${operand + 1}-${register})break;`;
      case Op.Mark:
        return `${this.save(operand)}${register}=p;`;
      case Op.ExitIfEmpty:
        return `if(${register}===p)${jump(target)}`;
      case Op.ResetCount:
        return `${this.save(operand)}${register}=0;`;
      case Op.CheckCount:
        return `if(${register}<${min})${jump(target)}if(${register}>=${max})${jump(alternative)}`;
      case Op.Count:
        return `if(${register}<${max}){${this.save(operand)}${register}++}`;
      case Op.Match:
        return "break search;";
    }
  }

  private cases(): string {
    const code = this.program.code;
    let source = "";
    for (let pc = 0; pc < code.length;) {
      if (this.targets.has(pc)) source += `case ${pc}:`;
      // Consecutive characters share one check of the limit.
      let count = 1;
      const joins = (next: number): boolean => code[next]!.op === Op.Char && !this.targets.has(next);
      if (code[pc]!.op === Op.Char) { while (count < LOOKAHEAD && joins(pc + count)) count++; }
      if (count === 1) source += this.instruction(code[pc]!, pc);
      else {
        const tests = code.slice(pc, pc + count).map(({ test }, offset) => this.passes(test!, `p+${offset}`));
        source += `if(p+${count}>stop||!(${tests.join("&&")}))break;p+=${count};`;
      }
      source += "\n";
      pc += count;
    }
    return source + this.undoCases;
  }

  /** Moves `s` to the run that ends where what follows it could match next, which is kept in `runEnd`. */
  private skipToRun(): string {
    const skipper = this.candidates.skipperPastRun();
    if (skipper === null) return "";
    const test = this.program.code[this.candidates.leadingRun]!.test!;
    return `if(last===stop&&s>runEnd){
      q=runEnd=${this.constant(skipper)}.next(subject,s,stop,stop);
      if(q<=stop)while(q>s&&${this.passes(test, "q-1")})q--;
      s=q;
    }`;
  }

  /** Moves `s` to the next candidate, as `Candidates` does. */
  private findCandidate(): string {
    const { anchor, first, skipper } = this.candidates;
    let ahead = "", back = "";
    if (anchor === Assertion.LineStart) {
      ahead = "if(s>begin)while(s<=last&&t[s-1]!==10)s++;";
      back = "while(s>=last&&s>begin&&t[s-1]!==10)s--;";
    } else if (first !== null) {
      ahead = `q=last<stop?last+1:stop;while(s<q&&!${this.passes(first, "s")})s++;`;
      back = `if(s<stop)while(s>=last&&!${this.passes(first, "s")})s--;`;
    }
    if (skipper !== null) ahead = `s=${this.constant(skipper)}.next(subject,s,last,stop);`;
    return `if(from<=last){${this.skipToRun()}${ahead}if(s>last)${this.finish(Outcome.Failed)}}` +
      `else{${back}if(s<last)${this.finish(Outcome.Failed)}}`;
  }

  private finish(outcome: Outcome): string {
    return `{if(far>machine.farthest)machine.farthest=far;return ${outcome}}`;
  }

  private search(): string {
    const { registerCount, tree } = this.program;
    let declarations = "", results = "";
    for (let index = 2; index < registerCount; index++) {
      declarations += `,r${index}=-1`;
      if (index < 2 * tree.groupCount) results += `registers[${index}]=r${index};`;
    }
    const checkWork = tree.hasBackReferences ? "" : `if(++work>allowed){
        allowed=workLimit(${this.constant(this.program)},far-Math.min(s,from));
        if(work>allowed){machine.resumeAt=s;${this.finish(Outcome.Interrupted)}}
      }`;
    return `const t=subject.chars,begin=subject.begin,end=subject.end;
      const syntax=subject.asciiSyntax,uniform=subject.uniformSyntaxBelow;
      let stack=machine.stack,s=from,p=0,q=0,c=0,d=0,runEnd=-1,far=from,work=0,allowed=${
      workLimit(this.program, 0)
    }${declarations};
      search:for(;;){
        ${this.findCandidate()}
        let top=0,pc=0,skip=s;
        for(p=s;;){
          switch(pc){${this.cases()}}
          if(p>far)far=p;
          ${checkWork}
          if(top===0)break;
          top-=3;pc=stack[top];p=stack[top+1];q=stack[top+2];
        }
        s=from<=last?skip+1:s-1;
      }
      const registers=machine.registers;
      registers[0]=s;registers[1]=p;${results}
      if(p>far)far=p;
      ${this.finish(Outcome.Matched)}`;
  }
}

export function generate(program: Program, candidates: Candidates): Searcher {
  return new Generator(program, candidates).generate();
}
