// Each structure of src/text is given random edits, and compared with a naive model.
import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { CharList } from "../../src/text/char-list.ts";
import { copyUnits, stringOfUnits } from "../../src/text/code-units.ts";
import { matchingStretches } from "../../src/text/difference.ts";
import { GapBuffer } from "../../src/text/gap-buffer.ts";
import { sortedLines } from "../../src/text/line-sort.ts";
import { MarkerSet } from "../../src/text/marker-set.ts";
import { PackedChars, Palette, unpacked } from "../../src/text/palette.ts";
import { PropertyRuns } from "../../src/text/property-runs.ts";
import { Span, SpanTree } from "../../src/text/span-tree.ts";

const number = fc.noBias(fc.nat(1_000_000));

/** Runs `check` on lists of steps, each a kind and three numbers. */
function forSteps(length, numRuns, check) {
  const steps = fc.array(fc.tuple(number, number, number, number), { minLength: length, maxLength: length });
  fc.assert(fc.property(steps, check), { seed: 1, numRuns, endOnFailure: true });
}

function same(actual, expected) {
  assertEquals(JSON.stringify(actual), JSON.stringify(expected));
}

/** Edits an empty buffer; `charFor` chooses a character from a number and the step. */
function checkGapBuffer(buffer, steps, charFor) {
  const model = [];
  steps.forEach(([kind, a, b, c], step) => {
    const from = a % (model.length + 1), to = Math.min(model.length, from + b % 60);
    const char = charFor(c, step);
    const chars = Array.from({ length: b % 50 }, (_, index) => index % 3 ? 65 + index : char);
    if (kind % 5 === 0) {
      buffer.remove(from, to);
      model.splice(from, to - from);
    } else if (kind % 5 === 1 && from < to) buffer.setChar(from, model[from] = char);
    else {
      if (kind % 5 === 2) buffer.insertRepeated(from, chars.fill(char) && char, chars.length);
      else if (kind % 5 === 3 && char < 0xd800) buffer.insertUnits(from, String.fromCharCode(...chars));
      else buffer.insert(from, Uint32Array.from(chars));
      model.splice(from, 0, ...chars);
    }
    const start = c % (model.length + 1), end = Math.min(model.length, start + a % 200);
    const part = model.slice(start, end), place = (index) => index < 0 ? -1 : start + index;
    same(buffer.indexOf(10, start, end), place(part.indexOf(10)));
    same(buffer.lastIndexOf(10, start, end), place(part.lastIndexOf(10)));
    same(buffer.count(10, start, end), part.filter((char) => char === 10).length);
    same(buffer.indexOf(char, start, end), place(part.indexOf(char)));
    same(buffer.pieces(start, end).flatMap((piece) => [...unpacked(piece)]), part);
    same([...buffer.view(start, end)], part);
    same(buffer.isLiteral(start, end), buffer.palette === null || part.every((char) => char < 128));
    const offset = buffer.contiguous(start, end);
    const low = Math.max(start - 1, 0), high = Math.min(end + 1, model.length);
    const codes = [...buffer.data.subarray(low + offset, high + offset)];
    same(codes.map((code) => buffer.palette?.chars[code] ?? code), model.slice(low, high));
  });
  same(Array.from({ length: buffer.length }, (_, index) => buffer.charAt(index)), model);
}

Deno.test("a gap buffer holds what an array would", () => {
  const widening = (number, step) => [10, 97, 233, 0x65e5, 0x1f600][number % (1 + Math.floor(step / 30))];
  forSteps(150, 40, (steps) => checkGapBuffer(new GapBuffer(), steps, widening));
});

Deno.test("a gap buffer with a palette does too, and gives a full one up", () => {
  const varied = (number, step) =>
    [10, 128 + step % 128, 0x4e00 + 1024 * (step % 9), 0x1f000 + step, 0x3fff80 + step % 128][number % 5];
  forSteps(400, 20, (steps) => {
    const buffer = new GapBuffer();
    buffer.adopt(new PackedChars(new Uint8Array(0), new Palette()));
    checkGapBuffer(buffer, steps, varied);
    same(buffer.palette, null);
  });
});

