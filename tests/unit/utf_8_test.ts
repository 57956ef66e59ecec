// The UTF-8 coders work in words and blocks, in place or not; each way must give the same characters.
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import {
  decodeUtf8,
  encodePackedUtf8,
  encodeUtf8,
  packUtf8,
  utf8Fit,
} from "../../src/editor/coding/utf-8.ts";
import { PackedChars, unpacked } from "../../src/text/palette.ts";

const options = { seed: 1, numRuns: 150, endOnFailure: true };
const alphabet = (count) =>
  Array.from({ length: count }, (_, index) => String.fromCodePoint(0x400 + 700 * index)).filter((char) =>
    char.isWellFormed()
  );

/** Texts of several blocks, with too few characters to fill a palette or too many. */
const texts = fc.tuple(
  fc.integer({ min: 1, max: 300 }),
  fc.array(fc.nat(), { minLength: 1, maxLength: 500, size: "max" }),
)
  .map(([count, picks]) => {
    const letters = ["é", ...alphabet(count)];
    return picks.map((pick) =>
      "plain words\n".repeat(4).slice(0, pick % 41) + letters[(pick >> 6) % letters.length]
    ).join("");
  });

function encoded(chars) {
  const out = new Uint8Array(5 * chars.length);
  return out.subarray(
    0,
    chars instanceof PackedChars ? encodePackedUtf8(chars, out) : encodeUtf8(chars, out),
  );
}

function same(actual, expected) {
  assertEquals(actual.join(), expected.join());
}

Deno.test("valid UTF-8 gives its characters, packed when they are few", () => {
  const outcomes = new Set();
  fc.assert(
    fc.property(texts, (text) => {
      const bytes = new TextEncoder().encode(text), chars = Array.from(text, (char) => char.codePointAt(0));
      assertEquals(utf8Fit(bytes), "whole");
      same(decodeUtf8(bytes), chars);
      const packed = packUtf8(bytes.slice()), fits = new Set(chars.filter((char) => char > 127)).size <= 128;
      assertEquals(packed instanceof PackedChars, fits);
      outcomes.add(fits);
      same(unpacked(packed), chars);
      same(encoded(packed), bytes);
    }),
    options,
  );
  assertEquals(outcomes.size, 2);
});

Deno.test("damaged UTF-8 decodes alike both ways, and encodes to the same bytes", () => {
  const damage = fc.array(
    fc.tuple(fc.nat(), fc.constantFrom(0x41, 0x80, 0xa0, 0xc0, 0xe0, 0xed, 0xf0, 0xf8, 0xff)),
    { minLength: 1, maxLength: 60 },
  );
  fc.assert(
    fc.property(texts, damage, (text, changes) => {
      const bytes = new TextEncoder().encode(text);
      for (const [place, byte] of changes) bytes[place % bytes.length] = byte;
      const chars = decodeUtf8(bytes), packed = packUtf8(bytes.slice());
      same(unpacked(packed), chars);
      same(encoded(chars), bytes);
      same(encoded(packed), bytes);
    }),
    options,
  );
});

Deno.test("a flaw is found wherever it stands", () => {
  const start = new TextEncoder().encode("aé漢😀".repeat(420));
  for (let length = 0; length <= start.length; length += 10) {
    const fit = (...end) => utf8Fit(Uint8Array.from([...start.subarray(0, length), ...end]));
    assertEquals([fit(0xe9, 0x20, 0x20), fit(0xe6, 0xbc), fit(0xed, 0xa0, 0x80, 0x20)], [
      "malformed",
      "truncated",
      "whole",
    ]);
  }
  assert(start.length > 4096);
});
