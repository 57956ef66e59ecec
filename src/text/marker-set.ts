/**
 * Positions that follow the edits of a text.
 *
 * Most marks live briefly, so the newest few sit in a plain list. Older ones move to splay trees of
 * relative offsets, where an edit shifts or collapses any number of them in one step.
 */

export const enum Place {
  Nowhere,
  Recent,
  Tree,
  /** In a tree, with every descendant at its own position whatever their offsets say. */
  Collapsed,
}

/** The fields that a `MarkerSet` keeps in each of its members. */
export interface Mark {
  /** Whether text inserted at the mark goes before it. It must not change while the mark is in a set. */
  advances: boolean;
  place: Place;
  /** The position; in a tree, relative to the parent's. */
  offset: number;
  left: Mark | null;
  right: Mark | null;
  parent: Mark | null;
}

const RECENT_LIMIT = 12;
const FAR = 0x7fffffff;

function passDown(node: Mark): void {
  if (node.place !== Place.Collapsed) return;
  node.place = Place.Tree;
  if (node.left !== null) collapse(node.left, 0);
  if (node.right !== null) collapse(node.right, 0);
}

function collapse(node: Mark, offset: number): void {
  node.offset = offset;
  node.place = Place.Collapsed;
}

function rotateUp(node: Mark): void {
  const parent = node.parent!, grandparent = parent.parent;
  passDown(parent);
  passDown(node);
  let moved: Mark | null;
  if (parent.left === node) {
    moved = parent.left = node.right;
    node.right = parent;
  } else {
    moved = parent.right = node.left;
    node.left = parent;
  }
  const offset = node.offset;
  node.offset += parent.offset;
  parent.offset = 0 - offset;
  if (moved !== null) {
    moved.offset += offset;
    moved.parent = parent;
  }
  parent.parent = node;
  node.parent = grandparent;
  if (grandparent === null) return;
  if (grandparent.left === parent) grandparent.left = node;
  else grandparent.right = node;
}

function splay(node: Mark): Mark {
  for (let parent = node.parent; parent !== null; parent = node.parent) {
    const grandparent = parent.parent;
    if (grandparent !== null) {
      rotateUp((grandparent.left === parent) === (parent.left === node) ? parent : node);
    }
    rotateUp(node);
  }
  passDown(node);
  return node;
}

/** Makes a child of `root` a tree of its own. */
function detach(child: Mark | null, root: Mark): Mark | null {
  if (child === null) return null;
  if (root.left === child) root.left = null;
  else root.right = null;
  child.offset += root.offset;
  child.parent = null;
  return child;
}

function attach(tree: Mark | null, root: Mark): Mark | null {
  if (tree === null) return null;
  tree.offset -= root.offset;
  tree.parent = root;
  return tree;
}

function join(low: Mark | null, high: Mark | null): Mark | null {
  if (low === null || high === null) return low ?? high;
  while (low.right !== null) low = low.right;
  splay(low).right = attach(high, low);
  return low;
}

class MarkTree {
  root: Mark | null = null;
  /** The positions of two neighbouring marks, one of them the root. Equal when nothing is known. */
  #below = 0;
  #above = 0;

  add(mark: Mark): void {
    const high = this.#splitAfter(mark.offset);
    mark.place = Place.Tree;
    mark.left = attach(this.root, mark);
    mark.right = attach(high, mark);
    this.root = mark;
  }

  remove(mark: Mark): void {
    this.positionOf(mark);
    this.#plant(join(detach(mark.left, mark), detach(mark.right, mark)));
  }

  /** Empties a tree that has marks, and returns its former root. */
  uproot(): Mark {
    const root = this.root!;
    this.#plant(null);
    return root;
  }

  positionOf(mark: Mark): number {
    if (mark !== this.root || mark.place === Place.Collapsed) this.#plant(splay(mark));
    return mark.offset;
  }

  /** Moves every mark past `limit`. None may end up before a mark that stays. */
  shift(limit: number, delta: number): void {
    const root = this.#seek(limit);
    if (this.#above === FAR) return;
    this.#above += delta;
    if (root.offset > limit) {
      root.offset += delta;
      if (root.left !== null) root.left.offset -= delta;
    } else root.right!.offset += delta;
  }

  /** Moves the marks that lie strictly between two positions to the first. */
  gather(from: number, to: number): void {
    this.#seek(from);
    if (this.#above >= to) return;
    const high = this.#splitAfter(to - 1);
    const middle = this.#splitAfter(from)!;
    collapse(middle, from);
    this.#plant(join(join(this.root, middle), high));
  }

  /** Visits the marks of a closed range in order, at most `crowd` of them at each position. */
  visit(from: number, to: number, crowd: number, visitor: (mark: Mark, position: number) => void): void {
    let previous = from, seen = 0;
    for (let mark = this.#firstPast(from - 1, to); mark !== null;) {
      const position = this.positionOf(mark);
      if (position > to) break;
      seen = position === previous ? seen + 1 : 1;
      previous = position;
      visitor(mark, position);
      mark = seen < crowd ? successor(mark) : this.#firstPast(position, to);
    }
  }

  #firstPast(limit: number, last: number): Mark | null {
    const root = this.#seek(limit);
    return this.#above > last ? null : root.offset > limit ? root : successor(root);
  }

  #plant(root: Mark | null): void {
    this.root = root;
    this.#below = this.#above = 0;
  }

