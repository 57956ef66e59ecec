/** A forgiving HTML parser that builds the tree Emacs does, which is not the one of HTML5 parsers. */
import { htmlEntities } from "../../host/packages.ts";
import { HtmlRules } from "./html-rules.ts";
import { Comment, Element, isBlank, MAX_NESTING } from "./markup-tree.ts";

const NAME = /[A-Za-z_:.][\w:.-]*/y;
const SPACE = /[ \t\r\n]*/y;
const VALUE = /=[ \t\r\n]*(?:"([^"]*)"?|'([^']*)'?|([^ \t\r\n>]*))/y;
const STRAY = /(?:[^ \t\r\n>/]|\/(?!>))*/y;
const REFERENCE = /&(?:#[xX]([\da-fA-F]*);?|#(\d*);?|(\w+);)/y;
const TEXT = /[^<&]+/y;
const UNTIL_CLOSE = /[^>]*>?/y;

let rules: HtmlRules;

function resolveReference(source: string, hexadecimal?: string, decimal?: string, name?: string): string {
  if (name === "apos") return "'";
  if (name !== undefined) return Object.hasOwn(htmlEntities(), name) ? htmlEntities()[name]! : source;
  const code = hexadecimal === undefined ? Number(decimal) : parseInt(hexadecimal, 16);
  const isValid = code < 0x20
    ? [9, 10, 13].includes(code)
    : code < 0xd800 || (code >= 0xe000 && code <= 0x10ffff);
  return isValid ? String.fromCodePoint(code) : "";
}

class HtmlParser {
  readonly document = new Element("");
  private readonly open: Element[] = [];
  private index = 0;
  private hadHead = false;
  private hadBody = false;
  /** Under the strict document type, white space directly in the body never counts. */
  private isStrict = false;
  /** Misplaced html, head and body tags, whose end tags are then ignored too. */
  private ignored = 0;

  constructor(private readonly text: string) {}

  private get current(): Element {
    return this.open.at(-1) ?? this.document;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.index;
    const match = pattern.exec(this.text);
    if (match !== null) this.index = pattern.lastIndex;
    return match;
  }

  parse(): void {
    for (let match; this.index < this.text.length && this.open.length < MAX_NESTING;) {
      if ((match = this.take(TEXT))) this.readText(match[0]);
      else if (this.take(/<(?=[A-Za-z])/y)) this.readStartTag();
      else if (this.take(/<\//y)) this.readEndTag();
      else if ((match = this.take(/<!--([^]*?)(--!?>|$)/y))) {
        if (match[2] !== "") this.current.children.push(new Comment(match[1]!));
      } else if ((match = this.take(/<!doctype[^>]*>?/iy))) {
        this.isStrict ||= /DTD HTML 4(?:\.01)?\/\/EN/.test(match[0]);
      } else if (this.take(/<\?[^>]*>?/y)) this.current.children.push(null);
      else if ((match = this.take(REFERENCE))) this.addText(resolveReference(match[0], ...match.slice(1)));
      else this.addText(this.text[this.index++]!);
    }
  }

  private readText(source: string): void {
    const text = source.replace(/[\0-\b\v\f\x0e-\x1f]/g, "");
    if (!isBlank(text) || this.spaceCounts()) this.addText(text);
  }

  private spaceCounts(): boolean {
    if (this.index === this.text.length) return false;
    if (this.text[this.index] !== "<") return true;
    const { name, children } = this.current, last = children.findLast((node) => !(node instanceof Comment));
    if (["", "html", "head"].includes(name) || (name === "body" && this.isStrict)) return false;
    return typeof last === "string" || (last !== null && rules.inline.has(last?.name ?? name));
  }

  /** Text outside the body starts a paragraph. */
  private addText(text: string): void {
    if (this.open.length === 0 || this.current.name === "html" || this.current.name === "head") {
      this.makeRoomFor("p");
      this.push(new Element("p"));
    }
    this.current.addText(text);
  }

  private push(element: Element): void {
    const { document } = this,
      root = document.children.find((node) => node instanceof Element && node.name === "html");
    // Whatever follows the end of the document joins its root.
    (this.current === document && root instanceof Element ? root : this.current).children.push(element);
    this.open.push(element);
    this.hadHead ||= element.name === "head";
    this.hadBody ||= element.name === "body";
  }

  /** Ends the elements that a tag cannot be in, and starts the ones that it implies. */
  private makeRoomFor(name: string): void {
    while (rules.endedBy.get(this.current.name)?.has(name)) this.open.pop();
    if (name === "html") return;
    if (this.open.length === 0) this.push(new Element("html"));
    if (name === "head" || name === "body" || this.hadBody) return;
    if (this.open.length === 1 && rules.headContent.has(name)) {
      if (!this.hadHead) this.push(new Element("head"));
    } else if (!rules.frames.has(name) && !this.isOpen("head")) this.push(new Element("body"));
  }

  private isOpen(name: string): boolean {
    return this.open.some((element) => element.name === name);
  }

  private readAttributes(): [string, string][] {
    const attributes = new Map<string, string | null>();
    for (this.take(SPACE); !this.take(/(?=\/?>|$)/y); this.take(SPACE)) {
      const name = this.take(NAME)?.[0].toLowerCase();
      if (name === undefined) {
        this.take(STRAY);
        continue;
      }
      this.take(SPACE);
      const value = this.take(VALUE)?.slice(1).join("").replace(new RegExp(REFERENCE, "g"), resolveReference);
      if (!attributes.has(name)) {
        attributes.set(name, value ?? (rules.booleanAttributes.has(name) ? name : null));
      }
    }
    return [...attributes].filter((entry): entry is [string, string] => entry[1] !== null);
  }

  private readStartTag(): void {
    const name = this.take(NAME)![0].toLowerCase();
    this.makeRoomFor(name);
    const attributes = this.readAttributes(), closesItself = this.take(/\/?>/y)?.[0] === "/>";
    const isMisplaced = name === "head"
      ? this.open.length !== 1
      : /^(?:html|body)$/.test(name) && this.isOpen(name);
    if (isMisplaced) return void this.ignored++;
    this.push(new Element(name, attributes));
    if (closesItself || rules.empty.has(name)) this.open.pop();
    else if (name === "script" || name === "style") this.readRawText(name);
  }

  private readRawText(name: string): void {
    const element = this.current, content = new RegExp(`[^]*?(?=</${name}|$)`, "iy");
    while (this.current === element && this.index < this.text.length) {
      element.addText(this.take(content)![0]);
      if (this.take(/<\//y)) this.readEndTag();
    }
  }

  private readEndTag(): void {
    const name = this.take(NAME)?.[0].toLowerCase();
    if (name === undefined) return;
    this.take(UNTIL_CLOSE);
    if (this.ignored > 0 && /^(?:html|head|body)$/.test(name)) return void this.ignored--;
    const strength = rules.barrier.get(name) ?? 0;
    const depth = this.open.findLastIndex((open) =>
      open.name === name || (rules.barrier.get(open.name) ?? 0) > strength
    );
    if (this.open[depth]?.name === name) this.open.length = depth;
  }
}

export function parseHtml(text: string): Element {
  rules ??= new HtmlRules();
  const parser = new HtmlParser(text);
  parser.parse();
  return parser.document;
}
