/** The colours that names and specifications stand for. */
import { cssColors } from "../../host/packages.ts";
import { defun } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { listFrom, type Value } from "../../runtime/values.ts";

/** Where X11's names, which Emacs uses, depart from those of CSS. */
const X11_COLORS: Record<string, number[]> = {
  gray: [190, 190, 190],
  green: [0, 255, 0],
  lightgoldenrod: [238, 221, 130],
  lightslateblue: [132, 112, 255],
  maroon: [176, 48, 96],
  navyblue: [0, 0, 128],
  purple: [160, 32, 240],
  violetred: [208, 32, 144],
};
const CSS_ONLY = "aqua crimson fuchsia indigo lime olive rebeccapurple silver teal".split(" ");
/** The brightest component of the shades NAME1 to NAME4. */
const SHADES = [255, 238, 205, 139];

function namedColor(name: string): number[] | null {
  const [, base = "", number] = /^([a-z]+)(0|[1-9]\d*)?$/.exec(name.replace("grey", "gray")) ?? [];
  const table = [X11_COLORS, cssColors()].find((table) => Object.hasOwn(table, base));
  if (table === undefined || CSS_ONLY.includes(base)) return null;
  const color = table[base]!, shade = Number(number), top = SHADES[shade - 1];
  if (number === undefined) return color;
  if (base === "gray") return shade > 100 ? null : color.map(() => Math.floor(shade * 2.55 + 0.5));
  return top === undefined ? null : color.map((part) => Math.round(part * top / Math.max(1, ...color)));
}

function specifiedColor(spec: string): number[] | null {
  if (/^rgbi:(?:[\d.]+\/){2}[\d.]+$/.test(spec)) {
    const parts = spec.slice(5).split("/").map(Number);
    return parts.every((part) => part <= 1) ? parts.map((part) => Math.round(part * 0xffff)) : null;
  }
  const digits = /^#(?:[\da-f]{3}){1,4}$/i.test(spec)
    ? spec.slice(1).match(new RegExp(`.{${(spec.length - 1) / 3}}`, "g"))
    : /^rgb:([\da-fA-F]{1,4})\/([\da-fA-F]{1,4})\/([\da-fA-F]{1,4})$/.exec(spec)?.slice(1);
  return digits?.map((part) => Math.floor(parseInt(part, 16) * 0xffff / (16 ** part.length - 1))) ?? null;
}

function toList(components: number[] | null | undefined): Value {
  return listFrom(components ?? []);
}

defun(
  "color-values-from-color-spec",
  [arg.text],
  'Return (RED GREEN BLUE), each up to 65535, for a SPEC such as "#f80" or "rgb:f/8/0".',
  (spec) => toList(specifiedColor(spec)),
);
defun(
  "tty-color-standard-values",
  [arg.text],
  "Return (RED GREEN BLUE), each up to 65535, for the name or specification COLOR.",
  (color) => toList(specifiedColor(color) ?? namedColor(color)?.map((part) => part * 257)),
);
