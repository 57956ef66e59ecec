/** The property lists of text. They are shared, so each change makes a new list. */
import { defvar } from "../runtime/define.ts";
import { assq, cdrSafe, memq } from "../runtime/lists.ts";
import { getProperty, intern, plistGet } from "../runtime/symbols.ts";
import { Cons, list, listFrom, Sym, t, type Value } from "../runtime/values.ts";

const categorySymbol = intern("category");
export const frontSticky: Sym = intern("front-sticky");
export const rearNonsticky: Sym = intern("rear-nonsticky");

const aliases = defvar(
  "char-property-alias-alist",
  null,
  "Alist of properties and others that stand in for them.",
);
const defaults = defvar("default-text-properties", null, "Property values for characters that have none.");
const defaultNonsticky = defvar(
  "text-property-default-nonsticky",
  list(...["fill-space", "composition", "syntax-table", "display"].map((name) => new Cons(intern(name), t))),
  "Alist of properties, each with whether text inserted after it does not inherit it.",
);

/** The value that the list itself gives a property, or undefined. */
export function ownValue(plist: Value, property: Value): Value | undefined {
  for (let tail = plist; tail !== null; tail = ((tail as Cons).cdr as Cons).cdr) {
    if ((tail as Cons).car === property) return ((tail as Cons).cdr as Cons).car;
  }
  return undefined;
}

/** A property's value from the list, its category or an alias; undefined when none of them has one. */
export function lookUpOwn(plist: Value, property: Value): Value | undefined {
  if (plist === null) return undefined;
  let category: Value = null;
  for (let tail: Value = plist; tail !== null; tail = ((tail as Cons).cdr as Cons).cdr) {
    const { car: key, cdr: rest } = tail as Cons;
    if (key === property) return (rest as Cons).car;
    if (key === categorySymbol) category = (rest as Cons).car;
  }
  let value = category instanceof Sym ? getProperty(category, property) : null;
  if (value === null && aliases.value !== null) {
    let names = cdrSafe(assq(property, aliases.value));
    for (; value === null && names instanceof Cons; names = names.cdr) value = plistGet(plist, names.car);
  }
  return value ?? undefined;
}

/** The value of a text property for a character that has `plist`. */
export function lookUp(plist: Value, property: Value): Value {
  const value = lookUpOwn(plist, property);
  return value !== undefined ? value : plistGet(defaults.value, property);
}

export function forEachProperty(plist: Value, visit: (property: Value, value: Value) => void): void {
  for (let tail = plist; tail instanceof Cons; tail = (tail.cdr as Cons).cdr) {
    visit(tail.car, (tail.cdr as Cons).car);
  }
}

/** Lists of one property whose name and value are symbols, which is what nearly all fontified text has. */
const singletons = new WeakMap<Sym, WeakMap<Sym, Cons>>();

let latestSingleton: Cons | null = null;

function singleton(property: Sym, value: Sym): Cons {
  if (latestSingleton?.car === property && (latestSingleton.cdr as Cons).car === value) {
    return latestSingleton;
  }
  let byValue = singletons.get(property);
  if (byValue === undefined) singletons.set(property, byValue = new WeakMap());
  let plist = byValue.get(value);
  if (plist === undefined) byValue.set(value, plist = new Cons(property, new Cons(value, null)));
  return latestSingleton = plist;
}

/** Copies the list up to a property that it has, and goes on with what `rest` makes of the remainder. */
function rebuild(plist: Value, property: Value, rest: (remainder: Value) => Value): Value {
  const { car: key, cdr } = plist as Cons, { car: value, cdr: remainder } = cdr as Cons;
  return key === property
    ? rest(remainder)
    : new Cons(key, new Cons(value, rebuild(remainder, property, rest)));
}

/** The list with a property set: in its place if it is there, else at the front. */
export function withProperty(plist: Value, property: Value, value: Value): Value {
  if (plist === null && property instanceof Sym && value instanceof Sym) return singleton(property, value);
  const old = ownValue(plist, property);
  if (old === undefined) return new Cons(property, new Cons(value, plist));
  return old === value ? plist : replacing(plist, property, value);
}

function replacing(plist: Value, property: Value, value: Value): Value {
  return rebuild(plist, property, (rest) => new Cons(property, new Cons(value, rest)));
}

export function withoutProperty(plist: Value, property: Value): Value {
  return ownValue(plist, property) === undefined ? plist : rebuild(plist, property, (rest) => rest);
}

/** Whether two lists have the same properties with `eq` values, in any order. */
export function sameProperties(a: Value, b: Value): boolean {
  if (a === b) return true;
  let other = b;
  for (let tail = a; tail !== null; tail = ((tail as Cons).cdr as Cons).cdr) {
    if (other === null || ownValue(b, (tail as Cons).car) !== ((tail as Cons).cdr as Cons).car) return false;
    other = ((other as Cons).cdr as Cons).cdr;
  }
  return other === null;
}

/** Whether the value of `front-sticky` or `rear-nonsticky` names a property. */
export function covers(names: Value, property: Value): boolean {
  return names instanceof Cons ? memq(property, names) !== null : names !== null;
}

/** What `text-property-default-nonsticky` says of a property; undefined when it is not listed. */
export function isNonstickyByDefault(property: Value): boolean | undefined {
  const entry = assq(property, defaultNonsticky.value);
  return entry === null ? undefined : entry.cdr !== null;
}

/** The properties that text inherits when it is inserted between characters that have these. */
export function inheritedProperties(before: Value, after: Value): Value {
  const beforeFront = lookUp(before, frontSticky), beforeRear = lookUp(before, rearNonsticky);
  const afterFront = lookUp(after, frontSticky), afterRear = lookUp(after, rearNonsticky);
  const items: Value[] = [], front: Value[] = [], rear: Value[] = [];
  const inherit = (property: Value): void => {
    if (property === frontSticky || property === rearNonsticky) return;
    const left = ownValue(before, property), right = ownValue(after, property);
    const nonsticky = isNonstickyByDefault(property);
    const leftSticks = left !== undefined && !covers(beforeRear, property) && nonsticky !== true;
    const rightSticks = covers(afterFront, property) || nonsticky === false;
    if (leftSticks && !(rightSticks && right !== undefined && left === null)) {
      items.push(property, left);
      if (covers(beforeFront, property)) front.push(property);
    } else if (rightSticks) {
      if (right !== undefined) items.push(property, right);
      if (covers(afterFront, property)) front.push(property);
      if (covers(afterRear, property)) rear.push(property);
    }
  };
  forEachProperty(after, inherit);
  forEachProperty(before, (property) => ownValue(after, property) === undefined && inherit(property));
  if (rear.length > 0) items.unshift(rearNonsticky, listFrom(rear));
  const category = plistGet(listFrom(items), categorySymbol);
  if (front.length > 0 && !(category instanceof Sym && getProperty(category, frontSticky) === t)) {
    items.unshift(frontSticky, listFrom(front));
  }
  return listFrom(items);
}

/** Whether text inserted inside a run with these properties simply becomes part of it. */
export function extendsOverInsertions(plist: Value): boolean {
  const rear = lookUp(plist, rearNonsticky), front = lookUp(plist, frontSticky);
  if (rear !== null && !(rear instanceof Cons)) return false;
  let sticks = true;
  forEachProperty(plist, (property) => {
    if (!covers(front, property) && (covers(rear, property) || isNonstickyByDefault(property))) {
      sticks = false;
    }
  });
  return sticks;
}
