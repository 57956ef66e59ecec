/** A buffer's text seen as the bytes of its UTF-8 form. */
import {
  type Buffer,
  bufferArg,
  type BufferText,
  type ChangeWatch,
  currentBuffer,
  toPosition,
} from "../../editor/buffer.ts";
import { overlaysTouching } from "../../editor/overlay.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { argsOutOfRange, error } from "../../runtime/signals.ts";
import { charByteLength, encodeChar, encodedLength } from "../../runtime/string-bytes.ts";
import { intern } from "../../runtime/symbols.ts";
import { bool, list } from "../../runtime/values.ts";
import { FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../../text/characters.ts";
import { PropertyRuns } from "../../text/property-runs.ts";

/** The characters between two checkpoints of a `ByteCursor`. */
const STRIDE = 1024;

/** Converts positions by walking from the last one converted, or from a checkpoint. */
class ByteCursor {
  position = 1;
  byte = 1;
  /** The byte position of every `STRIDE`th character. */
  readonly #checkpoints = [1];
  readonly #watch: ChangeWatch;

  constructor(readonly text: BufferText) {
    this.#watch = text.watch();
  }

  /** Moves to the last position that is past neither `position` nor `byte`. */
  seek(position: number, byte: number): this {
    const checkpoints = this.#checkpoints, changed = this.#watch.take();
    checkpoints.length = Math.min(checkpoints.length, Math.floor((changed - 1) / STRIDE) + 1);
    let slot = Math.min(checkpoints.length - 1, Math.floor((Math.min(position, byte) - 1) / STRIDE));
    for (let low = 0; low < slot;) {
      const middle = (low + slot + 1) >> 1;
      if (checkpoints[middle]! <= byte) low = middle;
      else slot = middle - 1;
    }
    if (this.position > Math.min(position, changed) || this.byte > byte || this.position <= slot * STRIDE) {
      this.position = slot * STRIDE + 1;
      this.byte = checkpoints[slot]!;
    }
    while (this.position < position) {
      const next = this.byte + charByteLength(this.text.chars.charAt(this.position - 1));
      if (next > byte) break;
      this.byte = next;
      if (this.position++ === checkpoints.length * STRIDE) checkpoints.push(next);
    }
    return this;
  }
}

const cursors = new WeakMap<BufferText, ByteCursor>();

function cursorOf({ text }: Buffer): ByteCursor {
  if (!cursors.has(text)) cursors.set(text, new ByteCursor(text));
  return cursors.get(text)!;
}

defun(
  "position-bytes",
  [bufferArg.position],
  "Return the byte position of POSITION, or nil if it is outside the text.",
  (position) => {
    const buffer = currentBuffer();
    if (position < 1 || position > buffer.end) return null;
    if (!buffer.multibyte) return position;
    return cursorOf(buffer).seek(position, Infinity).byte;
  },
);
defun(
  "byte-to-position",
  [arg.fixnum],
  "Return the position of the character that holds byte BYTEPOS, or nil.",
  (bytepos) => {
    const buffer = currentBuffer();
    if (bytepos < 1) return null;
    if (!buffer.multibyte) return bytepos > buffer.end ? null : bytepos;
    const cursor = cursorOf(buffer).seek(buffer.end, bytepos);
    return cursor.position === buffer.end && bytepos > cursor.byte ? null : cursor.position;
  },
);

defun(
  "get-byte",
  [arg.option, optional(arg.string)],
  "Return the byte at POSITION of the buffer, or of STRING.",
  (position, string) => {
    const buffer = currentBuffer();
    let char: number;
    if (string !== null) {
      const index = arg.natural.check(position ?? 0);
      if (index >= string.length && position !== null) argsOutOfRange(string, position);
      char = string.length === 0 ? 0 : string.charAt(index);
    } else {
      const at = toPosition(position ?? buffer.point);
      if (position !== null && (at < buffer.begv || at >= buffer.zv)) {
        argsOutOfRange(
          position,
          buffer.begv,
          buffer.zv,
        );
      }
      char = at < buffer.end ? buffer.charAt(at) : 0;
    }
    if (char < 0x80 || !(string ?? buffer).multibyte) return char;
    return char >= FIRST_RAW_BYTE
      ? char - RAW_BYTE_BASE
      : error(`Not an ASCII nor an 8-bit character: ${char}`);
  },
);

/** A text in its other representation, and the index there of each old index. */
interface Conversion {
  readonly chars: Uint8Array | Uint32Array;
  readonly indices: Uint32Array;
}

function toBytes(source: ArrayLike<number>): Conversion {
  const indices = new Uint32Array(source.length + 1);
  for (let index = 0; index < source.length; index++) {
    indices[index + 1] = indices[index]! + encodedLength(source[index]!);
  }
  const chars = new Uint8Array(indices[source.length]!);
  for (let index = 0; index < source.length; index++) encodeChar(source[index]!, chars, indices[index]!);
  return { chars, indices };
}

function toCharacters(source: ArrayLike<number>, decodes: boolean): Conversion {
  const indices = new Uint32Array(source.length + 1), chars = new Uint32Array(source.length);
  let count = 0;
  for (let index = 0; index < source.length; count++) {
    const lead = source[index]!, size = Math.clz32(~lead << 24);
    let char = lead & (0x7f >> size), read = 1;
    for (; decodes && read < size && source[index + read]! >> 6 === 2; read++) {
      char = char << 6 | source[index + read]! & 0x3f;
    }
    const isValid = size > 1 && read === size && char < FIRST_RAW_BYTE && charByteLength(char) === size;
    chars[count] = isValid ? char : lead < 0x80 ? lead : RAW_BYTE_BASE + lead;
    for (let left = isValid ? size : 1; left > 0; left--) indices[++index] = count + 1;
  }
  return { chars: chars.subarray(0, count), indices };
}

function convert(buffer: Buffer, { chars, indices }: Conversion): void {
  const text = buffer.text, runs = text.properties?.runs() ?? [];
  const moved = (position: number): number => indices[position - 1]! + 1;
  const markers = text.markers.between().map((marker) => ({ marker, position: moved(marker.position) }));
  for (const { marker } of markers) text.markers.remove(marker);
  for (const { marker, position } of markers) text.markers.put(marker, position);
  for (const sharer of text.buffers) {
    for (const overlay of overlaysTouching(sharer, 1, sharer.end)) {
      overlay.move(sharer, moved(overlay.start), moved(overlay.end));
    }
    sharer.point = moved(sharer.point);
    sharer.restrict(moved(sharer.begv), moved(sharer.zv));
  }
  text.chars.clear();
  text.chars.insert(0, chars);
  if (text.properties !== null) text.properties = new PropertyRuns(chars.length);
  for (const { start, end, value } of runs) text.properties!.set(indices[start]!, indices[end]!, value);
  const wasModified = buffer.modified;
  text.charsTick = ++text.tick;
  text.lowestChange = 1;
  text.unchangedTail = 0;
  buffer.modified = wasModified;
}

defun(
  "set-buffer-multibyte",
  [arg.any],
  "Read the buffer's bytes as UTF-8 characters if FLAG, else as single bytes.",
  (flag) => {
    const buffer = currentBuffer(), text = buffer.text;
    if (buffer.base !== null) error("Cannot do ‘set-buffer-multibyte’ on an indirect buffer");
    if (buffer.multibyte === (flag !== null)) return flag;
    if (buffer.begv > 1 || buffer.zv < buffer.end) error("Changing multibyteness in a narrowed buffer");
    const old = text.chars.view(0, text.chars.length);
    // Only a multibyte text may have a palette.
    if (text.chars.palette !== null || old.some((char) => char >= 0x80)) {
      convert(
        buffer,
        flag === null ? toBytes(old) : toCharacters(old, flag !== intern("to")),
      );
    }
    text.multibyte = flag !== null;
    if (text.undo.enabled) {
      text.undo.add(
        list(intern("apply"), intern("set-buffer-multibyte"), bool(flag === null)),
      );
    }
    return flag;
  },
);
