/**
 * A buffer's undo list. Most scripts never look at it, so records are packed into typed arrays, and become
 * Lisp data only when the list is read.
 */
import { isFbound } from "../runtime/functions.ts";
import { intern } from "../runtime/symbols.ts";
import { Cons, t, type Value } from "../runtime/values.ts";
import { GapBuffer } from "../text/gap-buffer.ts";
import type { Buffer } from "./buffer.ts";
import { stringOfRange } from "./range-string.ts";

/** A packed record is a kind and two numbers. */
const enum Kind {
  /** Start and end. */
  Insertion,
  /** The position, negated when point was at the end, and the length. */
  UnibyteDeletion,
  MultibyteDeletion,
  /** An entry that is Lisp data already. */
  Entry,
}

const NO_RECORDS = new Int32Array(0);

const visitedFileModtime = intern("visited-file-modtime");

/** Records that the current buffer, whose undo is enabled, is unmodified, if it is. */
export function recordFirstChange(buffer: Buffer): void {
  if (buffer.modified) return;
  buffer.text.undo.add(new Cons(t, isFbound(visitedFileModtime) ? visitedFileModtime.call() : 0));
}

export class UndoLog {
  enabled = true;
  /** The entries that are older than the packed ones. */
  #list: Value = null;
  #records = NO_RECORDS;
  #used = 0;
  #deleted: GapBuffer | null = null;
  #entries: Value[] = [];

  /** The value of `buffer-undo-list`. */
  get value(): Value {
    if (this.#used > 0) this.#unpack();
    return this.#list;
  }

  set value(list: Value | undefined) {
    this.#list = list ?? null;
    this.enabled = list !== t;
    if (this.#used === 0) return;
    this.#used = this.#entries.length = 0;
    this.#records = NO_RECORDS;
    this.#deleted = null;
  }

  /** Whether the list is empty or starts with a boundary. */
  get atBoundary(): boolean {
    if (this.#used === 0) return !(this.#list instanceof Cons) || this.#list.car === null;
    return this.#records[this.#used - 3] === Kind.Entry && this.#entries.at(-1) === null;
  }

  add(entry: Value): void {
    if (this.#used === 0) return void (this.#list = new Cons(entry, this.#list));
    this.#entries.push(entry);
    this.#pack(Kind.Entry, 0, 0);
  }

  /** Records an insertion, as part of the one before if it continues that. */
  addInsertion(from: number, to: number): void {
    const used = this.#used;
    if (used > 0) {
      const records = this.#records;
      if (records[used - 3] === Kind.Insertion && records[used - 1] === from) {
        return void (records[used - 1] = to);
      }
    } else {
      const last = this.#list instanceof Cons ? this.#list.car : null;
      if (last instanceof Cons && typeof last.car === "number" && last.cdr === from) {
        return void (last.cdr = to);
      }
    }
    this.#pack(Kind.Insertion, from, to);
  }

  /** Records the deletion of text without properties, which is still in `chars`. */
  addDeletion(chars: GapBuffer, from: number, to: number, pointAtEnd: boolean, multibyte: boolean): void {
    const deleted = this.#deleted ??= new GapBuffer();
    if (chars.isLiteral(from - 1, to - 1)) {
      const offset = chars.contiguous(from - 1, to - 1) - 1;
      deleted.insert(deleted.length, chars.data, from + offset, to + offset);
    } else deleted.insert(deleted.length, chars.view(from - 1, to - 1));
    this.#pack(
      multibyte ? Kind.MultibyteDeletion : Kind.UnibyteDeletion,
      pointAtEnd ? -from : from,
      to - from,
    );
  }

  #pack(kind: Kind, first: number, second: number): void {
    const used = this.#used;
    if (used === this.#records.length) {
      // The engine makes an array of up to 64 bytes cheaply, and each larger one at about the same cost.
      const larger = new Int32Array(used === 0 ? 15 : used * 2 + 300);
      larger.set(this.#records);
      this.#records = larger;
    }
    const records = this.#records;
    records[used] = kind;
    records[used + 1] = first;
    records[used + 2] = second;
    this.#used = used + 3;
  }

  #unpack(): void {
    const records = this.#records;
    let list = this.#list, entries = 0, deleted = 0;
    for (let index = 0; index < this.#used; index += 3) {
      const kind = records[index]!, first = records[index + 1]!, second = records[index + 2]!;
      let entry: Value;
      if (kind === Kind.Entry) entry = this.#entries[entries++] as Value;
      else if (kind === Kind.Insertion) entry = new Cons(first, second);
      else {
        const text = stringOfRange(
          this.#deleted!,
          deleted,
          deleted += second,
          kind === Kind.MultibyteDeletion,
        );
        entry = new Cons(text, first);
      }
      list = new Cons(entry, list);
    }
    this.value = list;
  }
}
