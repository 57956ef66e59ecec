/** Colours, and the escaping that keeps users' text from steering a terminal. */
import { environmentVariable, wantsNoColour } from "../../host/environment.ts";
import type { OutputStream } from "../../host/streams.ts";

/** Each hue's code in a terminal, whose theme picks the shade, and its shades on light and dark pages. */
export const HUES = {
  black: { code: 30, light: "#1f2328", dark: "#8b949e" },
  red: { code: 31, light: "#cf222e", dark: "#ff7b72" },
  green: { code: 32, light: "#116329", dark: "#7ee787" },
  yellow: { code: 33, light: "#953800", dark: "#ffa657" },
  blue: { code: 34, light: "#0550ae", dark: "#79c0ff" },
  magenta: { code: 35, light: "#8250df", dark: "#d2a8ff" },
  cyan: { code: 36, light: "#0a6c74", dark: "#56d4dd" },
  white: { code: 37, light: "#59636e", dark: "#e6edf3" },
  gray: { code: 90, light: "#656d76", dark: "#9198a1" },
} as const;

export type Hue = keyof typeof HUES;
export type Color = Hue | `#${string}`;

/** A part that is absent leaves the choice to other faces. */
export interface Style {
  color?: Color;
  background?: Color;
  bold?: boolean;
  dim?: boolean;
  italic?: boolean;
  underline?: boolean;
  inverse?: boolean;
  strike?: boolean;
}

export function isHue(name: string): name is Hue {
  return Object.hasOwn(HUES, name);
}

const FLAG_CODES = [["bold", 1], ["dim", 2], ["italic", 3], ["underline", 4], ["inverse", 7], [
  "strike",
  9,
]] as const;
/** A background's code is so much higher than that of the same colour of text. */
const BACKGROUND_OFFSET = 10;

function colorCodes(color: Color | undefined, offset: number): number[] {
  if (color === undefined) return [];
  if (isHue(color)) return [HUES[color].code + offset];
  return [38 + offset, 2, ...[1, 3, 5].map((index) => parseInt(color.slice(index, index + 2), 16))];
}

/** Wraps each line of printable text in the escape sequences of a style, so that any line can be shown alone. */
export function paint(text: string, style: Style): string {
  const codes = [
    ...FLAG_CODES.flatMap(([flag, code]) => style[flag] ? [code] : []),
    ...colorCodes(style.color, 0),
    ...colorCodes(style.background, BACKGROUND_OFFSET),
  ];
  return codes.length === 0 ? text : text.replace(/[^\n]+/g, `\x1b[${codes.join(";")}m$&\x1b[0m`);
}

export type Paint = typeof paint;

/** `paint`, if the stream wants colours. */
export function painterFor(stream: OutputStream): Paint {
  return stream.isTerminal() && !wantsNoColour() && environmentVariable("TERM") !== "dumb"
    ? paint
    : (text) => text;
}

const NAMED_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r" };

/** The text with each control character but the tab written as an escape. */
export function oneLine(text: string): string {
  return text.replace(
    /[\0-\x08\n-\x1f\x7f-\x9f\udc80-\udc9f]/gu,
    (char) => NAMED_ESCAPES[char] ?? `\\${(char.charCodeAt(0) & 0xff).toString(8).padStart(3, "0")}`,
  );
}

/** Like `oneLine`, keeping the newlines. */
export function harmless(text: string): string {
  return text.split("\n").map(oneLine).join("\n");
}

/** What would act on a terminal or reorder a line, and what is not Unicode. Tab and newline are harmless. */
const UNPRINTABLE = /[\0-\b\v-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]|\p{Surrogate}/gu;

/** A Lisp string's text with its control characters and raw bytes spelt out, as `^[` and `\233`. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => {
    const code = char.charCodeAt(0);
    if (code < 0x80) return `^${String.fromCharCode(code ^ 0x40)}`;
    if (code < 0x100 || (code >= 0xdc80 && code <= 0xdcff)) return `\\${(code & 0xff).toString(8)}`;
    return `\\u${code.toString(16)}`;
  });
}
