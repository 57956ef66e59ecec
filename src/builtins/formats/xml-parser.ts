/** Parsing strict XML into the tree that Emacs's libxml builds. */
import { saxesParser } from "../../host/packages.ts";
import { Document, Element, isBlank, MAX_NESTING } from "./markup-tree.ts";

/** Stands in the text for a reference to a declared entity; no XML text can hold it. */
const ENTITY_MARK = "\0";

class MalformedXml {}

interface Scope {
  readonly element: Element;
  readonly prefixes: ReadonlySet<string>;
  readonly preservesSpace: boolean;
  /** Whether text has shown that the element mixes it with tags, so that all later white space counts. */
  isMixed: boolean;
  /** What the last child is. */
  last: "text" | "cdata" | "other" | null;
}

function localName(name: string, prefixes: ReadonlySet<string>): string {
  const colon = name.indexOf(":");
  return colon > 0 && prefixes.has(name.slice(0, colon)) ? name.slice(colon + 1) : name;
}

/** An element loses its namespace declarations, and a name its declared prefix. */
function openScope(name: string, written: Record<string, string>, outer: Scope): Scope {
  const attributes = Object.keys(written);
  let { prefixes, preservesSpace } = outer;
  for (const name of attributes) {
    if (name.startsWith("xmlns:")) prefixes = new Set(prefixes).add(name.slice("xmlns:".length));
    else if (name === "xml:space") preservesSpace = written[name] === "preserve";
  }
  const element = new Element(localName(name, prefixes));
  for (const name of attributes) {
    if (name === "xmlns" || name.startsWith("xmlns:")) continue;
    element.addAttribute(localName(name, prefixes), written[name]!.replaceAll(ENTITY_MARK, ""));
  }
  return { element, prefixes, preservesSpace, isMixed: false, last: null };
}

/** White space between tags counts only in an element that mixes text with them, or holds nothing else. */
function isLayout({ preservesSpace, isMixed, last }: Scope, beforeEndTag: boolean): boolean {
  return !preservesSpace && !isMixed && last !== "text" && !(last === null && beforeEndTag);
}

/** Text that is first in its element makes that mixed; later text does only if its source matches this. */
const MIXING_TEXT = /(?:^|;)[ \t\r\n]|[^\0-\x7f]/;

/** A reference to an entity is nil in the tree. */
function addTextWithReferences(element: Element, text: string): void {
  text.split(ENTITY_MARK).forEach((part, index) => {
    if (index % 2 === 1) element.add(null);
    else if (part !== "") element.addText(part);
  });
}

/** The entities that a document type adds to `known`. An external part, which is never read, may declare any. */
function declaredEntities(doctype: string, known: Record<string, string>): Record<string, string> {
  for (const [, name, , value] of doctype.matchAll(/<!ENTITY\s+([^\s%]+)\s+(?:(["'])([^]*?)\2)?/g)) {
    known[name!] = ENTITY_MARK + (value ?? "") + ENTITY_MARK;
  }
  if (!/^\s*\S+\s+(?:SYSTEM|PUBLIC)/.test(doctype)) return known;
  return new Proxy(known, { get: (_, name: string) => known[name] ?? ENTITY_MARK + ENTITY_MARK });
}

/** A text that is not well formed gives an empty document. */
export function parseXml(source: string): Document {
  if (!source.isWellFormed()) return new Document();
  const parser = new (saxesParser())(), document = new Document(), outerScopes: Scope[] = [];
  let scope: Scope = {
    element: document,
    prefixes: new Set(["xml"]),
    preservesSpace: false,
    isMixed: false,
    last: null,
  };
  // With more than seven handlers V8 makes the parser a dictionary, which halves its speed.
  parser.fail = () => {
    throw new MalformedXml();
  };
  parser.on("doctype", (doctype) => parser.ENTITIES = declaredEntities(doctype, parser.ENTITIES));
  parser.on("text", (text) => {
    const end = parser.position - 1, written = source.slice(source.lastIndexOf(">", end - 1) + 1, end);
    if (isBlank(text) && isBlank(written) && isLayout(scope, source[end + 1] === "/")) return;
    scope.isMixed ||= (scope.last === null && !text.startsWith(ENTITY_MARK)) || MIXING_TEXT.test(written);
    scope.last = "text";
    if (text.includes(ENTITY_MARK)) addTextWithReferences(scope.element, text);
    else scope.element.addText(text);
  });
  parser.on("cdata", (text) => {
    if (scope.last === "cdata") scope.element.continueText(text);
    else scope.element.addText(text);
    scope.last = "cdata";
  });
  parser.on("comment", (text) => {
    scope.element.addComment(text);
    scope.last = "other";
  });
  parser.on("processinginstruction", () => {
    scope.element.add(null);
    scope.last = "other";
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (outerScopes.push(scope) > MAX_NESTING) throw new MalformedXml();
    const parent = scope.element;
    scope.last = "other";
    scope = openScope(name, attributes, scope);
    parent.add(scope.element.form);
    document.root ??= scope.element;
  });
  parser.on("closetag", () => scope = outerScopes.pop()!);
  try {
    parser.write(source).close();
    return document;
  } catch (problem) {
    if (problem instanceof MalformedXml) return new Document();
    throw problem;
  }
}
