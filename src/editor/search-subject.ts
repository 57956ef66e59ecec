/** Presents a buffer or a string, with the current buffer's tables, to the regexp engine. */
import type { Subject } from "../regexp/characters.ts";
import type { LispString } from "../runtime/strings.ts";
import type { CharArray } from "../text/characters.ts";
import type { Palette } from "../text/palette.ts";
import type { Buffer } from "./buffer.ts";
import { hasCategory, splitsWord } from "./categories.ts";
import { currentCase } from "./case-table.ts";
import { lookUp } from "./property-lists.ts";
import {
  looksUpProperties,
  lookupOf,
  lookupOfProperty,
  type SyntaxLookup,
  syntaxOf,
  syntaxTableSymbol,
} from "./syntax-table.ts";
import { originOf, runsOf, type TextObject } from "./text-properties.ts";

class EditorSubject implements Subject {
  chars: CharArray = new Uint8Array(0);
  begin = 0;
  end = 0;
  point = -1;
  unibyte = false;
  palette: Palette | null = null;
  asciiSyntax: Uint8Array = new Uint8Array(0);
  uniformSyntaxBelow = 128;
  /** Whether it is still aimed as `prepareSearches` left it. */
  isPrepared = false;
  /** The text whose properties can override syntax. */
  private propertized: TextObject | null = null;
  /** The syntax that properties impose from `runStart` to `runEnd`, if any. */
  private runSyntax: SyntaxLookup | null = null;
  private runStart = 0;
  private runEnd = 0;
  /** What turns an index into a position. */
  private shift = 0;

  /** The tables are looked up only if the pattern `classifies`. */
  aimAtBuffer(buffer: Buffer, shift: number, classifies: boolean): void {
    this.chars = buffer.text.chars.data;
    this.palette = buffer.text.chars.palette;
    this.begin = buffer.begv - shift;
    this.end = buffer.zv - shift;
    this.point = buffer.point - shift;
    this.unibyte = !buffer.multibyte;
    this.shift = shift;
    this.isPrepared = false;
    if (classifies) this.useTables(buffer.text.properties === null ? null : buffer);
  }

  aimAtString(string: LispString, chars: CharArray, classifies: boolean): void {
    this.chars = chars;
    this.palette = null;
    this.begin = this.shift = 0;
    this.end = string.length;
    this.point = -1;
    this.isPrepared = false;
    this.unibyte = !string.multibyte;
    if (classifies) this.useTables(string.properties === null ? null : string);
  }

  private useTables(propertized: TextObject | null): void {
    this.asciiSyntax = lookupOf().classes;
    this.propertized = propertized !== null && looksUpProperties.isSet ? propertized : null;
    this.runEnd = 0;
    this.uniformSyntaxBelow = this.propertized === null ? 128 : 0;
  }

  syntaxOf(char: number): number {
    return char < 128 ? this.asciiSyntax[char]! : syntaxOf(char);
  }

  syntaxAt(char: number, index: number): number {
    if (this.propertized === null) return this.syntaxOf(char);
    if (index < this.runStart || index >= this.runEnd) this.enterRun(this.propertized, index);
    return this.runSyntax === null ? this.syntaxOf(char) : this.runSyntax.codeOf(char) & 0xff;
  }

  private enterRun(object: TextObject, index: number): void {
    const runs = runsOf(object)!, offset = this.shift - originOf(object);
    this.runSyntax = lookupOfProperty(lookUp(runs.at(index + offset), syntaxTableSymbol));
    this.runStart = runs.start - offset;
    this.runEnd = runs.end - offset;
  }

  readonly hasCategory = hasCategory;
  readonly splitsWord = splitsWord;

  isUpper(char: number): boolean {
    return currentCase().isUpper(char);
  }

  isLower(char: number): boolean {
    return currentCase().isLower(char);
  }
}

export const subject: EditorSubject = new EditorSubject();
