/** Moving over the characters of a set. */
import { bufferArg, currentBuffer } from "../../editor/buffer.ts";
import { subject } from "../../editor/search-subject.ts";
import { BracketBuilder, type CharTest, isClassName, Verdict } from "../../regexp/characters.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { textToChars } from "../../runtime/strings.ts";
import { FIRST_RAW_BYTE, MAX_CHAR } from "../../text/characters.ts";

const BACKSLASH = 0x5c, HYPHEN = 0x2d;
const CACHE_SIZE = 256;
/** The parsed sets by their text: for unibyte buffers, and for multibyte ones. */
const caches = [new Map<string, CharTest>(), new Map<string, CharTest>()] as const;

/** Unlike in a regexp, `unibyte` is whatever has a code below 256 in the buffer, and `multibyte` the rest. */
function addClass(builder: BracketBuilder, name: string, multibyte: boolean): void {
  if (name !== "unibyte" && name !== "multibyte") return builder.addClass(name);
  if (name === "unibyte") builder.addRange(0, 0xff);
  else builder.addRange(0x100, FIRST_RAW_BYTE - 1);
  if (multibyte === (name === "multibyte")) builder.addRange(FIRST_RAW_BYTE, MAX_CHAR);
}

function parseSet(text: string, multibyte: boolean): CharTest {
  const negated = text.startsWith("^"), builder = new BracketBuilder(null, true);
  const chars = textToChars(negated ? text.slice(1) : text);
  for (let index = 0; index < chars.length;) {
    const name = chars[index] === 0x5b
      ? /^\[:([^:]*):\]/.exec(String.fromCharCode(...chars.subarray(index, index + 16)))?.[1]
      : undefined;
    if (name !== undefined) {
      if (!isClassName(name)) error("Invalid ISO C character class");
      addClass(builder, name, multibyte);
      index += name.length + 4;
      continue;
    }
    if (chars[index] === BACKSLASH && ++index === chars.length) break;
    const first = chars[index++]!;
    if (chars[index] === HYPHEN && index + 1 < chars.length) {
      index += chars[index + 1] === BACKSLASH && index + 2 < chars.length ? 2 : 1;
      builder.addRange(first, chars[index++]!);
    } else builder.addRange(first, first);
  }
  return builder.finish(negated);
}

function testOf(set: string, multibyte: boolean): CharTest {
  const cache = caches[multibyte ? 1 : 0];
  let test = cache.get(set);
  if (test === undefined) {
    if (cache.size >= CACHE_SIZE) cache.clear();
    cache.set(set, test = parseSet(set, multibyte));
  }
  return test;
}

function skip(set: string, limit: number, step: 1 | -1): number {
  const buffer = currentBuffer(), chars = buffer.text.chars, test = testOf(set, buffer.multibyte);
  const behind = step > 0 ? 1 : 2, ascii = test.ascii, start = buffer.point;
  let position = start, aimed = false;
  for (let left = (buffer.clip(limit) - start) * step; left > 0; left--, position += step) {
    const index = position - behind, code = chars.codeAt(index);
    if (code < 128 && ascii[code] === Verdict.Yes) continue;
    if (code < 128 && ascii[code] === Verdict.No && test.syntaxMask === 0) break;
    if (!aimed) subject.aimAtBuffer(buffer, 1, aimed = true);
    if (!test.matches(code, index, subject)) break;
  }
  buffer.point = position;
  return position - start;
}

defun(
  "skip-chars-forward",
  [arg.text, optional(bufferArg.position)],
  "Move over characters of the set STRING, up to LIM, and return the distance.",
  (string, lim) => skip(string, lim ?? currentBuffer().zv, 1),
);
defun(
  "skip-chars-backward",
  [arg.text, optional(bufferArg.position)],
  "Move back over characters of the set STRING, up to LIM, and return the distance.",
  (string, lim) => skip(string, lim ?? 1, -1),
);
