/** The tree `(TAG ATTRIBUTES . CHILDREN)` that the HTML and XML parsers build. */
import { listToArray } from "../../runtime/lists.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, list, listFrom, type Value } from "../../runtime/values.ts";

/** Emacs's parsers give up on elements nested more deeply. */
export const MAX_NESTING = 257;

export function isSpace(unit: number): boolean {
  return unit === 0x20 || unit === 0x0a || unit === 0x09 || unit === 0x0d;
}

export function isBlank(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (!isSpace(text.charCodeAt(index))) return false;
  return true;
}

/** A node while it takes attributes and children. */
export class Element {
  readonly form: Cons;
  /** The last cell of `form`. */
  private end: Cons;
  private lastAttribute: Cons | null = null;

  constructor(readonly name: string) {
    this.form = new Cons(intern(name).lisp, this.end = new Cons(null, null));
  }

  get children(): Value {
    return (this.form.cdr as Cons).cdr;
  }

  addAttribute(name: string, value: string): void {
    const cell = new Cons(new Cons(intern(name).lisp, new LispString(value, true)), null);
    if (this.lastAttribute === null) (this.form.cdr as Cons).car = cell;
    else this.lastAttribute.cdr = cell;
    this.lastAttribute = cell;
  }

  /** Nil stands for a node that Lisp does not get, such as a processing instruction. */
  add(child: Value): void {
    this.end = this.end.cdr = new Cons(child, null);
  }

  addText(text: string): void {
    this.add(new LispString(text, true));
  }

  /** Adds to the last child, if that is a text. */
  continueText(text: string): void {
    const last = this.end.car;
    if (last instanceof LispString) this.end.car = new LispString(last.text + text, true);
    else if (text !== "") this.addText(text);
  }

  addComment(text: string): void {
    this.add(list(intern("comment"), null, new LispString(text, true)));
  }
}

/** What holds the root element, and the comments around it. */
export class Document extends Element {
  root: Element | null = null;

  constructor() {
    super("top");
  }

  /** The root, or a `top` element that holds it with the comments. */
  toLisp(discardComments: boolean): Value {
    if (this.root === null) return null;
    const nodes = listToArray(this.children).filter((node) => node instanceof Cons);
    return discardComments || nodes.length === 1 ? this.root.form : listFrom([this.form.car, null, ...nodes]);
  }
}
