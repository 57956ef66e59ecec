/** The tree that the HTML and XML parsers build, and its Lisp form `(TAG ATTRIBUTES . CHILDREN)`. */
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, listFrom, type Value } from "../../runtime/values.ts";

/** Null stands for a node that Lisp sees as nil, such as a processing instruction. */
export type MarkupNode = Element | string | null;

export class Element {
  readonly children: MarkupNode[] = [];

  constructor(readonly name: string, readonly attributes: readonly (readonly [string, string])[] = []) {}

  /** Adds to the last child, if that is a text. */
  addText(text: string): void {
    const last = this.children.length - 1;
    if (typeof this.children[last] === "string") this.children[last] += text;
    else if (text !== "") this.children.push(text);
  }
}

export class Comment extends Element {
  constructor(text: string) {
    super("comment");
    this.children.push(text);
  }
}

/** Emacs's parsers give up on elements nested more deeply. */
export const MAX_NESTING = 257;

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

function toLisp(node: MarkupNode): Value {
  if (!(node instanceof Element)) return node === null ? null : new LispString(node, true);
  const attributes = node.attributes.map(([name, value]) => new Cons(intern(name).lisp, toLisp(value)));
  return new Cons(
    intern(node.name).lisp,
    new Cons(listFrom(attributes), listFrom(node.children.map(toLisp))),
  );
}

/** The root element, or a `top` element that holds it with the comments around it. */
export function documentToLisp(document: Element, discardComments: boolean): Value {
  const nodes = document.children.filter((node) => node instanceof Element);
  const root = nodes.find((node) => !(node instanceof Comment));
  if (root === undefined) return null;
  if (discardComments || nodes.length === 1) return toLisp(root);
  return new Cons(intern("top"), new Cons(null, listFrom(nodes.map(toLisp))));
}
