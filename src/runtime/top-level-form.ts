/**
 * What the code inside one top-level form shares: its macro expansions, and what has been compiled of it.
 *
 * Emacs expands all of a form when it loads it. Here a macro call is expanded when it is first needed, which
 * for most is never; but only once, and by the macro that was defined at the time of loading.
 */
import { scoped } from "./bindings.ts";
import { variable } from "./define.ts";
import { apply, indirectFunction, isMacro, macroChanges, Subr } from "./functions.ts";
import { HotSpot } from "./hot-spot.ts";
import { listToArray } from "./lists.ts";
import {
  expansionEnvironment,
  lexicalBinding,
  noteExpander,
  openExpansions,
  whileCompiling,
} from "./macros.ts";
import type { Cons, Sym, Value } from "./values.ts";
import { loadingBundled } from "./variables.ts";

const loadFileName = variable("load-file-name");

export class TopLevelForm {
  /** Whether it is part of the bundled library. */
  readonly bundled: boolean;
  /** Whether expanding its macros afresh is sure to give the same code. */
  repeatable = true;
  #expansions: Map<Cons, { readonly macro: Cons; readonly expansion: Value }> | null = null;
  #spots: Map<Cons, HotSpot> | null = null;
  #moment = macroChanges.count;
  readonly #file = loadFileName.value;

  /** `loaded` says that the form comes from a file, and not from `eval`. */
  constructor(readonly loaded: boolean) {
    this.bundled = loaded && loadingBundled.value !== null;
  }

  /** Notes that the form is being loaded again. */
  reload(): void {
    this.#moment = macroChanges.count;
  }

  /** Whether `let` binds a variable dynamically. What a program declares does not reach into the library. */
  takesAsSpecial(symbol: Sym): boolean {
    return symbol.special && !(this.bundled && symbol.declaredByProgram);
  }

  /** What `operator` means in this form. */
  definitionOf(operator: Sym): Value {
    if (this.loaded && macroChanges.count !== this.#moment) {
      const change = macroChanges.bySymbol.get(operator)?.find(({ moment }) => moment >= this.#moment);
      if (change !== undefined && isMacro(change.former)) return change.former;
    }
    return indirectFunction(operator);
  }

  /** One step of expansion by `macro`, which is `(macro . EXPANDER)`. */
  expand(form: Cons, macro: Cons, lexical: boolean): Value {
    const known = this.#expansions?.get(form);
    if (known?.macro === macro) return known.expansion;
    const open = openExpansions.count;
    noteExpander(macro.cdr);
    const run = (): Value => apply(macro.cdr, listToArray(form.cdr));
    const sameFile = !this.loaded || loadFileName.value === this.#file;
    const unnoticed = macro.cdr instanceof Subr && lexicalBinding.isSet === lexical &&
      !expansionEnvironment.isSet;
    const expansion = sameFile && unnoticed ? run() : scoped(() => {
      if (!sameFile) loadFileName.bind(this.#file);
      return whileCompiling(lexical, run);
    });
    this.repeatable &&= openExpansions.count === open;
    (this.#expansions ??= new Map()).set(form, { macro, expansion });
    return expansion;
  }

  /** The record of a function or a loop inside the form. */
  spotOf(form: Cons): HotSpot {
    let spot = this.#spots?.get(form);
    if (spot === undefined) (this.#spots ??= new Map()).set(form, spot = new HotSpot());
    return spot;
  }
}
