/** A stretch of characters, from `start` up to `end`, that share one value. */
export interface Run<T> {
  readonly start: number;
  readonly end: number;
  readonly value: T | null;
}

/** The most runs in a leaf, and children in a branch. */
const FANOUT = 32;

type Node<T> = Leaf<T> | Branch<T>;

class Leaf<T> {
  parent: Branch<T> | null = null;

  constructor(public size: number, readonly lengths: number[], readonly values: (T | null)[]) {}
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
 * are joined only when both have no value.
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
  #slot = 0;

  constructor(length: number) {
    this.#root = this.#leaf = length > 0 ? new Leaf<T>(length, [length], [null]) : new Leaf<T>(0, [], []);
  }

  get length(): number {
    return this.#root.size;
  }

  /** Whether no character has a value. */
  get isEmpty(): boolean {
    return this.length === 0 || (this.at(0) === null && this.end === this.length);
  }

  /** The value of the character at `index`. When there is such a character, sets `start` and `end`. */
  at(index: number): T | null {
    if (index < this.start || index >= this.end) {
      if (index < 0 || index >= this.#root.size) return null;
      this.#seek(index);
    }
    return this.#leaf.values[this.#slot] as T | null;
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

  /** Makes a range one run of `value`. */
  set(from: number, to: number, value: T | null): void {
    if (from >= to) return;
    const old = this.at(from);
    if (this.end >= to && value !== null) return this.#setWithinRun(from, to, value);
    if (this.end >= to && old === null) return;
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
    this.#leaf.values[this.#slot] = value;
    if (value !== null) return;
    this.#joinBlanks(to);
    this.#joinBlanks(from);
  }

  /** Adds `count` characters at `index` to the run before it (at index 0, to the first run). */
  grow(index: number, count: number): void {
    if (count === 0) return;
    if (this.length === 0) {
      this.#root = new Leaf<T>(count, [count], [null]);
      return this.#descend(0);
    }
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

  #seek(index: number): void {
    if (index < this.#leafStart || (index >= this.#leafStart + this.#leaf.size && !this.#hop(index))) {
      this.#descend(index);
    }
    const lengths = this.#leaf.lengths;
    let slot = this.#slot, start = this.start;
    while (index < start) start -= lengths[--slot]!;
    while (index >= start + lengths[slot]!) start += lengths[slot++]!;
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
    this.#slot = 0;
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
    leaf.lengths[this.#slot]! += delta;
    leaf.size += delta;
    for (let branch = leaf.parent; branch !== null; branch = branch.parent) branch.size += delta;
    this.end += delta;
  }

  /** Gives the cursor's run `count` more slots after it, each with its value. */
  #repeatSlot(count: number): void {
    const { lengths, values } = this.#leaf, last = lengths.length - 1;
    for (let added = 0; added < count; added++) {
      lengths.push(0);
      values.push(values[last] as T | null);
    }
    for (let moved = last; moved > this.#slot; moved--) {
      lengths[moved + count] = lengths[moved]!;
      values[moved + count] = values[moved] as T | null;
    }
    for (let added = 1; added <= count; added++) values[this.#slot + added] = values[this.#slot] as T | null;
  }

  /** Makes a run start at `index`. */
  #cut(index: number): void {
    this.at(index);
    if (this.start === index) return;
    this.#repeatSlot(1);
    const lengths = this.#leaf.lengths;
    lengths[this.#slot] = index - this.start;
    lengths[this.#slot + 1] = this.end - index;
    this.end = index;
    this.#splitFullLeaf();
  }

  /** `set`, for a part of the cursor's run: the usual change, done with one shift of the leaf. */
  #setWithinRun(from: number, to: number, value: T): void {
    const before = from - this.start, after = this.end - to, { lengths, values } = this.#leaf;
    if (before > 0 || after > 0) this.#repeatSlot(before > 0 && after > 0 ? 2 : 1);
    if (before > 0) lengths[this.#slot++] = before;
    if (after > 0) lengths[this.#slot + 1] = after;
    lengths[this.#slot] = to - from;
    values[this.#slot] = value;
    this.start = from;
    this.end = to;
    this.#splitFullLeaf();
  }

  /** Halves the cursor's leaf if it has too many runs. */
  #splitFullLeaf(): void {
    const leaf = this.#leaf;
    if (leaf.lengths.length <= FANOUT) return;
    const tail = leaf.lengths.splice(FANOUT / 2);
    let size = 0;
    for (const length of tail) size += length;
    this.#splitOff(leaf, new Leaf(size, tail, leaf.values.splice(FANOUT / 2)));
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
    const { lengths, values } = this.#leaf;
    for (let slot = this.#slot + 1; slot < lengths.length; slot++) {
      lengths[slot - 1] = lengths[slot]!;
      values[slot - 1] = values[slot] as T | null;
    }
    lengths.pop();
    values.pop();
    for (let node: Node<T> = this.#leaf; node.size === 0 && node.parent !== null; node = node.parent) {
      node.parent.children.splice(node.parent.children.indexOf(node), 1);
    }
  }

  /** Joins the runs that meet at `index`, if neither has a value. */
  #joinBlanks(index: number): void {
    if (index === 0 || index >= this.length || this.at(index) !== null || this.start < index) return;
    if (this.at(index - 1) !== null) return;
    const count = index - this.start;
    this.#drop();
    this.at(index - count);
    this.#resize(count);
  }
}
