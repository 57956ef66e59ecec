/**
 * Reads and evaluates the forms of a text.
 *
 * A script runs again for each file. It is read afresh each time, but a form that has not changed since
 * keeps its expansions and its compiled code.
 */
import { equalIncludingProperties } from "./equality.ts";
import type { Evaluator } from "./eval.ts";
import { Reader } from "./reader.ts";
import { conditionCase } from "./signals.ts";
import { reading, SourceFile } from "./source-locations.ts";
import { TopLevelForm } from "./top-level-form.ts";
import { Cons, t, type Value } from "./values.ts";

interface Evaluated {
  readonly source: SourceFile;
  readonly forms: Value[];
  /** Kept from the second time on. */
  readonly topLevels: WeakMap<Cons, TopLevelForm> | null;
}

const evaluatedTexts = new Map<string, Evaluated>();

/** Gives each form of a text and its end to `consume`, keeping their places for error messages. */
export function readForms(
  source: SourceFile,
  consume: (form: Value, end: number) => void,
  locatesErrors = true,
): void {
  const reader = new Reader(source.text, { onList: source.record, locatesErrors });
  while (!reader.atEnd()) {
    let form: Value;
    reading.source = source;
    reading.offset = reader.offset;
    try {
      form = reader.read();
    } finally {
      reading.source = null;
    }
    consume(form, reader.offset);
  }
}

/** A form too deep to compare, or circular, counts as changed. */
function isUnchanged(former: Value, fresh: Value): boolean {
  return conditionCase(t, () => equalIncludingProperties(former, fresh), () => false);
}

/** Returns the value of the last form. `loaded` says that the text is a file's. */
export function evaluateSource(name: string, text: string, evaluator: Evaluator, loaded: boolean): Value {
  const last = evaluatedTexts.get(name);
  const earlier = last?.source.text === text ? last : undefined;
  const source = new SourceFile(name, text), forms: Value[] = [];
  const topLevels = earlier === undefined ? null : earlier.topLevels ?? new WeakMap<Cons, TopLevelForm>();
  evaluatedTexts.set(name, { source, forms, topLevels });

  const topLevelOf = (form: Cons): TopLevelForm => {
    const known = topLevels?.get(form);
    const topLevel = known?.repeatable ? known : new TopLevelForm(loaded);
    topLevel.reload();
    topLevels?.set(form, topLevel);
    return topLevel;
  };

  let value: Value = null;
  readForms(source, (fresh) => {
    const former = earlier?.forms[forms.length];
    const form = former instanceof Cons && isUnchanged(former, fresh) ? former : fresh;
    if (form !== fresh) source.adopt(earlier!.source, fresh as Cons);
    forms.push(form);
    value = evaluator.evaluateTopLevel(form, topLevelOf);
  }, loaded);
  return value;
}
