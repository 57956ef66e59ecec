/** Builds Lisp forms in TypeScript: lisp`(let ((x ${value})) ,@${body})` splices the array `body`. */
import { readFromText } from "./reader.ts";
import { Cons, listFrom, Sym, type Value } from "./values.ts";

type Builder = (values: Value[]) => Value;

const builders = new WeakMap<TemplateStringsArray, Builder>();
const HOLE = /^\$(@?)(\d+)$/;

function holeOf(pattern: Value): RegExpExecArray | null {
  return pattern instanceof Sym ? HOLE.exec(pattern.name) : null;
}

function builderOf(pattern: Value): Builder {
  const hole = holeOf(pattern);
  if (hole !== null) {
    const index = Number(hole[2]);
    return (values) => values[index]!;
  }
  if (!(pattern instanceof Cons)) return () => pattern;
  const tail = builderOf(pattern.cdr);
  const head = builderOf(pattern.car);
  if (holeOf(pattern.car)?.[1] === "@") return (values) => listFrom(head(values) as Value[], tail(values));
  return (values) => new Cons(head(values), tail(values));
}

export function lisp(pieces: TemplateStringsArray, ...values: Value[]): Value {
  let builder = builders.get(pieces);
  if (builder === undefined) {
    const source = pieces.raw.reduce((text, piece, n) =>
      `${text.endsWith(",@") ? `${text.slice(0, -2)} $@` : `${text} $`}${n - 1} ${piece}`
    );
    builders.set(pieces, builder = builderOf(readFromText(source)));
  }
  return builder(values);
}
