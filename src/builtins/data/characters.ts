/** Characters: bytes, names and Unicode properties. */
import { CharTable } from "../../runtime/char-table.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { arg, isCharacter } from "../../runtime/parameters.ts";
import { applyModifiers } from "../../runtime/read-escapes.ts";
import { error } from "../../runtime/signals.ts";
import { byteToChar, textToChars } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { categoryRuns, characterName, characterNamed, unicodeProperty } from "../../runtime/unicode.ts";
import { listFrom, type Sym, t, type Value } from "../../runtime/values.ts";
import { FIRST_RAW_BYTE, MAX_CHAR } from "../../text/characters.ts";

defun(
  "max-char",
  [arg.flag],
  "Return the highest character, or with UNICODE the highest in Unicode.",
  (unicode) => unicode ? 0x10ffff : MAX_CHAR,
);
defun(
  "char-resolve-modifiers",
  [arg.fixnum],
  "Return CHAR with its shift and control bits merged into its code where ASCII allows.",
  (char) => char < 0 ? char : applyModifiers(char),
);
defun(
  "unibyte-char-to-multibyte",
  [arg.character],
  "Return the character that stands for the byte CH in multibyte text.",
  (ch) => ch > 0xff ? error(`Not a unibyte character: ${ch}`) : byteToChar(ch),
);
defun(
  "multibyte-char-to-unibyte",
  [arg.character],
  "Return the byte that the character CH stands for, or -1.",
  (ch) => ch <= 0xff || ch >= FIRST_RAW_BYTE ? ch & 0xff : -1,
);

defvar(
  "printable-chars",
  CharTable.lazy(null, [], (table) => {
    table.setRange(0x20, 0x7e, t);
    table.setRange(0xa0, FIRST_RAW_BYTE - 1, t);
  }),
  "A char-table that is t for the characters that can be shown.",
);

const categoryTable = CharTable.lazy(intern("char-code-property-table"), [
  intern("general-category"),
  null,
  null,
  null,
  null,
], (table) => {
  table.setRange(0, MAX_CHAR, intern("Cn"));
  for (const [from, to, category] of categoryRuns()) table.setRange(from, to, intern(category));
});

defvar(
  "unicode-category-table",
  categoryTable,
  "A char-table of the Unicode general category of each character.",
);

/** What Lisp has stored, by property and character. */
const storedProperties = new Map<Sym, Map<number, Value>>();

defun(
  "get-char-code-property",
  [arg.character, arg.symbol],
  "Return the property PROPNAME of CHAR, such as its `name' or `general-category'.",
  (char, propname) => {
    const stored = storedProperties.get(propname)?.get(char);
    return stored === undefined ? unicodeProperty(char, propname.name) : stored;
  },
);
defun(
  "put-char-code-property",
  [arg.character, arg.symbol, arg.any],
  "Give the property PROPNAME of CHAR a VALUE.",
  (char, propname, value) => {
    storedProperties.set(propname, (storedProperties.get(propname) ?? new Map()).set(char, value));
    return value;
  },
);
defun(
  "char-to-name",
  [arg.any],
  "Return the Unicode name of CHAR, or nil if it has none.",
  (char) => isCharacter(char) ? characterName(char) ?? unicodeProperty(char, "old-name") : null,
);
defun(
  "char-from-name",
  [arg.text, arg.flag],
  "Return the character whose Unicode name is STRING, or nil.",
  (string, ignoreCase) => characterNamed(ignoreCase ? string.toUpperCase() : string),
);
defun(
  "elbatch--normalize",
  [arg.text, arg.symbol],
  "Return STRING in the Unicode normal FORM, such as `NFC'.",
  (string, form) => string.normalize(form.name),
);
defun(
  "string-glyph-split",
  [arg.string],
  "Return the parts of STRING that each show as one glyph.",
  (string) => {
    let start = 0;
    const clusters = [...new Intl.Segmenter().segment(string.text)];
    return listFrom(clusters.map(({ segment }) => string.slice(start, start += textToChars(segment).length)));
  },
);
