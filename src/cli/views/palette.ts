/**
 * How faces look in the views. Lisp sees a frame without colours, as in batch Emacs, so the colours of the
 * standard faces are chosen here; any other face looks as its attributes and the faces it inherits say.
 */
import { cdrSafe } from "../../runtime/lists.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern, isKeyword, plistGet } from "../../runtime/symbols.ts";
import { Cons, Sym, type Value } from "../../runtime/values.ts";
import { type Color, type Hue, HUES, type Style } from "../reporting/terminal.ts";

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

const MAX_INHERITANCE = 10;
const unspecified = intern("unspecified");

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
    if (color === undefined) return {};
    return face.car === intern("background-color") ? { background: color } : { color };
  }
  const standard = face instanceof Sym ? STANDARD_STYLES.get(face.name) : undefined;
  if (standard !== undefined) return standard;
  if (intern("facep").call(face) === null) return {};
  return styleOfAttributes((attribute) => intern("face-attribute").call(face, attribute), depth);
}

/** How a value of the `face` property looks. `depth` guards against faces that inherit from each other. */
export function styleOf(value: Value, depth = 0): Style {
  if (depth > MAX_INHERITANCE) return {};
  return Object.assign({}, ...facesIn(value).map((face) => styleOfFace(face, depth)).reverse());
}
