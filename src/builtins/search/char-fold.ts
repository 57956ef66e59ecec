/** Regexps that match a text whatever accents and compatibility forms it is written with. */
import { quoteRegexp } from "../../editor/search-patterns.ts";
import { defun } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";

const QUOTES: Record<string, string> = {
  '"': "«»“”„‟❝❞❠⹂〝〞〟🙶🙷🙸",
  "'": "‘’‚‛‹›❛❜❟❮❯\u{e0022}",
  "`": "‘‛‹❛❮\u{e0022}",
};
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
    add(base, char);
    add(base, decomposed);
    add(char, char.normalize("NFD"));
  }
  for (const [plain, quotes] of Object.entries(QUOTES)) for (const quote of quotes) add(plain, quote);
  return forms;
}

function anyOf(regexps: readonly string[]): string {
  return regexps.length === 1 ? regexps[0]! : `\\(?:${regexps.join("\\|")}\\)`;
}

function formsOf(text: string): string[] {
  return [...(foldedForms ??= collectForms()).get(text) ?? []].sort((a, b) => b.length - a.length).map(quoteRegexp);
}

function foldChar(char: string): string {
  return anyOf([...formsOf(char), quoteRegexp(char)]);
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
      regexp += anyOf([run.map(foldChar).join(""), ...run.length > 1 ? formsOf(run.join("")) : []]);
      index += run.length;
    }
    return regexp;
  },
);
