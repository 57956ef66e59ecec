/** Presents a buffer or a string, with the current buffer's tables, to the regexp engine. */
import type { CharArray, Subject } from "../regexp/characters.ts";
import { variable } from "../runtime/define.ts";
import { error } from "../runtime/signals.ts";
import type { LispString } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import type { Buffer } from "./buffer.ts";
import { savingMatchData } from "./match-data.ts";
import * as tables from "./search-tables.ts";
import type { TextObject } from "./text-properties.ts";

const looksUpProperties = variable("parse-sexp-lookup-properties");
const propertizedUntil = variable("syntax-propertize--done");
const propertize = intern("syntax-propertize");

class EditorSubject implements Subject {
  chars: CharArray = new Uint8Array(0);
  begin = 0;
  end = 0;
  point = -1;
  unibyte = false;
  asciiSyntax: Uint8Array = new Uint8Array(0);
  uniformSyntaxBelow = 128;
  /** The text whose properties can override syntax. */
  private propertized: TextObject | null = null;
  /** What turns an index into a position. */
  private shift = 0;

  /** The tables are looked up only if the pattern `classifies`. */
  aimAtBuffer(buffer: Buffer, shift: number, classifies: boolean): void {
    this.chars = buffer.text.chars.data;
    this.begin = buffer.begv - shift;
    this.end = buffer.zv - shift;
    this.point = buffer.point - shift;
    this.unibyte = !buffer.multibyte;
    this.shift = shift;
    if (classifies) this.useTables(buffer.text.properties === null ? null : buffer);
  }

  aimAtString(string: LispString, chars: CharArray, classifies: boolean): void {
    this.chars = chars;
    this.begin = this.shift = 0;
    this.end = string.length;
    this.point = -1;
    this.unibyte = !string.multibyte;
    if (classifies) this.useTables(string.properties === null ? null : string);
  }

  private useTables(propertized: TextObject | null): void {
    this.asciiSyntax = tables.asciiSyntax();
    this.propertized = propertized !== null && looksUpProperties.isSet ? propertized : null;
    this.uniformSyntaxBelow = this.propertized === null ? 128 : 0;
  }

  syntaxOf(char: number): number {
    return char < 128 ? this.asciiSyntax[char]! : tables.syntaxOf(char);
  }

  syntaxAt(char: number, index: number): number {
    const object = this.propertized;
    return object === null ? this.syntaxOf(char) : tables.syntaxWithProperties(char, object, index + this.shift);
  }

  readonly hasCategory = tables.hasCategory;
  readonly splitsWord = tables.splitsWord;
  readonly isUpper = tables.isUpper;
  readonly isLower = tables.isLower;
}

export const subject: EditorSubject = new EditorSubject();

/**
 * Has the major mode put its syntax properties on the character at `position` and all before it, and says whether
 * any were missing. Lisp cannot run in the middle of a match, so a search asks afterwards, and starts again.
 */
export function fillMissingSyntax(buffer: Buffer, position: number): boolean {
  if (!looksUpProperties.isSet) return false;
  const done = propertizedUntil.value, needed = Math.min(position + 1, buffer.zv), tick = buffer.text.charsTick;
  if (typeof done !== "number" || done >= needed) return false;
  savingMatchData(() => propertize.call(needed));
  if (buffer.text.charsTick !== tick) error("internal--syntax-propertize modified the buffer!");
  return true;
}
