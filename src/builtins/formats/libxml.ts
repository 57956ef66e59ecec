/** Parsing a region as HTML or as strict XML. */
import { checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { saxesParser } from "../../host/packages.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import type { Value } from "../../runtime/values.ts";
import { lowBytes } from "../data/byte-strings.ts";
import { parseHtml } from "./html-parser.ts";
import { Comment, documentToLisp, Element, isBlank, MAX_NESTING } from "./markup-tree.ts";

/** Stands in the text for a reference to a declared entity; no XML text can hold it. */
const ENTITY_MARK = "\0";

class MalformedXml {}

interface Scope {
  readonly element: Element;
  readonly prefixes: ReadonlySet<string>;
  readonly preservesSpace: boolean;
}

/** An element loses its namespace declarations, and a name its declared prefix. */
function openScope(name: string, written: Record<string, string>, outer: Scope): Scope {
  const entries = Object.entries(written),
    declared = entries.flatMap(([key]) => /^xmlns:(.*)/.exec(key)?.[1] ?? []);
  const prefixes = declared.length === 0 ? outer.prefixes : new Set([...outer.prefixes, ...declared]);
  const local = (name: string): string =>
    name.replace(/^([^:]+):/, (all, prefix) => prefixes.has(prefix) ? "" : all);
  const attributes = entries.filter(([key]) => !/^xmlns(?::|$)/.test(key))
    .map(([key, value]) => [local(key), value.replaceAll(ENTITY_MARK, "")] as const);
  const preservesSpace = "xml:space" in written ? written["xml:space"] === "preserve" : outer.preservesSpace;
  return { element: new Element(local(name), attributes), prefixes, preservesSpace };
}

/** White space between tags counts only in an element that mixes text with them, or holds nothing else. */
function isLayout({ element: { children }, preservesSpace }: Scope, beforeEndTag: boolean): boolean {
  if (preservesSpace || (children.length === 0 && beforeEndTag)) return false;
  return typeof children[0] !== "string" && typeof children.at(-1) !== "string";
}

function parseXml(source: string): Element {
  const parser = new (saxesParser())(), document = new Element("");
  const scopes: Scope[] = [{ element: document, prefixes: new Set(["xml"]), preservesSpace: false }];
  const children = (): Element["children"] => scopes.at(-1)!.element.children;
  let cdataEnd = -1;
  parser.on("error", () => {
    throw new MalformedXml();
  });
  parser.on("doctype", (doctype) => {
    for (const [, name, , value] of doctype.matchAll(/<!ENTITY\s+([^\s%]+)\s+(?:(["'])([^]*?)\2)?/g)) {
      parser.ENTITIES[name!] = ENTITY_MARK + (value ?? "") + ENTITY_MARK;
    }
  });
  parser.on("text", (text) => {
    const endsInReference = source[parser.position - 2] === ";",
      beforeEndTag = source[parser.position] === "/";
    if (isBlank(text) && !endsInReference && isLayout(scopes.at(-1)!, beforeEndTag)) return;
    text.split(ENTITY_MARK).forEach((part, index) => {
      if (index % 2 === 1) children().push(null);
      else if (part !== "") children().push(part);
    });
  });
  parser.on("cdata", (text) => {
    const { element } = scopes.at(-1)!;
    if (source.startsWith("<![", cdataEnd) && parser.position === source.indexOf("]]>", cdataEnd) + 3) {
      element.addText(text);
    } else element.children.push(text);
    cdataEnd = parser.position;
  });
  parser.on("comment", (text) => children().push(new Comment(text)));
  parser.on("processinginstruction", () => children().push(null));
  parser.on("opentag", ({ name, attributes }) => {
    if (scopes.length > MAX_NESTING) throw new MalformedXml();
    const scope = openScope(name, attributes, scopes.at(-1)!);
    children().push(scope.element);
    scopes.push(scope);
  });
  parser.on("closetag", () => scopes.pop());
  try {
    parser.write(source).close();
    return document;
  } catch (problem) {
    if (problem instanceof MalformedXml) return new Element("");
    throw problem;
  }
}

/** The bytes of a unibyte buffer are taken for UTF-8. */
function regionText(start: Value, end: Value): string {
  const buffer = currentBuffer(),
    region = buffer.substring(...checkRegion(start ?? buffer.begv, end ?? buffer.zv));
  const text = buffer.multibyte ? region.text.toWellFormed() : new TextDecoder().decode(lowBytes(region));
  return text.replace(/^\ufeff/, "");
}

for (const [language, parse] of [["html", parseHtml], ["xml", parseXml]] as const) {
  defun(
    `libxml-parse-${language}-region`,
    [arg.option, arg.option, optional(arg.string), arg.flag],
    `Return the ${language.toUpperCase()} in the region as a tree of (TAG ATTRIBUTES . CHILDREN), or nil.`,
    (start, end, _baseUrl, discardComments) => documentToLisp(parse(regionText(start, end)), discardComments),
  );
}

defun("libxml-available-p", [], "Return t: the libxml functions are always present.", () => true);
