/** `--highlight`: the current buffer as font-lock colours it, for a terminal or as a web page. */
import { currentBuffer } from "../../editor/buffer.ts";
import { saveRestriction, widen } from "../../editor/excursions.ts";
import { charProperty, nextCharPropertyChange } from "../../editor/text-properties.ts";
import { scoped } from "../../runtime/bindings.ts";
import { equal } from "../../runtime/equality.ts";
import { intern } from "../../runtime/symbols.ts";
import { Sym, type Value } from "../../runtime/values.ts";
import { type Color, HUES, isHue, paint, printable, type Style } from "../reporting/terminal.ts";
import { facesIn, styleOf } from "./palette.ts";

interface Span {
  text: string;
  readonly face: Value;
}

/** The whole text, fontified, in stretches of one face. */
function fontifiedSpans(): Span[] {
  return scoped(() => {
    saveRestriction();
    widen();
    intern("font-lock-ensure").call();
    const buffer = currentBuffer(), spans: Span[] = [];
    const faceProperty = intern("face"), fallbackProperty = intern("font-lock-face");
    for (let start = buffer.begv, end; start < buffer.zv; start = end) {
      end = nextCharPropertyChange(buffer, start, undefined, buffer.zv);
      const face = charProperty(buffer, start, faceProperty) ?? charProperty(buffer, start, fallbackProperty);
      const text = printable(buffer.substring(start, end).multibyteText), last = spans.at(-1);
      if (last !== undefined && equal(last.face, face)) last.text += text;
      else spans.push({ text, face });
    }
    return spans;
  });
}

function ansiText(spans: Span[]): string {
  const styles = new Map<Value, Style>();
  return spans.map(({ text, face }) => {
    if (!styles.has(face)) styles.set(face, styleOf(face));
    return paint(text, styles.get(face)!);
  }).join("");
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (char) => ENTITIES[char]!);
}

/** A face's name, with whatever a class or a selector could not hold spelt as a number. */
function className(face: Sym): string {
  return face.name.replace(/^[^a-zA-Z]|[^a-zA-Z0-9-]/g, (char) => `_${char.charCodeAt(0).toString(16)}_`);
}

function cssColor(color: Color): string {
  return isHue(color) ? `var(--${color})` : color;
}

function declarations({ color, background, bold, italic, underline, inverse, strike }: Style): string {
  let ink = color && cssColor(color);
  // A full-strength background could match the text on one of the two kinds of page.
  let paper = background && `color-mix(in srgb, ${cssColor(background)} 25%, transparent)`;
  if (inverse) [ink, paper] = ["var(--paper)", ink ?? "var(--ink)"];
  const lines = [underline && "underline", strike && "line-through"].filter(Boolean).join(" ");
  return [
    ink && `color: ${ink}`,
    paper && `background: ${paper}`,
    bold !== undefined && `font-weight: ${bold ? "bold" : "normal"}`,
    italic !== undefined && `font-style: ${italic ? "italic" : "normal"}`,
    lines && `text-decoration: ${lines}`,
  ].filter(Boolean).join("; ");
}

function shades(scheme: "light" | "dark"): string {
  return Object.entries(HUES).map(([name, hue]) => `--${name}: ${hue[scheme]}`).join("; ");
}

const PAGE_STYLE = `:root { color-scheme: light dark; --paper: #ffffff; --ink: #1f2328; ${shades("light")} }
@media (prefers-color-scheme: dark) { :root { --paper: #0d1117; --ink: #e6edf3; ${shades("dark")} } }
body { margin: 1.5rem; background: var(--paper); color: var(--ink) }
h1 { font: 600 0.9rem system-ui, sans-serif; color: var(--gray); padding-bottom: 0.5rem; border-bottom: 1px solid }
pre { font: 0.9rem/1.45 ui-monospace, monospace; overflow-x: auto }`;

/** Closing tags are left out, as HTML allows, so that the pages of several files join into one. */
function htmlPage(spans: Span[], name: string): string {
  const named = new Set<Sym>();
  // The strongest face goes innermost, where its style wins.
  const wrap = (html: string, face: Value): string => {
    if (!(face instanceof Sym)) return `<span style="${declarations(styleOf(face))}">${html}</span>`;
    named.add(face);
    return `<span class="${className(face)}">${html}</span>`;
  };
  const body = spans.map(({ text, face }) => facesIn(face).reduce(wrap, escapeHtml(text))).join("");
  const rules = [...named].map((face) => `.${className(face)} { ${declarations(styleOf(face))} }\n`).sort();
  const title = escapeHtml(printable(name));
  return `<!DOCTYPE html>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${title}</title>
<style>
${PAGE_STYLE}
${rules.join("")}</style>
<h1>${title}</h1>
<pre>
${body}</pre>
`;
}

/** The current buffer, whose display name is `name`, with its faces. */
export function highlightView(format: "ansi" | "html", name: string): string {
  const spans = fontifiedSpans();
  return format === "ansi" ? ansiText(spans) : htmlPage(spans, name);
}
