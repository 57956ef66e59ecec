/** Parsing a region as HTML or as strict XML. */
import { checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import type { Value } from "../../runtime/values.ts";
import { utf8Text } from "../data/byte-strings.ts";
import { parseHtml } from "./html-parser.ts";
import { parseXml } from "./xml-parser.ts";

/** The bytes of a unibyte buffer are taken for UTF-8. */
function regionText(start: Value, end: Value): string {
  const buffer = currentBuffer(),
    region = buffer.substring(...checkRegion(start ?? buffer.begv, end ?? buffer.zv));
  const text = utf8Text(region);
  return text.startsWith("\ufeff") ? text.slice(1) : text;
}

for (const [language, parse] of [["html", parseHtml], ["xml", parseXml]] as const) {
  defun(
    `libxml-parse-${language}-region`,
    [arg.option, arg.option, optional(arg.string), arg.flag],
    `Return the ${language.toUpperCase()} in the region as a tree of (TAG ATTRIBUTES . CHILDREN), or nil.`,
    (start, end, _baseUrl, discardComments) => parse(regionText(start, end)).toLisp(discardComments),
  );
}

defun("libxml-available-p", [], "Return t: the libxml functions are always present.", () => true);
