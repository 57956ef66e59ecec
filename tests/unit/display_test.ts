import { assertEquals } from "@std/assert";
import fc from "fast-check";
import { startLisp } from "../../src/cli/start.ts";
import { Layout, moveVertically } from "../../src/display/layout.ts";
import { frameRows } from "../../src/display/screen.ts";
import { currentBuffer } from "../../src/editor/buffer.ts";
import { frame } from "../../src/editor/window.ts";
import { setFrameSize } from "../../src/editor/window-tree.ts";
import { listToArray } from "../../src/runtime/lists.ts";
import { readFromText } from "../../src/runtime/reader.ts";
import { intern } from "../../src/runtime/symbols.ts";
import { t } from "../../src/runtime/values.ts";
import { charWidth } from "../../src/text/width.ts";

startLisp();

const evaluate = (source) => intern("eval").call(readFromText(source), t);

function show(forms, columns, wordWrap) {
  setFrameSize(columns, 120);
  evaluate(`(progn (delete-all-overlays) (erase-buffer) ${forms.join(" ")}
                   (setq word-wrap ${wordWrap ? "t" : "nil"}) (goto-char 1) (set-window-start nil 1))`);
}

function charAtColumn(text, column) {
  for (const char of text) {
    const width = charWidth(char.codePointAt(0));
    if (column === 0 && width > 0) return char;
    column -= width;
  }
}

const insertion = (...texts) => fc.constantFrom(...texts).map((text) => `(insert "${text}")`);
const narrowText = insertion("a", "on ", "lantern ", "overlapping", " ", "\\n", "é", "\\t");
const anyText = fc.oneof(narrowText, narrowText, insertion("日本", "😀", "\\C-a", "e\\u0301"));
const decorated = fc.constantFrom(
  `(insert (propertize "HID\\nDEN" 'invisible t) ".")`,
  `(insert (propertize "HIDDEN" 'display "<shown>") ".")`,
  `(progn (insert ".") (overlay-put (make-overlay (1- (point)) (point)) 'before-string "[before]"))`,
);
const columns = fc.integer({ min: 10, max: 30 });
const options = { seed: 5, numRuns: 120 };

// Emacs draws a wide character at the edge of a word-wrapped row otherwise than it moves over it.
const documents = fc.oneof(
  fc.tuple(fc.array(fc.oneof(anyText, anyText, anyText, decorated), { maxLength: 25 }), fc.constant(false)),
  fc.tuple(fc.array(fc.oneof(narrowText, narrowText, decorated), { maxLength: 25 }), fc.constant(true)),
);

Deno.test("posn-at-point, vertical-motion and the drawn rows agree", () => {
  fc.assert(
    fc.property(documents, columns, ([forms, wordWrap], width) => {
      show(forms, width, wordWrap);
      const rows = frameRows(), buffer = currentBuffer();
      for (let position = 1; position < buffer.zv; position++) {
        const char = String.fromCodePoint(buffer.charAt(position));
        if (!/[a-zé日本😀]/u.test(char)) continue;
        const { car: x, cdr: y } = evaluate(`(posn-x-y (posn-at-point ${position}))`);
        assertEquals(charAtColumn(rows[y].text.multibyteText, x), char);
        assertEquals(evaluate(`(posn-point (posn-at-x-y ${x} ${y}))`), position);
        assertEquals(
          listToArray(evaluate(`(progn (goto-char 1) (list (vertical-motion '(${x} . ${y})) (point)))`)),
          [y, position],
        );
      }
    }),
    options,
  );
});

Deno.test("steps over plain text stop where the rows start, down and up", () => {
  fc.assert(
    fc.property(
      fc.array(anyText.filter((form) => !/\\t|\\C/.test(form)), { maxLength: 60 }),
      columns,
      fc.boolean(),
      (forms, width, wordWrap) => {
        show(forms, width, wordWrap);
        const buffer = currentBuffer(), down = [1], up = [];
        while (moveVertically(frame.selected, 1, null) === 1) down.push(buffer.point);
        moveVertically(frame.selected, 0, null);
        do up.unshift(buffer.point); while (moveVertically(frame.selected, -1, null) === -1);
        evaluate(`(progn (insert "x") (delete-char -1))`);
        const starts = Layout.of(
          frame.selected,
          (layout) => layout.rows(1, Infinity).map((row) => row.start),
        );
        assertEquals(down, starts);
        assertEquals(up, starts);
      },
    ),
    options,
  );
});

Deno.test("a query far into a text fontifies only the rows in view", () => {
  show([`(dotimes (_ 20000) (insert "a line of text\\n"))`], 80, false);
  const asked = listToArray(evaluate(`(let* ((asked nil)
      (fontification-functions
       (list (lambda (start) (push start asked) (put-text-property start (min (point-max) (+ start 500)) 'fontified t)))))
    (goto-char (point-max)) (recenter -1) (redisplay) (posn-at-point) asked)`));
  assertEquals(asked.length > 0 && asked.every((start) => start > currentBuffer().zv - 120 * 15 - 500), true);
});
