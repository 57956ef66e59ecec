/** What the functions that order strings share. */
import { sameCharacters } from "./equality.ts";
import { parameter } from "./parameters.ts";
import { wrongType } from "./signals.ts";
import { compareStrings, LispString, str } from "./strings.ts";
import { isSymbol, type Value } from "./values.ts";

/** A string, or a symbol for its name. */
export const stringDesignator = parameter((value) =>
  value instanceof LispString
    ? value
    : isSymbol(value)
    ? str(value?.name ?? "nil")
    : wrongType("stringp", value)
);

/** `string-lessp`. */
export function stringLessp(a: Value, b: Value): boolean {
  if (a instanceof LispString && b instanceof LispString && a.isPlain && b.isPlain) return a.text < b.text;
  return compareStrings(stringDesignator.check(a), stringDesignator.check(b)) < 0;
}

/** `string-equal`. */
export function stringEqual(a: Value, b: Value): boolean {
  return sameCharacters(stringDesignator.check(a), stringDesignator.check(b));
}