Deno.test("property runs give each character its value", () => {
  forSteps(2500, 4, (steps) => {
    const model = Array(20000).fill(null), runs = new PropertyRuns(model.length);
    for (const [kind, a, b, c] of steps) {
      const from = a % (model.length + 1), to = Math.min(model.length, from + b % (kind % 307 ? 6 : 3000));
      if (kind % 8 === 0) {
        runs.remove(from, to);
        model.splice(from, to - from);
      } else if (kind % 8 === 1) {
        runs.grow(from, b % 5);
        model.splice(from, 0, ...Array(b % 5).fill(model[Math.max(from - 1, 0)]));
      } else {
        runs.set(from, to, c % 4 || null);
        model.fill(c % 4 || null, from, to);
      }
      same(runs.at(c % model.length), model[c % model.length]);
    }
    const all = runs.runs();
    same(all.flatMap(({ start, end, value }) => Array(end - start).fill(value)), model);
    const blankPairs = all.filter((run, index) => run.value === null && all[index + 1]?.value === null);
    assert(blankPairs.length < 32, "only the first few runs stay apart when blank");
    runs.remove(0, runs.length);
    runs.grow(0, 3);
    same(runs.runs(), [{ start: 0, end: 3, value: null }]);
  });
});

/** Where an edit leaves a position. */
const afterInsertion = (at, position, count, advances) =>
  at > position || (at === position && advances) ? at + count : at;
const afterReplacement = (at, from, to, count) => at >= to ? at + count - (to - from) : Math.min(at, from);

Deno.test("marks follow edits", () => {
  forSteps(600, 30, (steps) => {
    const set = new MarkerSet(), model = new Map();
    const marks = Array.from(
      { length: 90 },
      (_, id) => ({ id, advances: id % 3 === 0, place: 0, offset: 0, left: null, right: null, parent: null }),
    );
    for (const [kind, a, b, c] of steps) {
      const mark = marks[c % marks.length], from = 1 + a % 120, to = from + b % 12, count = c % 12;
      if (kind % 8 < 3) {
        set.put(mark, from);
        model.set(mark, from);
      } else if (kind % 8 === 3) {
        set.remove(mark);
        if (model.has(mark)) same(mark.offset, model.get(mark));
        model.delete(mark);
      } else if (kind % 8 === 4) {
        set.insert(from, count, b % 4 === 0);
        for (const [each, at] of model) {
          model.set(each, afterInsertion(at, from, count, each.advances || b % 4 === 0));
        }
      } else if (kind % 8 < 7) {
        set.replace(from, to, count % 3);
        for (const [each, at] of model) model.set(each, afterReplacement(at, from, to, count % 3));
      } else {
        const inside = marks.filter((each) => model.get(each) >= from && model.get(each) <= to);
        same(set.between(from, to).map(({ id }) => id).sort(), inside.map(({ id }) => id).sort());
      }
    }
    if (steps[0][0] % 2 === 0) { for (const [mark, at] of model) same(set.positionOf(mark), at); }
    set.clear((mark) => assert(mark.offset === model.get(mark) && model.delete(mark)));
    assert(set.isEmpty && model.size === 0);
  });
});

Deno.test("spans follow edits, and are found by position", () => {
  forSteps(300, 30, (steps) => {
    const tree = new SpanTree(), model = new Map();
    const spans = Array.from({ length: 40 }, (_, id) => new Span(id, id % 2 === 1, id % 4 > 1));
    for (const [kind, a, b, c] of steps) {
      const span = spans[c % spans.length], from = 1 + a % 60, to = from + b % 9, count = c % 7;
      if (kind % 6 < 3) {
        if (model.delete(span)) tree.remove(span);
        if (kind % 6 < 2) tree.add(span, ...model.set(span, [from, to]).get(span));
      } else if (kind % 6 < 5) {
        tree.insert(from, count, b % 4 === 0);
        for (const [each, [start, end]] of model) {
          const newEnd = afterInsertion(end, from, count, each.endAdvances || b % 4 === 0);
          const newStart = afterInsertion(start, from, count, each.startAdvances || b % 4 === 0);
          model.set(each, [Math.min(newStart, newEnd), newEnd]);
        }
      } else {
        tree.replace(from, to, count);
        for (const [each, ends] of model) {
          model.set(
            each,
            ends.map((at) => afterReplacement(at, from, to, count)),
          );
        }
      }
      same([...model.keys()].map(({ start, end }) => [start, end]), [...model.values()]);
      const found = [], edges = [...model.values()].flat();
      tree.visit(from, to, ({ owner }) => found.push(owner));
      same(
        found.sort(),
        [...model].filter(([, [start, end]]) => start <= to && end >= from).map(([{ owner }]) => owner)
          .sort(),
      );
      same(tree.nextEdge(to, 999), Math.min(999, ...edges.filter((edge) => edge > to)));
      same(tree.previousEdge(to, 0), Math.max(0, ...edges.filter((edge) => edge < to)));
    }
  });
});

