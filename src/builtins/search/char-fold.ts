/** Regexps that match a text whatever accents and compatibility forms it is written with. */
import { quoteRegexp } from "../../editor/search-patterns.ts";
import { defun } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";

const QUOTES: Record<string, string> = {
  '"': "«»“”„‟❝❞❠⹂〝〞〟🙶🙷🙸",
  "'": "‘’‚‛‹›❛❜❟❮❯\u{e0022}",
  "`": "‘‛‹❛❮\u{e0022}",
};
/** It decomposes, but is a letter in its own right. */
const OWN_LETTER = "й";
const HANGUL_SYLLABLES = { first: 0xac00, last: 0xd7a3 };
const LAST_DECOMPOSABLE = 0x2fa1d;
const LONGEST_LIGATURE = 4;

let foldedForms: Map<string, Set<string>> | undefined;

/** For a character or a run of them, the other ways in which it can be written. */
function collectForms(): Map<string, Set<string>> {
  const forms = new Map<string, Set<string>>();
  const add = (plain: string, form: string): void => {
    if (plain !== form) forms.set(plain, (forms.get(plain) ?? new Set<string>()).add(form));
  };
  for (let code = 0xa0; code <= LAST_DECOMPOSABLE; code++) {
    if (code === HANGUL_SYLLABLES.first) code = HANGUL_SYLLABLES.last + 1;
    const char = String.fromCodePoint(code), decomposed = char.normalize("NFKD");
    if (decomposed === char) continue;
    add(decomposed, char);
    const base = decomposed.replace(/\p{M}+$/u, "");
    if (base === decomposed || [...base].length !== 1) continue;
    if (char !== OWN_LETTER) {
      const parts = [...decomposed];
      for (let count = 1; count < parts.length; count++) {
        const simpler = parts.slice(0, count).join("").normalize("NFC");
        add(simpler, char);
        add(simpler, decomposed);
      }
    }
    add(char, char.normalize("NFD"));
  }
  for (const [plain, quotes] of Object.entries(QUOTES)) for (const quote of quotes) add(plain, quote);
  return forms;
}

function anyOf(regexps: readonly string[]): string {
  return regexps.length === 1 ? regexps[0]! : `\\(?:${regexps.join("\\|")}\\)`;
}

function formsOf(text: string): string[] {
  return [...(foldedForms ??= collectForms()).get(text) ?? []].sort((a, b) => b.length - a.length).map(
    quoteRegexp,
  );
}

/** A regexp for a short run of characters, any of which may be joined in ligatures. */
function foldRun(run: readonly string[]): string {
  if (run.length === 0) return "";
  return anyOf(run.flatMap((char, last) => {
    const forms = last === 0
      ? [...formsOf(char), quoteRegexp(char)]
      : formsOf(run.slice(0, last + 1).join(""));
    return forms.length === 0 ? [] : [anyOf(forms) + foldRun(run.slice(last + 1))];
  }));
}

defun(
  "char-fold-to-regexp",
  [arg.text, arg.option, arg.option],
  "Return a regexp that matches STRING, and its accented and compatibility forms.",
  (string, _lax, _from) => {
    const chars = [...string];
    let regexp = "";
    for (let index = 0; index < chars.length;) {
      let run = chars.slice(index, index + LONGEST_LIGATURE);
      while (run.length > 1 && formsOf(run.join("")).length === 0) run = run.slice(0, -1);
      regexp += foldRun(run);
      index += run.length;
    }
    return regexp;
  },
);
