/**
 * The macro expansions of one top-level form.
 *
 * Emacs expands all of a form when it loads it. Here a macro call is expanded when it is first needed, which
 * for most is never; but only once, and by the macro that was defined at the time of loading.
 */
import { scoped } from "./bindings.ts";
import { variable } from "./define.ts";
import { apply, indirectFunction, isMacro, macroChanges, Subr } from "./functions.ts";
import { listToArray } from "./lists.ts";
import { expansionEnvironment, lexicalBinding, whileCompiling } from "./macros.ts";
import type { Cons, Sym, Value } from "./values.ts";

const loadFileName = variable("load-file-name");

export class Expansions {
  #known: Map<Cons, { readonly macro: Cons; readonly expansion: Value }> | null = null;
  readonly #moment = macroChanges.count;
  readonly #file = loadFileName.value;

  /** `loaded` says that the form comes from a file, and not from `eval`. */
  constructor(readonly loaded: boolean) {}

  /** The macro that `operator` named at the time of loading, if it has been redefined since. */
  formerMacro(operator: Sym): Cons | undefined {
    if (!this.loaded || macroChanges.count === this.#moment) return undefined;
    const former = macroChanges.bySymbol.get(operator)?.find(({ moment }) => moment >= this.#moment)?.former ?? null;
    return isMacro(former) ? former : undefined;
  }

  /** What `operator` means in this form. */
  definitionOf(operator: Sym): Value {
    return this.formerMacro(operator) ?? indirectFunction(operator);
  }

  /** One step of expansion by `macro`, which is `(macro . EXPANDER)`. */
  expand(form: Cons, macro: Cons, lexical: boolean): Value {
    const known = this.#known?.get(form);
    if (known?.macro === macro) return known.expansion;
    const run = (): Value => apply(macro.cdr, listToArray(form.cdr));
    const asWhenLoaded = !this.loaded || loadFileName.value === this.#file;
    const unnoticed = macro.cdr instanceof Subr && lexicalBinding.isSet === lexical && !expansionEnvironment.isSet;
    const expansion = asWhenLoaded && unnoticed ? run() : scoped(() => {
      if (!asWhenLoaded) loadFileName.bind(this.#file);
      return whileCompiling(lexical, run);
    });
    (this.#known ??= new Map()).set(form, { macro, expansion });
    return expansion;
  }
}
