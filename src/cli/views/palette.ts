/**
 * How faces look in the views. Lisp sees a frame without colours, as in batch Emacs, so the colours of the
 * standard faces are chosen here; any other face looks as its attributes and the faces it inherits say.
 */
import { carSafe, cdrSafe } from "../../runtime/lists.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern, isKeyword, plistGet } from "../../runtime/symbols.ts";
import { Cons, Sym, type Value } from "../../runtime/values.ts";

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
  italic?: boolean;
  underline?: boolean;
  inverse?: boolean;
  strike?: boolean;
}

const STANDARD_STYLES = new Map<string, Style>([
  ["default", {}],
  ["font-lock-builtin-face", { color: "cyan" }],
  ["font-lock-comment-face", { color: "gray", italic: true }],
  ["font-lock-constant-face", { color: "cyan" }],
  ["font-lock-doc-face", { color: "green", italic: true }],
  ["font-lock-function-name-face", { color: "blue", bold: true }],
  ["font-lock-function-call-face", { color: "blue" }],
  ["font-lock-keyword-face", { color: "magenta" }],
  ["font-lock-negation-char-face", { color: "red" }],
  ["font-lock-number-face", { color: "cyan" }],
  ["font-lock-preprocessor-face", { color: "red" }],
  ["font-lock-string-face", { color: "green" }],
  ["font-lock-type-face", { color: "yellow" }],
  ["font-lock-variable-name-face", { color: "blue" }],
  ["error", { color: "red", bold: true }],
  ["escape-glyph", { color: "red" }],
  ["line-number", { color: "gray" }],
  ["link", { color: "blue", underline: true }],
  ["shadow", { color: "gray" }],
  ["success", { color: "green", bold: true }],
  ["warning", { color: "yellow", bold: true }],
]);

const unspecified = intern("unspecified");

export function isHue(name: string): name is Hue {
  return Object.hasOwn(HUES, name);
}

/** Only a name from a fixed list, or digits, ever reaches the output. */
function colorOf(value: Value): Color | undefined {
  if (!(value instanceof LispString)) return undefined;
  const name = value.text.toLowerCase().replaceAll(" ", "").replace("grey", "gray");
  if (/^#[0-9a-f]{6}$/.test(name)) return name as Color;
  if (/^#[0-9a-f]{3}$/.test(name)) return name.replace(/\w/g, "$&$&") as Color;
  return (Object.keys(HUES) as Hue[]).find((hue) => name.includes(hue));
}

/** The style of the attributes that `read` returns; one that is not set is `unspecified`. */
function styleOfAttributes(read: (attribute: Sym) => Value, depth: number): Style {
  const inherited = read(intern(":inherit"));
  const style = inherited === unspecified ? {} : styleOf(inherited, depth + 1);
  const flag = (part: Exclude<keyof Style, "color" | "background">, attribute: string, on?: RegExp): void => {
    const value = read(intern(attribute));
    if (value === unspecified) return;
    style[part] = on === undefined ? value !== null : value instanceof Sym && on.test(value.name);
  };
  flag("bold", ":weight", /bold|heavy|black/);
  flag("italic", ":slant", /italic|oblique/);
  flag("underline", ":underline");
  flag("inverse", ":inverse-video");
  flag("strike", ":strike-through");
  const color = colorOf(read(intern(":foreground"))), background = colorOf(read(intern(":background")));
  return { ...style, ...(color && { color }), ...(background && { background }) };
}

/** The faces in a value of the `face` property, strongest first: names and lists of attributes. */
export function facesIn(value: Value): Value[] {
  if (value === null) return [];
  if (!(value instanceof Cons) || isKeyword(value.car) || cdrSafe(value) instanceof LispString) {
    return [value];
  }
  const faces: Value[] = [];
  for (let tail: Value = value; tail instanceof Cons; tail = tail.cdr) faces.push(...facesIn(tail.car));
  return faces;
}

function styleOfFace(face: Value, depth: number): Style {
  if (face instanceof Cons) {
    if (isKeyword(face.car)) {
      const read = (key: Sym): Value =>
        intern("plist-member").call(face, key) === null ? unspecified : plistGet(face, key);
      return styleOfAttributes(read, depth);
    }
    const color = colorOf(face.cdr);
    return color === undefined
      ? {}
      : carSafe(face) === intern("background-color")
      ? { background: color }
      : { color };
  }
  const standard = face instanceof Sym ? STANDARD_STYLES.get(face.name) : undefined;
  if (standard !== undefined) return standard;
  if (intern("facep").call(face) === null) return {};
  return styleOfAttributes((attribute) => intern("face-attribute").call(face, attribute), depth);
}

/** How a value of the `face` property looks. `depth` guards against faces that inherit from each other. */
export function styleOf(value: Value, depth = 0): Style {
  if (depth > 10) return {};
  return Object.assign({}, ...facesIn(value).map((face) => styleOfFace(face, depth)).reverse());
}

function colorCodes(color: Color | undefined, offset: number): number[] {
  if (color === undefined) return [];
  if (isHue(color)) return [HUES[color].code + offset];
  return [38 + offset, 2, ...[1, 3, 5].map((index) => parseInt(color.slice(index, index + 2), 16))];
}

/** Wraps each line of printable text in the escape sequences of a style, so that any line can be shown alone. */
export function paint(text: string, style: Style): string {
  const flags = [[style.bold, 1], [style.italic, 3], [style.underline, 4], [style.inverse, 7], [
    style.strike,
    9,
  ]];
  const codes = [
    ...flags.flatMap(([on, code]) => on ? [code] : []),
    ...colorCodes(style.color, 0),
    ...colorCodes(style.background, 10),
  ];
  return codes.length === 0 ? text : text.replace(/[^\n]+/g, `\x1b[${codes.join(";")}m$&\x1b[0m`);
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
