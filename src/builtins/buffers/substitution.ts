/** Changing text where it stands, so that markers and properties stay. */
import { checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { afterChange, beforeOverwrite } from "../../editor/change-hooks.ts";
import {
  deleteRange,
  Edit,
  insert,
  noteOverwrite,
  recordOverwrite,
  replaceRange,
  undoBoundary,
} from "../../editor/edit.ts";
import { saveExcursion } from "../../editor/excursions.ts";
import { scoped } from "../../runtime/bindings.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defcommand, defun } from "../../runtime/define.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, isCharacter, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { charsToText, LispString, str } from "../../runtime/strings.ts";
import { getProperty, intern } from "../../runtime/symbols.ts";
import { Cons, Sym, t, type Value } from "../../runtime/values.ts";
import { matchingStretches } from "../../text/difference.ts";
import { charByteLength } from "../../runtime/string-bytes.ts";
import { liveBuffer } from "./editing.ts";

defun(
  "subst-char-in-region",
  [arg.any, arg.any, arg.character, arg.character, arg.flag],
  "Replace each FROMCHAR from START to END by TOCHAR; NOUNDO leaves no record.",
  (start, end, fromchar, tochar, noundo) => {
    const buffer = currentBuffer(), { chars } = buffer.text, [from, to] = checkRegion(start, end);
    if (!buffer.multibyte) [fromchar, tochar] = [fromchar & 0xff, tochar & 0xff];
    else if (charByteLength(fromchar) !== charByteLength(tochar)) {
      error(
        "Characters in ‘subst-char-in-region’ have different byte-lengths",
      );
    }
    const first = chars.indexOf(fromchar, from - 1, to - 1) + 1;
    if (first === 0) return;
    beforeOverwrite(first, to);
    const text = buffer.text, stop = to - 1, undoWasEnabled = text.undo.enabled;
    text.undo.enabled &&= !noundo;
    noteOverwrite(first, stop + 1, false);
    let last = first;
    for (let index = first - 1; (index = chars.indexOf(fromchar, index, stop)) >= 0; index = last) {
      last = index + 1;
      recordOverwrite(last, last + 1);
      chars.setChar(index, tochar);
    }
    text.undo.enabled = undoWasEnabled;
    // As in Emacs, NOUNDO hides from the modified flag only the change of one character at the end.
    if (noundo && text.tick === text.savedTick + 1) buffer.modified = false;
    afterChange(first, last + 1, last + 1 - first);
  },
);

/** How many characters from `position` on an entry replaces, and by what. An alist has sequences as keys. */
function longTranslation(entry: Value[] | Cons, position: number, end: number): [number, Value[]] {
  if (Array.isArray(entry)) return [1, entry];
  for (const { car: key, cdr: image } of listToArray(entry).map(arg.cons.check)) {
    const matches = Array.isArray(key) && position + key.length <= end &&
      key.every((char, n) => char === currentBuffer().charAt(position + n));
    if (matches) return [key.length, Array.isArray(image) ? image : [image]];
  }
  return [0, []];
}

defcommand(
  "translate-region",
  '"r\\nSTranslation table: "',
  [arg.any, arg.any, arg.any],
  "Map the characters from START to END through TABLE, and return how many changed.",
  (start, end, table) => {
    const buffer = currentBuffer(), [from, to] = checkRegion(start, end);
    const mapping = table instanceof Sym ? getProperty(table, intern("translation-table")) : table;
    const isTable = mapping instanceof CharTable && mapping.subtype === intern("translation-table");
    if (!(mapping instanceof LispString || isTable)) error("Not a translation table");
    let changed = 0;
    beforeOverwrite(from, to);
    for (
      let position = from, tail = buffer.zv - to;
      position < buffer.zv - tail && buffer === currentBuffer();
      position++
    ) {
      const char = buffer.charAt(position);
      const image = mapping instanceof CharTable
        ? mapping.get(char)
        : char < mapping.length
        ? mapping.charAt(char)
        : null;
      if (Array.isArray(image) || image instanceof Cons) {
        const [length, chars] = longTranslation(image, position, buffer.zv - tail);
        if (length === 0) continue;
        replaceRange(position, position + length, str(charsToText(chars.map(arg.character.check))));
        position += chars.length - 1;
        changed += chars.length;
      } else if (isCharacter(image) && image !== char) {
        noteOverwrite(position, position + 1);
        buffer.text.chars.setChar(position - 1, buffer.multibyte ? image : image & 0xff);
        afterChange(position, position + 1, 1);
        changed++;
      }
    }
    return changed;
  },
);

defcommand(
  "replace-buffer-contents",
  '"bSource buffer: "',
  [liveBuffer, optional(arg.real), optional(arg.fixnum)],
  "Make the accessible text that of SOURCE by small edits; return nil if that took over MAX-SECS.",
  (source, maxSecs, _maxCosts) => {
    const buffer = currentBuffer(), start = buffer.begv, oldLength = buffer.zv - start;
    if (source === buffer) error("Cannot replace a buffer with itself");
    const wanted = source.substring(source.begv, source.zv);
    const deadline = maxSecs === null ? Infinity : Date.now() + maxSecs * 1000;
    const kept = matchingStretches(
      buffer.text.chars.view(start - 1, buffer.zv - 1),
      wanted.chars(),
      () => Date.now() > deadline,
    );
    const how = kept === null || oldLength === 0 || wanted.length === 0 ? Edit.Plain : Edit.Quiet;
    return scoped(() => {
      if (how === Edit.Quiet) {
        undoBoundary();
        saveExcursion();
        beforeOverwrite(start, buffer.zv);
      }
      let oldEnd = oldLength, newEnd = wanted.length;
      for (const { a, b, length } of [{ a: 0, b: 0, length: 0 }, ...kept ?? []].reverse()) {
        deleteRange(start + a + length, start + oldEnd, how);
        if (b + length < newEnd) buffer.goTo(start + a + length);
        insert(source.excerpt(source.clip(source.begv + b + length), source.clip(source.begv + newEnd)), how);
        [oldEnd, newEnd] = [a, b];
      }
      if (how === Edit.Quiet) afterChange(start, start + wanted.length, oldLength);
      return kept === null ? null : t;
    });
  },
);
