/**
 * What the code inside one top-level form shares: its macro expansions, and what has been compiled of it.
 *
 * Emacs expands all of a form when it loads it. Here a macro call is expanded when it is first needed, which
 * for most is never; but only once, and by the macro that was defined at the time of loading.
 */
import { isLetBound, toplevelValue } from "./bindings.ts";
import { variable } from "./define.ts";
import { apply, indirectFunction, isMacro, type MacroChange, macroChanges, Subr } from "./functions.ts";
import { HotSpot } from "./hot-spot.ts";
import { listToArray } from "./lists.ts";
import {
  expansionEnvironment,
  lexicalBinding,
  noteExpander,
  openExpansions,
  whileCompiling,
} from "./macros.ts";
import { conditionCase } from "./signals.ts";
import { intern, plistGet } from "./symbols.ts";
import type { Cons, Sym, Value } from "./values.ts";
import { loadingBundled } from "./variables.ts";

const loadFileName = variable("load-file-name"), gensymCounter = variable("gensym-counter");
const PRINT_LIMITS = [variable("print-length"), variable("print-level")];
const compilerMacroKey = intern("compiler-macro"), errorSymbol = intern("error");

function runMacro(expander: Value, form: Cons): Value {
  return apply(expander, listToArray(form.cdr));
}

/** One that fails leaves the form as it is. */
function runCompilerMacro(rewriter: Value, form: Cons): Value {
  return conditionCase(errorSymbol, () => apply(rewriter, [form, ...listToArray(form.cdr)]), () => form);
}

export class TopLevelForm {
  /** Whether it is part of the bundled library. */
  readonly bundled: boolean;
  /** Whether expanding its macros afresh is sure to give the same code. */
  repeatable = true;
  #expansions: Map<Cons, { readonly expander: Value; readonly expansion: Value }> | null = null;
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
    const changes = this.loaded && macroChanges.count !== this.#moment && macroChanges.bySymbol.get(operator);
    return (changes ? this.#macroWhenLoaded(changes) : null) ?? indirectFunction(operator);
  }

  #macroWhenLoaded(changes: MacroChange[]): Cons | null {
    const former = changes.find(({ moment }) => moment >= this.#moment)?.former ?? null;
    return isMacro(former) ? former : null;
  }

  /** What the compiler macro of `operator` makes of a call in a loaded file; `form` itself if nothing. */
  rewrite(form: Cons, operator: Sym, lexical: boolean): Value {
    const rewriter = operator.plist === null || !this.loaded
      ? null
      : plistGet(operator.plist, compilerMacroKey);
    return rewriter === null ? form : this.#expandBy(rewriter, form, lexical, runCompilerMacro);
  }

  /** One step of expansion by `macro`, which is `(macro . EXPANDER)`. */
  expand(form: Cons, macro: Cons, lexical: boolean): Value {
    return this.#expandBy(macro.cdr, form, lexical, runMacro);
  }

  #expandBy(expander: Value, form: Cons, lexical: boolean, runner: typeof runMacro): Value {
    const known = this.#expansions?.get(form);
    return known?.expander === expander
      ? known.expansion
      : this.#expandAfresh(expander, form, lexical, runner);
  }

  #expandAfresh(expander: Value, form: Cons, lexical: boolean, runner: typeof runMacro): Value {
    const open = openExpansions.count, run = (): Value => runner(expander, form);
    noteExpander(expander);
    const unnoticed = expander instanceof Subr && lexicalBinding.isSet === lexical &&
      !expansionEnvironment.isSet &&
      (!this.loaded || loadFileName.value === this.#file);
    const expansion = unnoticed
      ? run()
      : whileCompiling(lexical, () => this.loaded ? this.#asWhenLoaded(run) : run());
    this.repeatable &&= openExpansions.count === open;
    (this.#expansions ??= new Map()).set(form, { expander, expansion });
    return expansion;
  }

  /** Keeps an expansion from seeing, or changing, what the running program has bound. */
  #asWhenLoaded(run: () => Value): Value {
    if (loadFileName.value !== this.#file) loadFileName.bind(this.#file);
    for (const limit of PRINT_LIMITS) if (limit.isSet) limit.bind(null);
    if (isLetBound(gensymCounter.symbol)) gensymCounter.bind(toplevelValue(gensymCounter.symbol) ?? 0);
    return run();
  }

  /** The record of a function or a loop inside the form. */
  spotOf(form: Cons): HotSpot {
    let spot = this.#spots?.get(form);
    if (spot === undefined) (this.#spots ??= new Map()).set(form, spot = new HotSpot());
    return spot;
  }
}
