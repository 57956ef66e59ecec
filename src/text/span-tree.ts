/** Ranges that may overlap and that follow the edits of a text: a treap of relative offsets, by start. */

/** A range, with the object that it stands for. Only its `SpanTree` changes the links and measures. */
export class Span<T> {
  /** The start, relative to the parent's. */
  offset = 0;
  length = 0;
  /** The furthest end in the subtree, relative to this span's start. */
  reach = 0;
  rank = 0;
  left: Span<T> | null = null;
  right: Span<T> | null = null;
  parent: Span<T> | null = null;

  /** An end "advances" when text inserted there goes before it. */
  constructor(readonly owner: T, readonly startAdvances: boolean, readonly endAdvances: boolean) {}

  get start(): number {
    let start = this.offset;
    for (let above = this.parent; above !== null; above = above.parent) start += above.offset;
    return start;
  }

  get end(): number {
    return this.start + this.length;
  }
}

type Tree<T> = Span<T> | null;
type Visitor<T> = (span: Span<T>, start: number) => void;

function measure<T>(node: Span<T>): void {
  const { left, right } = node;
  let reach = node.length;
  if (left !== null) reach = Math.max(reach, left.offset + left.reach);
  if (right !== null) reach = Math.max(reach, right.offset + right.reach);
  node.reach = reach;
}

function visitTouching<T>(node: Tree<T>, base: number, from: number, to: number, visitor: Visitor<T>): void {
  for (; node !== null; node = node.right) {
    base += node.offset;
    if (base + node.reach < from) return;
    if (node.left !== null) visitTouching(node.left, base, from, to, visitor);
    if (base > to) return;
    if (base + node.length >= from) visitor(node, base);
  }
}

/** The greatest start or end below `limit` in a subtree, if it beats `best`. */
function lastEdge<T>(node: Tree<T>, base: number, limit: number, best: number): number {
  if (node === null) return best;
  const start = base + node.offset, furthest = start + node.reach;
  if (furthest <= best) return best;
  if (furthest < limit) return furthest;
  if (start < limit) {
    const end = start + node.length;
    best = lastEdge(node.right, start, limit, Math.max(best, end < limit ? end : start));
  }
  return lastEdge(node.left, start, limit, best);
}

/** An edit, which replaces a range by `count` characters. */
interface Edit {
  readonly from: number;
  readonly to: number;
  readonly count: number;
  /** Whether every edge at `to` ends up after the new text. */
  readonly pushAll: boolean;
}

function follow(edge: number, advances: boolean, { from, to, count, pushAll }: Edit): number {
  if (edge > to || (edge === to && (pushAll || advances))) return edge + count - (to - from);
  return Math.min(edge, from);
}

function applyEdit<T>(node: Span<T>, oldBase: number, newBase: number, edit: Edit): void {
  const oldStart = oldBase + node.offset;
  if (oldStart + node.reach < edit.from) return void (node.offset = oldStart - newBase);
  const start = follow(oldStart, false, edit);
  node.offset = start - newBase;
  node.length = follow(oldStart + node.length, node.endAdvances, edit) - start;
  if (node.left !== null) applyEdit(node.left, oldStart, start, edit);
  if (node.right !== null && oldStart <= edit.to) applyEdit(node.right, oldStart, start, edit);
  measure(node);
}

export class SpanTree<T> {
  #root: Tree<T> = null;
  #seed = 1;
  #hadAdvancingStart = false;

  get isEmpty(): boolean {
    return this.#root === null;
  }

  /** Adds a span that is in no tree. It goes before the others that have its start. */
  add(span: Span<T>, start: number, end: number): void {
    this.#seed = (Math.imul(this.#seed, 1664525) + 1013904223) | 0;
    this.#hadAdvancingStart ||= span.startAdvances;
    span.rank = this.#seed >>> 2;
    span.length = span.reach = end - start;
    let parent: Tree<T> = null, offset = start;
    for (let node = this.#root; node !== null; node = offset <= 0 ? node.left : node.right) {
      parent = node;
      offset -= node.offset;
      node.reach = Math.max(node.reach, offset + span.length);
    }
    span.offset = offset;
    span.parent = parent;
    if (parent === null) this.#root = span;
    else if (offset <= 0) parent.left = span;
    else parent.right = span;
    while (span.parent !== null && span.parent.rank < span.rank) this.#rotateUp(span);
  }

  remove(span: Span<T>): void {
    for (let { left, right } = span; left !== null || right !== null; { left, right } = span) {
      this.#rotateUp(right === null || (left !== null && left.rank > right.rank) ? left! : right);
    }
    this.#replaceChild(span.parent, span, null);
    for (let above = span.parent; above !== null; above = above.parent) measure(above);
    span.parent = null;
  }

  /** Visits the spans that overlap or touch a range, by start. The visitor must not change the tree. */
  visit(from: number, to: number, visitor: Visitor<T>): void {
    visitTouching(this.#root, 0, from, to, visitor);
  }

  /** The least start or end past `position`, or `limit` if that is less. */
  nextEdge(position: number, limit: number): number {
    for (let node = this.#root, start = 0; node !== null; node = start > position ? node.left : node.right) {
      start += node.offset;
      if (start > position && start < limit) limit = start;
    }
    this.visit(position + 1, position, (span, start) => limit = Math.min(limit, start + span.length));
    return limit;
  }

  /** The greatest start or end before `position`, or `limit` if that is greater. */
  previousEdge(position: number, limit: number): number {
    return lastEdge(this.#root, 0, position, limit);
  }

  /** Follows an insertion. With `pushAll`, even edges at `position` that do not advance go after it. */
  insert(position: number, count: number, pushAll: boolean): void {
    // Spans that overtake others with the same start must be filed anew.
    const overtaking: Span<T>[] = [];
    if (!pushAll && this.#hadAdvancingStart) {
      this.visit(position, position, (span, start) => {
        if (start === position && span.startAdvances && (span.length > 0 || span.endAdvances)) {
          overtaking.push(span);
        }
      });
    }
    for (const span of overtaking) this.remove(span);
    if (this.#root !== null) applyEdit(this.#root, 0, 0, { from: position, to: position, count, pushAll });
    for (const span of overtaking) this.add(span, position + count, position + count + span.length);
  }

  /** Follows the replacement of a range by `count` characters: edges inside go to its start. */
  replace(from: number, to: number, count: number): void {
    if (this.#root !== null) applyEdit(this.#root, 0, 0, { from, to, count, pushAll: true });
  }

  #replaceChild(parent: Tree<T>, old: Span<T>, child: Tree<T>): void {
    if (parent === null) this.#root = child;
    else if (parent.left === old) parent.left = child;
    else parent.right = child;
  }

  #rotateUp(node: Span<T>): void {
    const parent = node.parent!, offset = node.offset;
    const moved = parent.left === node ? node.right : node.left;
    if (parent.left === node) node.right = parent;
    else node.left = parent;
    this.#replaceChild(parent, node, moved);
    this.#replaceChild(parent.parent, parent, node);
    if (moved !== null) {
      moved.offset += offset;
      moved.parent = parent;
    }
    node.parent = parent.parent;
    parent.parent = node;
    node.offset += parent.offset;
    parent.offset = 0 - offset;
    measure(parent);
    measure(node);
  }
}
