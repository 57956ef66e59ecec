/** The character cells that glyphs are drawn into. */
import type { Buffer } from "../editor/buffer.ts";
import { putTextProperty } from "../editor/property-changes.ts";
import { charToText, concatStrings, type LispString, str } from "../runtime/strings.ts";
import type { Value } from "../runtime/values.ts";
import { faceSymbol, type Glyph, GlyphWriter, Kind } from "./glyphs.ts";
import { Placer } from "./rows.ts";
import type { Settings } from "./settings.ts";

/** One row of character cells. The second cell of a wide character is empty. */
export class Cells {
  readonly texts: string[];
  readonly faces: Value[];

  constructor(readonly width: number, face: Value = null) {
    this.texts = new Array<string>(width).fill(" ");
    this.faces = new Array<Value>(width).fill(face);
  }

  put(x: number, text: string, face: Value, width = 1): void {
    if (width === 0) {
      const base = this.texts[x - 1] === "" ? x - 2 : x - 1;
      if (base >= 0 && base < this.width) this.texts[base] += text;
      return;
    }
    if (x < 0 || x + width > this.width) return;
    if (this.texts[x] === "") this.texts[x - 1] = " ";
    if (this.texts[x + width] === "") this.texts[x + width] = " ";
    this.texts.fill("", x, x + width)[x] = text;
    this.faces.fill(face, x, x + width);
  }

  write(x: number, text: string, face: Value): void {
    for (const char of text) this.put(x++, char, face);
  }

  /** Draws placed glyphs, moved right by `shift` columns. */
  draw(glyphs: Glyph[], shift: number, buffer: Buffer): void {
    for (const { kind, x, width, text, face, position } of glyphs) {
      if (kind === Kind.Char) this.put(x + shift, text, face, width);
      else {
        for (let n = Math.max(0, -x - shift); n < Math.min(width, this.width - x - shift); n++) {
          this.put(x + shift + n, kind === Kind.Run ? charToText(buffer.charAt(position + n)) : " ", face);
        }
      }
    }
  }

  /** Draws a string on one line from the first cell on; `alignment` is the column that counts as 0. */
  drawString(string: LispString, settings: Settings, face: Value, alignment = 0): number {
    const writer = Object.assign(new GlyphWriter(settings), { singleLine: true, face });
    const placer = Object.assign(new Placer(settings), { alignment });
    writer.addString(string);
    for (const glyph of writer.glyphs) {
      placer.place(glyph);
      placer.x += glyph.width;
    }
    this.draw(writer.glyphs, 0, settings.buffer);
    return placer.x;
  }

  paste(x: number, cells: Cells): void {
    for (let n = 0; n < cells.width && x + n < this.width; n++) {
      this.texts[x + n] = cells.texts[n]!;
      this.faces[x + n] = cells.faces[n]!;
    }
  }

  toLisp(): LispString {
    const pieces: LispString[] = [];
    for (let from = 0, to = 1; from < this.width; from = to++) {
      const face = this.faces[from]!;
      while (to < this.width && this.faces[to] === face) to++;
      const piece = str(this.texts.slice(from, to).join(""));
      if (face !== null) putTextProperty(piece, 0, piece.length, faceSymbol, face);
      pieces.push(piece);
    }
    return concatStrings(pieces);
  }
}
