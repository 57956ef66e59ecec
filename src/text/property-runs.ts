/** A stretch of characters, from `start` up to `end`, that share one value. */
export interface Run<T> {
  readonly start: number;
  readonly end: number;
  readonly value: T | null;
}

/** The most runs in a leaf, and children in a branch. */
const FANOUT = 32;

/** The cells of a leaf: a length and a value for each run, with room for two runs too many. */
const LEAF_CELLS = 2 * (FANOUT + 2);
/** The most leaves in a page. V8 never moves an array of this size. */
const PAGE_LEAVES = 512;

type Node<T> = Leaf<T> | Branch<T>;
type Cells<T> = (number | T | null)[];

/** Leaves share pages of cells: arrays of their own would keep the garbage collector copying. */
class Leaf<T> {
  parent: Branch<T> | null = null;
  size = 0;
  /** Its runs are in the cells from `first` up to `limit`. */
  limit: number;

  constructor(readonly cells: Cells<T>, readonly first: number) {
    this.limit = first;
  }

  get isOverfull(): boolean {
    return this.limit - this.first > 2 * FANOUT;
  }
}

class Branch<T> {
  parent: Branch<T> | null = null;
  size = 0;

  constructor(readonly children: Node<T>[]) {
    for (const child of children) {
      child.parent = this;
      this.size += child.size;
    }
  }
}

/**
 * Values attached to stretches of a text. Indices count from 0; `null` means no value. Neighbouring runs
 * are joined only when both have no value, and only once there are too many for one leaf: where runs meet
 * shows when a short text is printed, and a long one must not fill up with blank runs.
 *
 * The runs are the leaves of a B-tree of lengths. A cursor rests on the run last used, so that work which
 * moves steadily through the text seldom leaves its leaf.
 */
export class PropertyRuns<T> {
  /** The bounds of the run in which the last call of `at` landed. */
  start = 0;
  end = 0;
  #root: Node<T>;
  #leaf: Leaf<T>;
  #leafStart = 0;
  /** Where the leaf was among its parent's children when the cursor came to it. */
  #child = 0;
  /** The cell that holds the length of the cursor's run; its value is in the next. */
  #slot = 0;
  /** The leaves that are not in the tree, and how many there are in all. */
  #spareLeaves: Leaf<T>[] | null = null;
  #leafCount = 1;

  constructor(length: number) {
    // The first leaf has an array to itself, which grows as needed: most strings never have another.
    this.#root = this.#leaf = new Leaf<T>([0, null], 0);
    if (length > 0) this.#restart(length);
  }

  get length(): number {
    return this.#root.size;
  }

