import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { findBytes, Found } from "../../src/editor/coding/byte-kinds.ts";

const KINDS = new Map([[0xe9, Found.NonAscii], [0, Found.Null], [13, Found.Return]]);

Deno.test("each kind of byte is found wherever it stands", () => {
  // Places at the edges of the blocks, and between.
  const place = fc.oneof(fc.constantFrom(0, 63, 64, 4159, 4160, 36927, 36928, 79_999), fc.nat(79_999));
  const marks = fc.array(fc.tuple(place, fc.constantFrom(...KINDS.keys())), { maxLength: 3 });
  fc.assert(
    fc.property(marks, fc.nat(7), (marks, sought) => {
      const bytes = new Uint8Array(80_000).fill(97), stored = new Map(marks);
      for (const [index, byte] of stored) bytes[index] = byte;
      const present = [...stored.values()].reduce((bits, byte) => bits | KINDS.get(byte), 0);
      assertEquals(findBytes(bytes, sought), present & sought);
    }),
    { seed: 1, numRuns: 500 },
  );
});
