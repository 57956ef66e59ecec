/** The reader answers any text with a value or a Lisp error, and reads back what the printer wrote. */
import { assert } from "@std/assert";
import fc from "fast-check";
import { equal } from "../../src/runtime/equality.ts";
import "../../src/runtime/errors.ts";
import "../../src/runtime/eval.ts";
import { printToText } from "../../src/runtime/printer.ts";
import { readFromText } from "../../src/runtime/reader.ts";
import { LispExit } from "../../src/runtime/signals.ts";
import { charsToText, str } from "../../src/runtime/strings.ts";
import { intern } from "../../src/runtime/symbols.ts";
import { Float, listFrom, normalizeInteger, type Value } from "../../src/runtime/values.ts";
import { MAX_CHAR } from "../../src/text/characters.ts";

const PIECES = [
  ..."()[]\"'`,@#?\\.;:=&^_$!sxroNuUCM-+eE019 \né😀{}",
  "#1=",
  "#1#",
  "#s(",
  "#^[",
  "#[",
  "#(",
  "hash-table",
  " data ",
];

Deno.test("any text gives a value or a Lisp error", () => {
  const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 14, size: "max" });
  fc.assert(
    fc.property(text, (source) => {
      try {
        readFromText(source);
      } catch (thrown) {
        assert(thrown instanceof LispExit, String(thrown));
      }
    }),
    { seed: 1, numRuns: 20_000 },
  );
});

Deno.test("what is printed reads back equal", () => {
  const char = fc.oneof(fc.nat(127), fc.nat(0x2000), fc.nat(MAX_CHAR - 128));
  const text = fc.array(char, { maxLength: 6 }).map((chars) => charsToText(chars));
  const { value } = fc.letrec<{ value: Value }>((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.bigInt().map(normalizeInteger),
      fc.double().map((number) => new Float(number)),
      text.map(str),
      fc.oneof(text, fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 4 })).map((name) =>
        intern(name).lisp
      ),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.tuple(fc.array(tie("value"), { maxLength: 4 }), tie("value")).map(([items, tail]) =>
        listFrom(items, tail)
      ),
    ),
  }));
  fc.assert(fc.property(value, (object) => equal(readFromText(printToText(object, true)), object)), {
    seed: 1,
    numRuns: 3000,
  });
});
