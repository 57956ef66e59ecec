/** The parts of a `lambda`. */
import type { TopLevelForm } from "./top-level-form.ts";
import { HotSpot } from "./hot-spot.ts";
import { car, carSafe, cdr, cdrSafe, safeLength } from "./lists.ts";
import { LispString } from "./strings.ts";
import { intern } from "./symbols.ts";
import { Cons, list, Sym, type Value } from "./values.ts";

/** The source of a function, which all closures made from one `lambda` share. */
export interface Lambda {
  readonly parameters: Value;
  readonly body: Value;
  readonly doc: Value;
  /** The whole `(interactive ...)` form, or nil. */
  readonly interactive: Value;
  readonly spot: HotSpot;
  /** The one that it is in; for a function that was built as data, made when it first runs. */
  topLevel: TopLevelForm | undefined;
  /** Whether it was written where there are lexical variables. */
  readonly enclosed: boolean;
  /** The list, when that itself is called as a function. */
  readonly quoted?: Cons;
}

const interactiveSymbol = intern("interactive"), documentationKeyword = intern(":documentation");
const optionalMarker = intern("&optional"), restMarker = intern("&rest");

/** Splits `(lambda PARAMETERS [DOC] [INTERACTIVE] . BODY)`. A `(:documentation FORM)` stays as `doc`. */
export function parseLambda(form: Cons, topLevel?: TopLevelForm, enclosed = false): Lambda {
  let body = cdr(form.cdr), doc: Value = null, interactive: Value = null;
  if (body instanceof Cons) {
    if (carSafe(body.car) === documentationKeyword || (body.car instanceof LispString && body.cdr !== null)) {
      doc = body.car;
      body = body.cdr;
    }
  }
  if (carSafe(carSafe(body)) === interactiveSymbol) {
    interactive = car(body);
    body = cdr(body);
  }
  const spot = topLevel?.spotOf(form) ?? new HotSpot();
  return { parameters: car(form.cdr), body: body ?? list(null), doc, interactive, spot, topLevel, enclosed };
}

/** The source of a function that is built from its parts. */
export function makeLambda(
  parameters: Value,
  body: Value,
  doc: Value = null,
  interactive: Value = null,
): Lambda {
  return { parameters, body, doc, interactive, spot: new HotSpot(), topLevel: undefined, enclosed: false };
}

/** The FORM of `(:documentation FORM)`, if there is one. */
export function computedDoc({ doc }: Lambda): Value | undefined {
  return doc instanceof Cons ? carSafe(cdrSafe(doc)) : undefined;
}

export interface Signature {
  readonly fixed: Sym[];
  readonly required: number;
  readonly rest: Sym | null;
}

/** `parseParameters`, done once for each function. */
export function signatureOf({ parameters, spot }: Lambda): Signature | null {
  return spot.signature ??= parseParameters(parameters);
}

/** Null when the parameter list is malformed. */
export function parseParameters(parameters: Value): Signature | null {
  if (safeLength(parameters)[1] !== null) return null;
  const fixed: Sym[] = [];
  let required: number | null = null, rest: Sym | null = null, wantsRest = false;
  for (let tail = parameters; tail instanceof Cons; tail = tail.cdr) {
    const name = tail.car;
    if (!(name instanceof Sym)) return null;
    if (name === optionalMarker || name === restMarker) {
      if (wantsRest || (name === optionalMarker && required !== null)) return null;
      required ??= fixed.length;
      wantsRest = name === restMarker;
    } else if (wantsRest) rest ??= name;
    else fixed.push(name);
  }
  return wantsRest && rest === null ? null : { fixed, required: required ?? fixed.length, rest };
}
