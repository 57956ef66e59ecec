import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { Candidates } from "../../src/regexp/candidates.ts";
import type { Subject } from "../../src/regexp/characters.ts";
import { Interpreter } from "../../src/regexp/interpreter.ts";
import { machine, Outcome } from "../../src/regexp/machine.ts";
import { Memo } from "../../src/regexp/memo.ts";
import { parse, RegexpSyntaxError } from "../../src/regexp/parser.ts";
import { Pattern } from "../../src/regexp/pattern.ts";
import { Program } from "../../src/regexp/program.ts";

const codes = (text: string) => new TextEncoder().encode(text);
const asciiSyntax = Uint8Array.from({ length: 128 }, (_, code) => code >= 97 ? 2 : code === 45 ? 3 : 0);

function subjectOf(text: string): Subject {
  const syntaxOf = (char: number) => asciiSyntax[char]!, never = () => false;
  return {
    chars: codes(text),
    begin: 0,
    end: text.length,
    point: 1,
    unibyte: false,
    palette: null,
    asciiSyntax,
    uniformSyntaxBelow: 128,
    syntaxOf,
    syntaxAt: syntaxOf,
    hasCategory: never,
    splitsWord: never,
    isUpper: never,
    isLower: never,
  };
}

function groups(found: boolean, count: number) {
  return found ? [...machine.registers.subarray(0, 2 * count)] : null;
}

function search(source: string, text: string) {
  const pattern = new Pattern(parse(codes(source), null), null);
  return groups(pattern.search(subjectOf(text), 0, text.length, text.length), pattern.groupCount);
}

const { regexp } = fc.letrec<{ regexp: string; piece: string }>((tie) => ({
  piece: fc.tuple(
    fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(
        "a",
        "b",
        "abab",
        ".",
        "[^a]",
        "\\w",
        "\\s-",
        "\\b",
        "\\_<",
        "\\>",
        "^",
        "$",
        "\\'",
        "\\=",
      ),
      tie("regexp").map((inner) => `\\(${inner}\\)`),
    ),
    fc.constantFrom("", "", "*", "+", "?", "*?", "+?", "\\{2\\}", "\\{1,3\\}"),
  ).map((parts) => parts.join("")),
  regexp: fc.array(fc.array(tie("piece"), { maxLength: 3 }), { minLength: 1, maxLength: 2 })
    .map((branches) => branches.map((pieces) => pieces.join("")).join("\\|")),
}));

Deno.test("generated code and the interpreter agree with a memoised search", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", "b", "ab", " ", "-", "\n"), maxLength: 8 });
  fc.assert(
    fc.property(regexp, texts, fc.boolean(), (source, text, backward) => {
      const tree = parse(codes(source), null), subject = subjectOf(text), end = text.length;
      const [from, last] = backward ? [end, 0] : [0, end];
      const plain = new Program(tree, null, false);
      const memoised = new Interpreter(plain, new Candidates(plain), false, new Memo(plain));
      const expected = groups(
        memoised.search(subject, from, last, end, Infinity) === Outcome.Matched,
        tree.groupCount,
      );
      for (const warmUp of [0, Infinity]) {
        const pattern = Object.assign(new Pattern(tree, null), { warmUp });
        assertEquals(groups(pattern.search(subject, from, last, end), tree.groupCount), expected);
      }
    }),
    { seed: 1, numRuns: 1000 },
  );
});

Deno.test("skipping through a long text passes over no match", () => {
  const piece = fc.constantFrom(
    "a",
    "b",
    "ab",
    "-",
    "[ab]",
    "a+",
    "b?",
    "\\(ab\\|ba-\\)",
    "\\b",
    "\\w",
    "\n",
  );
  const sources = fc.tuple(
    fc.constantFrom("", "", "^", "^.*", "[ab]+", "\\b\\(\\w*\\)"),
    fc.array(piece, { minLength: 1, maxLength: 7 }),
  )
    .map(([anchor, pieces]) => anchor + pieces.join(""));
  const texts = fc.string({
    unit: fc.constantFrom("a", "b", "ab", "-", "\n"),
    minLength: 300,
    maxLength: 400,
  });
  fc.assert(
    fc.property(sources, texts, fc.constantFrom(0, Infinity), (source, text, warmUp) => {
      const tree = parse(codes(source), null), subject = subjectOf(text), end = text.length;
      const plain = new Pattern(tree, null), skipping = Object.assign(new Pattern(tree, null), { warmUp });
      const expected = [...Array(end + 1).keys()].filter((start) => plain.search(subject, start, start, end));
      const found = [];
      for (let from = 0; from <= end && skipping.search(subject, from, end, end);) {
        found.push(machine.registers[0]);
        from = machine.registers[0] + 1;
      }
      assertEquals(found, expected);
    }),
    { seed: 1, numRuns: 250 },
  );
});

Deno.test("any notation gives a pattern or a syntax error", () => {
  const notation = fc.string({ unit: fc.constantFrom(..."\\\\\\[]^$*+?(){}|:-1,a_<s"), maxLength: 12 });
  fc.assert(
    fc.property(notation, (source) => {
      try {
        search(source, "a-1");
      } catch (problem) {
        assert(problem instanceof RegexpSyntaxError);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

Deno.test("a match can span five million characters", () => {
  const size = 5_000_000;
  assertEquals(search("\\(a\\|bc\\)*$", "a".repeat(size)), [0, size, size - 1, size]);
});

Deno.test("patterns that backtrack exponentially still finish", () => {
  const text = "a".repeat(5000);
  for (const source of ["\\(a*\\)*b", "\\(a\\|aa\\)+b", "\\(?:a?\\)\\{30\\}a\\{30\\}b"]) {
    assertEquals(search(source, text), null);
  }
  assertEquals(search("\\(a*\\)*b\\|\\(a\\)c", `${text}c`), [4999, 5001, -1, -1, 4999, 5000]);
});
