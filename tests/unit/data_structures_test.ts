import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { CharTable } from "../../src/runtime/char-table.ts";
import { byteLength, bytesToChars, charsToBytes } from "../../src/runtime/string-bytes.ts";
import { charsToText } from "../../src/runtime/strings.ts";
import { casedCharacters, downcaseChar, upcaseChar } from "../../src/text/case.ts";
import { FIRST_RAW_BYTE } from "../../src/text/characters.ts";

const options = { seed: 30, numRuns: 200 };

Deno.test("a char-table agrees with an array, and keeps its ranges merged", () => {
  const change = fc.tuple(fc.nat(40), fc.nat(40), fc.constantFrom(null, 1, 2));
  fc.assert(
    fc.property(fc.array(change), (changes) => {
      const table = new CharTable(null), model = Array(42).fill(null);
      for (const [from, to, value] of changes) {
        table.setRange(from, to, value);
        model.fill(value, from, to + 1);
      }
      assertEquals(model.map((_, char) => table.get(char)), model);
      assertEquals(
        table.ownRanges().map(({ value }) => value),
        model.filter((value, n) => value !== model[n - 1]),
      );
    }),
    options,
  );
});

Deno.test("any bytes survive being read as characters", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => assertEquals(charsToBytes(bytesToChars(bytes)), [...bytes])),
    options,
  );
});

Deno.test("any characters survive being written as bytes", () => {
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.nat(0xffff), fc.nat(FIRST_RAW_BYTE - 1))), (chars) => {
      const bytes = charsToBytes(chars);
      assertEquals(bytesToChars(bytes), chars);
      assertEquals(byteLength(charsToText(chars)), bytes.length);
    }),
    options,
  );
});

Deno.test("the list of cased characters misses none", () => {
  const cased = new Set(casedCharacters()), missed = [];
  for (let char = 0; char < 0x20000; char++) {
    if (upcaseChar(char) !== downcaseChar(char) && !cased.has(char)) missed.push(char);
  }
  assertEquals(missed, []);
});