  /** The value of the character at `index`. When there is such a character, sets `start` and `end`. */
  at(index: number): T | null {
    if (index < this.start || index >= this.end) {
      if (index < 0 || index >= this.#root.size) return null;
      this.#seek(index);
    }
    return this.#leaf.cells[this.#slot + 1] as T | null;
  }

  /** The runs that overlap a range, in order and clipped to it. */
  runs(from = 0, to: number = this.length): Run<T>[] {
    const runs: Run<T>[] = [];
    to = Math.min(to, this.length);
    for (let start = Math.max(from, 0); start < to; start = this.end) {
      const value = this.at(start);
      runs.push({ start, end: Math.min(this.end, to), value });
    }
    return runs;
  }

  /** Whether no character of a range has a value. */
  isBlank(from: number, to: number): boolean {
    while (from < to && this.at(from) === null) from = this.end;
    return from >= to;
  }

  /** A copy of a range, run for run. */
  slice(from: number, to: number): PropertyRuns<T> {
    const copy = new PropertyRuns<T>(to - from);
    for (let start = from; start < to; start = this.end) {
      const value = this.at(start);
      copy.set(start - from, Math.min(this.end, to) - from, value);
    }
    return copy;
  }

  /** Makes a range one run of `value`. */
  set(from: number, to: number, value: T | null): void {
    if (from >= to) return;
    const old = this.at(from);
    if (this.end >= to && value !== null) return this.#setWithinRun(from, to, value);
    if (this.end >= to && old === null && this.#root instanceof Branch) return;
    this.#cut(from);
    if (to < this.length) this.#cut(to);
    this.at(from);
    let dropped = 0;
    while (this.end + dropped < to) {
      dropped += this.end - this.start;
      this.#drop();
      this.at(from);
    }
    if (dropped > 0) this.#resize(dropped);
    this.#leaf.cells[this.#slot + 1] = value;
    if (value !== null) return;
    this.#joinBlanks(to);
    this.#joinBlanks(from);
  }

  /** Adds `count` characters at `index` to the run before it (at index 0, to the first run). */
  grow(index: number, count: number): void {
    if (count === 0) return;
    if (this.length === 0) return this.#restart(count);
    this.at(Math.max(index - 1, 0));
    this.#resize(count);
  }

  /** Takes a range of characters out of the text. */
  remove(from: number, to: number): void {
    for (let left = to - from; left > 0;) {
      this.at(from);
      const count = Math.min(left, this.end - from);
      if (count === this.end - this.start) this.#drop();
      else this.#resize(-count);
      left -= count;
    }
    this.#joinBlanks(from);
  }

  /** Makes an empty text one run without a value. */
  #restart(length: number): void {
    const leaf = this.#root instanceof Leaf ? this.#root : this.#newLeaf();
    leaf.cells[leaf.first] = leaf.size = length;
    leaf.cells[leaf.first + 1] = leaf.parent = null;
    leaf.limit = leaf.first + 2;
    this.#root = leaf;
    this.#enter(leaf, 0, 0);
  }

  #newLeaf(): Leaf<T> {
    const spare = this.#spareLeaves ??= [];
    if (spare.length === 0) {
      const count = Math.min(this.#leafCount, PAGE_LEAVES);
      const page: Cells<T> = new Array(count * LEAF_CELLS).fill(null);
      for (let index = count - 1; index >= 0; index--) spare.push(new Leaf(page, index * LEAF_CELLS));
      this.#leafCount += count;
    }
    return spare.pop()!;
  }

  #seek(index: number): void {
    if (index < this.#leafStart || (index >= this.#leafStart + this.#leaf.size && !this.#hop(index))) {
      this.#descend(index);
    }
    const lengths = this.#leaf.cells as number[];
    let slot = this.#slot, start = this.start;
    while (index < start) start -= lengths[slot -= 2]!;
    for (; index >= start + lengths[slot]!; slot += 2) start += lengths[slot]!;
    this.#slot = slot;
    this.start = start;
    this.end = start + lengths[slot]!;
  }

  /** Like `#descend`, if that leaf is a later sibling of the cursor's; says whether it is. */
  #hop(index: number): boolean {
    const siblings = this.#leaf.parent?.children;
    if (siblings === undefined || siblings[this.#child] !== this.#leaf) return false;
    for (let child = this.#child, start = this.#leafStart; child < siblings.length; child++) {
      const leaf = siblings[child] as Leaf<T>;
      if (index < start + leaf.size) return this.#enter(leaf, start, child), true;
      start += leaf.size;
    }
    return false;
  }

  #enter(leaf: Leaf<T>, start: number, child: number): void {
    this.#leaf = leaf;
    this.#child = child;
    this.#slot = leaf.first;
    this.#leafStart = this.start = this.end = start;
  }

