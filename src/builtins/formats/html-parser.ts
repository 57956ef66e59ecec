/** A forgiving HTML parser that builds the tree Emacs does, which is not the one of HTML5 parsers. */
import { htmlEntities } from "../../host/packages.ts";
import { HtmlRules } from "./html-rules.ts";
import { Document, Element, isBlank, isSpace, MAX_NESTING } from "./markup-tree.ts";

const NAME = /[A-Za-z_:.][\w:.-]*/y;
const UNQUOTED_VALUE = /[^ \t\r\n>]*/y;
const STRAY = /(?:[^ \t\r\n>/]|\/(?!>))*/y;
const REFERENCE = /&(?:#[xX]([\da-fA-F]*);?|#(\d*);?|(\w+);)/y;
const REFERENCES = new RegExp(REFERENCE, "g");
const TEXT = /[^<&]+/y;
const CLEAN_TEXT = /[^<&\0-\b\v\f\x0e-\x1f]*/y;
const CONTROL_CHARACTERS = /[\0-\b\v\f\x0e-\x1f]/g;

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

function isSkeleton(name: string): boolean {
  return name === "html" || name === "head" || name === "body";
}

class HtmlElement extends Element {
  /** Whether white space would count here: it does after text, and at the start or the end of an inline element. */
  keepsSpace: boolean;

  constructor(override readonly name: string) {
    // The tree has no namespace prefixes.
    super(name.includes(":") ? name.replace(/^[^:]+:(?=[^])/, "") : name);
    this.keepsSpace = rules.inline.has(name);
  }
}

class HtmlParser {
  readonly document = new Document();
  private readonly open: HtmlElement[] = [];
  private index = 0;
  private hadHead = false;
  private hadBody = false;
  /** Under the strict document type, white space directly in the body never counts. */
  private isStrict = false;
  /** Misplaced html, head and body tags, whose end tags are then ignored too. */
  private ignored = 0;

  constructor(private readonly text: string) {}

  private get current(): HtmlElement | undefined {
    return this.open[this.open.length - 1];
  }

  /** Moves past a match of `pattern`, and returns its text; that is empty if there is none. */
  private take(pattern: RegExp): string {
    const start = pattern.lastIndex = this.index;
    return pattern.test(this.text) ? this.text.slice(start, this.index = pattern.lastIndex) : "";
  }

  /** Moves past the next `closer`, or else to the end, and returns the text before it. */
  private takeUntil(closer: string): string {
    const { text, index } = this, found = text.indexOf(closer, index);
    this.index = found < 0 ? text.length : found + closer.length;
    return text.slice(index, found < 0 ? text.length : found);
  }

  private skip(literal: string): boolean {
    const isThere = this.text.startsWith(literal, this.index);
    if (isThere) this.index += literal.length;
    return isThere;
  }

  private skipSpace(): void {
    while (this.index < this.text.length && isSpace(this.text.charCodeAt(this.index))) this.index++;
  }

  parse(): void {
    for (this.skipSpace(); this.take(/<(?=!--|\?|!doctype)/iy) !== ""; this.skipSpace()) this.readMarkup();
    while (this.index < this.text.length && this.open.length < MAX_NESTING) {
      if (this.skip("<")) this.readMarkup();
      else if (this.text[this.index] === "&") this.readReference();
      else this.readText();
    }
  }

  /** Reads what follows a "<". */
  private readMarkup(): void {
    const next = this.text.charAt(this.index), parent = this.current ?? this.document;
    if ((next >= "a" && next <= "z") || (next >= "A" && next <= "Z")) this.readStartTag();
    else if (this.skip("/")) this.readEndTag();
    else if (this.skip("!--")) {
      const comment = this.take(/[^]*?(?=--!?>|$)/y);
      if (this.takeUntil(">") !== "") parent.addComment(comment);
    } else if (this.take(/!doctype/iy) !== "") {
      const isStrict = /DTD HTML 4(?:\.01)?\/\/EN/.test(this.takeUntil(">"));
      this.isStrict ||= isStrict;
    } else if (this.skip("?")) {
      this.takeUntil(">");
      parent.add(null);
      if (this.current !== undefined) this.current.keepsSpace = false;
    } else if (this.current !== undefined) {
      this.current.continueText("<");
      this.current.keepsSpace = true;
    }
  }

  private readReference(): void {
    REFERENCE.lastIndex = this.index;
    const match = REFERENCE.exec(this.text);
    this.index += match?.[0].length ?? 1;
    this.addText(match === null ? "&" : resolveReference(match[0], match[1], match[2], match[3]));
  }

  private readText(): void {
    let text = this.take(CLEAN_TEXT);
    if (this.text.charCodeAt(this.index) < 0x20) text += this.take(TEXT).replace(CONTROL_CHARACTERS, "");
    if (!isBlank(text) || this.spaceCounts()) this.addText(text);
  }

  private spaceCounts(): boolean {
    if (this.index === this.text.length) return false;
    if (this.text[this.index] !== "<") return true;
    const { current } = this;
    if (current === undefined || (current.name === "body" ? this.isStrict : isSkeleton(current.name))) {
      return false;
    }
    return current.keepsSpace;
  }

  /** Text outside the body starts a paragraph. */
  private addText(text: string): void {
    const name = this.current?.name;
    if (name === undefined || name === "html" || name === "head") {
      this.makeRoomFor("p");
      this.push(new HtmlElement("p"));
    }
    this.current!.continueText(text);
    this.current!.keepsSpace ||= text !== "";
  }

  private push(element: HtmlElement): void {
    const { document, current } = this;
    // Whatever follows the end of the document joins its root.
    (current ?? document.root ?? document).add(element.form);
    document.root ??= element;
    if (current !== undefined) current.keepsSpace = element.keepsSpace;
    this.open.push(element);
    this.hadHead ||= element.name === "head";
    this.hadBody ||= element.name === "body";
  }

  /** Ends the elements that a tag cannot be in, and starts the ones that it implies. */
  private makeRoomFor(name: string): void {
    while (rules.endedBy.get(this.current?.name ?? "")?.has(name)) this.open.pop();
    if (name === "html") return;
    if (this.open.length === 0) this.push(new HtmlElement("html"));
    if (name === "head" || name === "body" || this.hadBody) return;
    if (this.open.length === 1 && rules.headContent.has(name)) {
      if (!this.hadHead) this.push(new HtmlElement("head"));
    } else if (!rules.frames.has(name) && !this.isOpen("head")) this.push(new HtmlElement("body"));
  }

  private isOpen(name: string): boolean {
    return this.open.some((element) => element.name === name);
  }

  private readValue(): string {
    this.skipSpace();
    const value = this.skip('"')
      ? this.takeUntil('"')
      : this.skip("'")
      ? this.takeUntil("'")
      : this.take(UNQUOTED_VALUE);
    return value.includes("&") ? value.replace(REFERENCES, resolveReference) : value;
  }

  private atTagEnd(): boolean {
    const { text, index } = this;
    return index === text.length || text[index] === ">" || text.startsWith("/>", index);
  }

  /** Of two attributes with one name, the first counts. */
  private readAttributes(element: Element): void {
    let seen: Set<string> | undefined;
    for (this.skipSpace(); !this.atTagEnd(); this.skipSpace()) {
      const name = this.take(NAME).toLowerCase();
      if (name === "") {
        this.take(STRAY);
        continue;
      }
      this.skipSpace();
      const value = this.skip("=") ? this.readValue() : rules.booleanAttributes.has(name) ? name : null;
      if (value !== null && !seen?.has(name)) element.addAttribute(name, value);
      if (!this.atTagEnd()) (seen ??= new Set()).add(name);
    }
  }

  private readStartTag(): void {
    const name = this.take(NAME).toLowerCase(), element = new HtmlElement(name);
    this.makeRoomFor(name);
    this.readAttributes(element);
    const closesItself = !this.skip(">") && this.skip("/>");
    const isMisplaced = name === "head" ? this.open.length !== 1 : isSkeleton(name) && this.isOpen(name);
    if (isMisplaced) this.ignored++;
    else this.push(element);
    if (closesItself || rules.empty.has(name)) this.open.pop();
    else if (name === "script" || name === "style") this.readRawText(element);
  }

  private readRawText(element: HtmlElement): void {
    const content = new RegExp(`[^]*?(?=</${element.name}|$)`, "iy");
    while (this.current === element && this.index < this.text.length) {
      if (this.skip("</")) this.readEndTag();
      else element.continueText(this.take(content));
    }
  }

  private readEndTag(): void {
    const name = this.take(NAME).toLowerCase();
    if (name === "") return;
    this.takeUntil(">");
    if (this.ignored > 0 && isSkeleton(name)) return void this.ignored--;
    if (this.current?.name === name) return void this.open.pop();
    const strength = rules.barrier.get(name) ?? 0;
    const depth = this.open.findLastIndex((open) =>
      open.name === name || (rules.barrier.get(open.name) ?? 0) > strength
    );
    if (this.open[depth]?.name === name) this.open.length = depth;
  }
}

export function parseHtml(text: string): Document {
  rules ??= new HtmlRules();
  const parser = new HtmlParser(text);
  parser.parse();
  return parser.document;
}
