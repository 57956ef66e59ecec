/**
 * Declares special forms. Each has two meanings, kept side by side because they must agree: how the
 * evaluator runs it, and the JavaScript that it compiles to.
 */
import { scoped } from "../bindings.ts";
import type { FormCompiler } from "../compiler/compiler.ts";
import type { Evaluator } from "../eval.ts";
import { SpecialForm } from "../functions.ts";
import { intern } from "../symbols.ts";
import type { Cons, Value } from "../values.ts";

export interface Meaning {
  evaluate(evaluator: Evaluator, args: Value[], form: Cons): Value;
  compile: FormCompiler;
}

/** By definition, so that an alias or a redefinition means what it should. */
export const meanings = new Map<SpecialForm, Meaning>();

export function defineSpecialForm(name: string, required: number, doc: string, meaning: Meaning): void {
  const definition = new SpecialForm(name, required, doc);
  intern(name).definition = definition;
  meanings.set(definition, meaning);
}

/** Declares a form that runs its body after `save`, which pushes an unwinder. */
export function defineSavingForm(name: string, doc: string, save: () => void): void {
  defineSpecialForm(name, 0, doc, {
    evaluate: (evaluator, body) => scoped(() => (save(), evaluator.sequence(body))),
    compile: (compiler, body, use) =>
      compiler.withScope(true, () => {
        compiler.emit(`${compiler.invoke(save)};`);
        return compiler.sequence(body, use);
      }),
  });
}