  /** Brings to the root the last mark up to `limit` or the first one past it. */
  #seek(limit: number): Mark {
    let node = this.root!;
    if (limit >= this.#below && limit < this.#above) return node;
    this.#below = -1;
    this.#above = FAR;
    for (let position = node.offset;; position += node.offset) {
      passDown(node);
      if (position > limit) this.#above = position;
      else this.#below = position;
      const child = position > limit ? node.left : node.right;
      if (child === null) return this.root = splay(node);
      node = child;
    }
  }

  /** Takes the marks past `limit` out, as a tree. */
  #splitAfter(limit: number): Mark | null {
    if (this.root === null) return null;
    const root = this.#seek(limit);
    const isPast = root.offset > limit;
    this.#plant(isPast ? detach(root.left, root) : root);
    return isPast ? root : detach(root.right, root);
  }
}

/** The mark that follows a root. */
function successor(root: Mark): Mark | null {
  let next = root.right;
  while (next !== null && next.left !== null) next = next.left;
  return next;
}

export class MarkerSet<M extends Mark> {
  readonly #recent: M[] = [];
  readonly #staying = new MarkTree();
  readonly #advancing = new MarkTree();

  get isEmpty(): boolean {
    return this.#recent.length === 0 && this.#staying.root === null && this.#advancing.root === null;
  }

  /** Puts a mark, which is in this set or in none, at a position. */
  put(mark: M, position: number): void {
    if (mark.place !== Place.Recent) {
      this.remove(mark);
      if (this.#recent.length === RECENT_LIMIT) this.#retire();
      this.#recent.push(mark);
      mark.place = Place.Recent;
    }
    mark.offset = position;
  }

  /** Takes a mark out; its `offset` is then its last position. */
  remove(mark: M): void {
    if (mark.place === Place.Recent) {
      const recent = this.#recent, last = recent.pop()!;
      if (last !== mark) recent[recent.lastIndexOf(mark)] = last;
    } else if (mark.place !== Place.Nowhere) this.#treeOf(mark).remove(mark);
    mark.place = Place.Nowhere;
  }

  positionOf(mark: M): number {
    return mark.place <= Place.Recent ? mark.offset : this.#treeOf(mark).positionOf(mark);
  }

  /** Follows an insertion. With `pushAll`, even marks at `position` that do not advance go after it. */
  insert(position: number, count: number, pushAll: boolean): void {
    const limit = pushAll ? position - 1 : position, recent = this.#recent;
    for (let index = 0; index < recent.length; index++) {
      const mark = recent[index]!;
      if (mark.offset > limit || (mark.offset === position && mark.advances)) mark.offset += count;
    }
    if (this.#staying.root !== null) this.#staying.shift(limit, count);
    if (this.#advancing.root !== null) this.#advancing.shift(position - 1, count);
  }

  /** Follows the replacement of a range by `count` characters: marks inside go to its start. */
  replace(from: number, to: number, count: number): void {
    const delta = count - (to - from), recent = this.#recent;
    for (let index = 0; index < recent.length; index++) {
      const mark = recent[index]!;
      if (mark.offset >= to) mark.offset += delta;
      else if (mark.offset > from) mark.offset = from;
    }
    if (this.#staying.root !== null) replaceIn(this.#staying, from, to, delta);
    if (this.#advancing.root !== null) replaceIn(this.#advancing, from, to, delta);
  }

  /**
   * Visits the marks of a closed range, newest first among the recent ones. The visitor must not use the set.
   * `crowd` bounds how many older marks of each kind are visited at any one position.
   */
  visit(from: number, to: number, visitor: (mark: M, position: number) => void, crowd = Infinity): void {
    for (let index = this.#recent.length - 1; index >= 0; index--) {
      const mark = this.#recent[index]!;
      if (mark.offset >= from && mark.offset <= to) visitor(mark, mark.offset);
    }
    const visitMark = visitor as (mark: Mark, position: number) => void;
    if (this.#staying.root !== null) this.#staying.visit(from, to, crowd, visitMark);
    if (this.#advancing.root !== null) this.#advancing.visit(from, to, crowd, visitMark);
  }

  /** Takes every mark out, and then shows it to `visitor`; its `offset` is its last position. */
  clear(visitor: (mark: M) => void): void {
    const pending: Mark[] = this.#recent.splice(0);
    for (const mark of pending) mark.left = mark.right = null;
    for (const tree of [this.#staying, this.#advancing]) if (tree.root !== null) pending.push(tree.uproot());
    for (let mark = pending.pop(); mark !== undefined; mark = pending.pop()) {
      passDown(mark);
      if (mark.left !== null) pending.push(detach(mark.left, mark)!);
      if (mark.right !== null) pending.push(detach(mark.right, mark)!);
      mark.place = Place.Nowhere;
      visitor(mark as M);
    }
  }

  /** The marks of a closed range. */
  between(from = 0, to: number = FAR - 1): M[] {
    const marks: M[] = [];
    this.visit(from, to, (mark) => marks.push(mark));
    return marks;
  }

  #treeOf(mark: Mark): MarkTree {
    return mark.advances ? this.#advancing : this.#staying;
  }

  /** Moves the older half of the recent marks to the trees. */
  #retire(): void {
    for (const mark of this.#recent.splice(0, RECENT_LIMIT / 2)) this.#treeOf(mark).add(mark);
  }
}

function replaceIn(tree: MarkTree, from: number, to: number, delta: number): void {
  if (to - from > 1) tree.gather(from, to);
  tree.shift(to - 1, delta);
}
