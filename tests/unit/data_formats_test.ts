import { assert, assertEquals } from "@std/assert";
import fc from "fast-check";
import { evaluate } from "@elbatch/elbatch";
import { parseHtml } from "../../src/builtins/formats/html-parser.ts";
import { JsonParser, JsonProblem } from "../../src/builtins/formats/json-parser.ts";
import { serialize } from "../../src/builtins/formats/json-serializer.ts";
import { utf8Text } from "../../src/builtins/data/byte-strings.ts";
import { printToText } from "../../src/runtime/printer.ts";
import { HashTable, hashTest } from "../../src/runtime/hash-table.ts";
import { str } from "../../src/runtime/strings.ts";
import { intern } from "../../src/runtime/symbols.ts";
import { Float, list } from "../../src/runtime/values.ts";
import { dateOfDay, dayOfDate } from "../../src/text/calendar.ts";

const options = { seed: 30, numRuns: 300 };
const JSON_OPTIONS = {
  objectType: "hash-table",
  arrayType: "array",
  nullObject: intern(":null"),
  falseObject: null,
};
const soup = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((parts) => parts.join(""));

function parseJson(text: string) {
  const parser = new JsonParser(text, JSON_OPTIONS), value = parser.read();
  parser.expectEnd();
  return value;
}

Deno.test("JSON survives being parsed and written", () => {
  fc.assert(
    fc.property(fc.json({ stringUnit: fc.constantFrom(...'a\\"\n\0é漢😀\uffff'), maxDepth: 4 }), (text) => {
      assertEquals(JSON.parse(utf8Text(serialize(parseJson(text), JSON_OPTIONS))), JSON.parse(text));
    }),
    options,
  );
});

Deno.test("the JSON parser rounds decimals as JavaScript does", () => {
  fc.assert(
    fc.property(fc.integer(), fc.stringMatching(/^\d{1,12}$/), (whole, fraction) => {
      assertEquals(parseJson(`${whole}.${fraction}`).value, Number(`${whole}.${fraction}`));
    }),
    options,
  );
});

Deno.test("the JSON parser accepts what JavaScript's does, and refuses the rest by name", () => {
  const accepts = (
    parse: (text: string) => unknown,
    text: string,
    refusal: typeof JsonProblem | typeof SyntaxError,
  ) => {
    try {
      parse(text);
      return true;
    } catch (problem) {
      assert(problem instanceof refusal);
      return false;
    }
  };
  fc.assert(
    fc.property(soup(...'[]{},:"\\ 01-.', "true", '"a":', "\n"), (text) => {
      assertEquals(accepts(parseJson, text, JsonProblem), accepts(JSON.parse, text, SyntaxError));
    }),
    { ...options, numRuns: 3000 },
  );
});

Deno.test("the HTML parser keeps the text that ends any tag soup", () => {
  const tags = ["p", "td", "head", "body", "html", "b", "br", "table"].flatMap((
    name,
  ) => [`<${name}>`, `</${name}>`]);
  fc.assert(
    fc.property(soup(...tags, "& ", "< ", " ", "&amp;", "<!--x-->", "<a b='c' d>"), (text) => {
      assert(/END\)+$/.test(printToText(parseHtml(`${text}END`).toLisp(true), false)));
    }),
    options,
  );
});

Deno.test("an equal hash table agrees with a Map", () => {
  const keyOf = (n: number) =>
    [n, n * 2 ** 32, str(`${n}`), new Float(n), list(n % 3, list(list(list(list(n)))))][n % 5];
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(100), fc.nat(2)), { maxLength: 300, size: "max" }), (steps) => {
      const table = new HashTable(hashTest(intern("equal"))), model = new Map();
      steps.forEach(([n, action], value) => {
        assertEquals(table.get(keyOf(n)), model.get(n));
        if (action === 0) table.delete(keyOf(n)), model.delete(n);
        else table.set(keyOf(n), value), model.set(n, value);
        assertEquals([table.get(keyOf(n)), table.count], [model.get(n), model.size]);
      });
    }),
    { ...options, numRuns: 100 },
  );
});

Deno.test("days and dates convert both ways, far from the present too", () => {
  fc.assert(
    fc.property(fc.integer(), (days) => {
      const { year, month, day } = dateOfDay(days);
      assertEquals(dayOfDate(year, month, day), days);
    }),
    options,
  );
});

Deno.test("any bytes survive base64", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 200, size: "max" }), (bytes) => {
      const string = `(unibyte-string ${bytes.join(" ")})`;
      assertEquals(evaluate(`(base64-encode-string ${string} t)`), bytes.toBase64());
      assert(evaluate(`(equal ${string} (base64-decode-string (base64url-encode-string ${string} t) t))`));
    }),
    { ...options, numRuns: 30 },
  );
});

Deno.test("what pp prints reads back as the same object", () => {
  const atoms = [
    "name",
    "##",
    "\\(",
    "\\.",
    "a\\ b",
    '"a (long) \\" text"',
    '#&3"\\7"',
    '#("text" 0 4 (k v))',
    "1.5",
  ];
  const { form } = fc.letrec((tie) => ({
    form: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(...atoms),
      fc.tuple(fc.constantFrom("(", "(let ", "'(", "#s(r "), fc.array(tie("form"), { maxLength: 6 }))
        .map(([opener, items]) => `${opener}${items.join(" ")})`),
    ),
  }));
  fc.assert(
    fc.property(fc.array(form, { minLength: 6 }), (items) => {
      assert(evaluate(`(let ((x '(${items.join(" ")}))) (equal x (read (pp-to-string x))))`));
    }),
    { ...options, numRuns: 40 },
  );
});
