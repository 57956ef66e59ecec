/** Forms inside compiled code that are left to the evaluator. */
import type { TopLevelForm } from "../top-level-form.ts";
import { services } from "../services.ts";
import { Cons, list, type Sym, t, type Value } from "../values.ts";
import type { Binding } from "./compiler.ts";

type Getter = (index: number) => Value;
type Setter = (index: number, value: Value) => Value;

/** An entry `(SYMBOL . VALUE)` of an environment, whose value is a variable of compiled code. */
class BorrowedVariable {
  constructor(readonly car: Sym, readonly index: number, readonly get: Getter, readonly set: Setter) {}

  get cdr(): Value {
    return this.get(this.index);
  }

  set cdr(value: Value) {
    this.set(this.index, value);
  }
}
Object.setPrototypeOf(BorrowedVariable.prototype, Cons.prototype);

export class LateSite {
  /** `visible` lists the bindings around the forms, outermost first. */
  constructor(
    readonly forms: Value[],
    readonly visible: Binding[],
    readonly lexical: boolean,
    readonly topLevel: TopLevelForm,
  ) {}

  /** `get` and `set` reach the variables by their index in `visible`. */
  run(get: Getter, set: Setter): Value {
    const environment = this.visible.reduce<Value>(
      (outer, { symbol, place }, index) =>
        new Cons(place === null ? symbol : new BorrowedVariable(symbol, index, get, set), outer),
      this.lexical ? list(t) : null,
    );
    return services.evaluate(this.forms, environment, this.topLevel);
  }
}