  /** Puts the cursor before the first run of the leaf that holds `index`. */
  #descend(index: number): void {
    let node = this.#root, start = 0, child = 0;
    while (node instanceof Branch) {
      const children: Node<T>[] = node.children;
      child = 0;
      while (index >= start + children[child]!.size) start += children[child++]!.size;
      node = children[child]!;
    }
    this.#enter(node, start, child);
  }

  #resize(delta: number): void {
    const leaf = this.#leaf;
    (leaf.cells as number[])[this.#slot]! += delta;
    leaf.size += delta;
    for (let branch = leaf.parent; branch !== null; branch = branch.parent) branch.size += delta;
    this.end += delta;
  }

  /** Makes `count` copies of the cursor's run after it, whose lengths the caller must set. */
  #repeatSlot(count: number): void {
    const leaf = this.#leaf, { cells, limit } = leaf, slot = this.#slot, shift = 2 * count;
    while (cells.length < limit + shift) cells.push(null);
    for (let moved = limit - 1; moved >= slot; moved--) cells[moved + shift] = cells[moved] as T | null;
    if (count === 2) cells[slot + 3] = cells[slot + 1] as T | null;
    leaf.limit += shift;
  }

  /** Makes a run start at `index`. */
  #cut(index: number): void {
    this.at(index);
    if (this.start === index) return;
    this.#repeatSlot(1);
    const cells = this.#leaf.cells;
    cells[this.#slot] = index - this.start;
    cells[this.#slot + 2] = this.end - index;
    this.end = index;
    if (this.#leaf.isOverfull) this.#splitLeaf();
  }

  /** `set`, for a part of the cursor's run: the usual change, done with one shift of the leaf. */
  #setWithinRun(from: number, to: number, value: T): void {
    const before = from - this.start, after = this.end - to, cells = this.#leaf.cells;
    if (before > 0 || after > 0) this.#repeatSlot(before > 0 && after > 0 ? 2 : 1);
    if (before > 0) cells[(this.#slot += 2) - 2] = before;
    if (after > 0) cells[this.#slot + 2] = after;
    cells[this.#slot] = to - from;
    cells[this.#slot + 1] = value;
    this.start = from;
    this.end = to;
    if (this.#leaf.isOverfull) this.#splitLeaf();
  }

  #splitLeaf(): void {
    const leaf = this.#leaf;
    const sibling = this.#newLeaf(), cells = leaf.cells, middle = leaf.first + FANOUT;
    for (let moved = middle; moved < leaf.limit; moved += 2) {
      sibling.size += sibling.cells[sibling.limit++] = cells[moved] as number;
      sibling.cells[sibling.limit++] = cells[moved + 1] as T | null;
      cells[moved + 1] = null;
    }
    leaf.limit = middle;
    this.#splitOff(leaf, sibling);
    this.#enter(leaf, this.#leafStart, this.#child);
  }

  /** Puts `sibling`, which was made from the second half of `node`, after it. */
  #splitOff(node: Node<T>, sibling: Node<T>): void {
    node.size -= sibling.size;
    const parent = sibling.parent = node.parent;
    if (parent === null) return void (this.#root = new Branch([node, sibling]));
    parent.children.splice(parent.children.indexOf(node) + 1, 0, sibling);
    if (parent.children.length > FANOUT) {
      this.#splitOff(parent, new Branch(parent.children.splice(FANOUT / 2)));
    }
  }

  /** Removes the cursor's run, characters and all. */
  #drop(): void {
    this.#resize(this.start - this.end);
    const leaf = this.#leaf, cells = leaf.cells;
    leaf.limit -= 2;
    for (let slot = this.#slot; slot < leaf.limit; slot++) cells[slot] = cells[slot + 2] as T | null;
    cells[leaf.limit + 1] = null;
    if (leaf.size > 0 || leaf.parent === null) return;
    for (let node: Node<T> = leaf; node.size === 0 && node.parent !== null; node = node.parent) {
      node.parent.children.splice(node.parent.children.indexOf(node), 1);
    }
    leaf.parent = null;
    (this.#spareLeaves ??= []).push(leaf);
  }

  /** Joins the runs that meet at `index`, if neither has a value and the runs are many. */
  #joinBlanks(index: number): void {
    if (this.#root instanceof Leaf || index === 0 || index >= this.length) return;
    if (this.at(index) !== null || this.start < index) return;
    if (this.at(index - 1) !== null) return;
    const count = index - this.start;
    this.#drop();
    this.at(index - count);
    this.#resize(count);
  }
}