Deno.test("matching stretches form a longest common subsequence", () => {
  const text = fc.uint8Array({ max: 2, maxLength: 30, size: "max" });
  const property = fc.property(text, text, (a, b) => {
    let row = Array(b.length + 1).fill(0);
    for (const char of a) {
      const next = [0];
      b.forEach((other, index) =>
        next.push(char === other ? row[index] + 1 : Math.max(row[index + 1], next[index]))
      );
      row = next;
    }
    let total = 0, endA = 0, endB = 0;
    for (const stretch of matchingStretches(a, b)) {
      assert(stretch.a >= endA && stretch.b >= endB);
      [endA, endB] = [stretch.a + stretch.length, stretch.b + stretch.length];
      same([...a.subarray(stretch.a, endA)], [...b.subarray(stretch.b, endB)]);
      total += stretch.length;
    }
    same(total, row.at(-1));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

Deno.test("code units go into an array and come back as the same string", () => {
  const unit = fc.constantFrom("a", "a", "a", "\0", "é", "Ã", "©", "ï»¿", "漢");
  const texts = fc.tuple(fc.nat(200), fc.string({ unit, maxLength: 4 }), fc.nat(9000))
    .map(([before, middle, after]) => "x".repeat(before) + middle + "y".repeat(after % 3 ? 0 : after));
  fc.assert(
    fc.property(texts, (text) => {
      const narrow = new Uint8Array(text.length + 2), fits = copyUnits(text, narrow, 1) <= 0xff;
      assertEquals([fits, narrow[0], narrow.at(-1)], [!text.includes("漢"), 0, 0]);
      const units = fits ? narrow : new Uint16Array(text.length + 2);
      copyUnits(text, units, 1);
      assertEquals(stringOfUnits(units, 1, text.length + 1), text);
    }),
    { seed: 1, numRuns: 300 },
  );
});

Deno.test("a character list holds what was pushed since it was cleared", () => {
  const source = new GapBuffer(), sourceChars = Array.from({ length: 900 }, (_, index) => index * 97);
  source.insert(0, Uint32Array.from(sourceChars.slice(400)));
  source.insert(0, Uint32Array.from(sourceChars.slice(0, 400)));
  forSteps(30, 20, (steps) => {
    const list = new CharList(), model = [];
    for (const [kind, a, b] of steps) {
      if (kind % 9 === 0) list.clear(), model.length = 0;
      else if (kind % 2 === 0) list.push(a), model.push(a);
      else {list.pushRange(source, a % 450, a % 450 + b % 450),
          model.push(...sourceChars.slice(a % 450).slice(0, b % 450));}
    }
    same([...list.chars.subarray(0, list.length)], model);
  });
});

Deno.test("lines are sorted as their strings would be", () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom("a", "b", "\t", "é", "漢"), maxLength: 3 }), {
    minLength: 1,
    maxLength: 40,
    size: "max",
  });
  fc.assert(
    fc.property(lines, fc.boolean(), fc.boolean(), (lines, descending, endsLine) => {
      const ending = endsLine || lines.at(-1) === "" ? "\n" : "", text = lines.join("\n") + ending;
      const chars = (text.includes("漢") ? Uint16Array : Uint8Array).from(text, (char) => char.charCodeAt(0));
      const expected = descending ? lines.toSorted().reverse() : lines.toSorted();
      assertEquals(String.fromCharCode(...sortedLines(chars, descending)), expected.join("\n") + ending);
    }),
    { seed: 1, numRuns: 200 },
  );
});
