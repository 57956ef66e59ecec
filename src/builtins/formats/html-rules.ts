/** How Emacs's HTML parser, which follows HTML 4, treats each element. Found by trying every pair of tags. */

function names(text: string): Set<string> {
  return new Set(text.split(" "));
}

const HEADINGS = "h1 h2 h3 h4 h5 h6";
const PHRASES =
  "a abbr acronym address b bdo big blockquote center cite code dd dfn div dt em font form i iframe " +
  `kbd li p pre q s samp small span strike strong tt u var ${HEADINGS}`;

/** Open elements, and the start tags that end them. */
const ENDED_BY: Record<string, string> = {
  "a": "a fieldset table td th",
  "address": "dd dl dt form li ul",
  "b i": "center p td th",
  "big s small strike tt": "p",
  "caption": "col colgroup tbody tfoot thead tr",
  "colgroup": "colgroup tbody tfoot thead tr",
  "dd": "dt",
  "dir menu": "dd dl dt form ul",
  "dl": "form li",
  "dt": "dd dl",
  "font": "center td th",
  "form": "form",
  [HEADINGS]: "fieldset form li p table",
  "head": `${PHRASES} body br dir dl fieldset frameset hr img listing map menu ol sub sup table ul xmp`,
  "legend": "fieldset",
  "li": "li",
  "listing pre xmp": "dd dl dt fieldset form li table ul",
  "ol": "form ul",
  "option": "optgroup option",
  "p":
    "address blockquote body caption center col colgroup dd dir div dl dt fieldset form frameset head hr li " +
    `listing menu ol p pre table tbody td tfoot th title tr ul xmp ${HEADINGS}`,
  "span": "td th",
  "tbody thead": "tbody tfoot",
  "td th": "tbody td tfoot th tr",
  "tfoot": "tbody",
  "title": "body frameset",
  "tr": "tbody tfoot tr",
  "u": "p td th",
  "ul": "address form menu ol pre",
};

/** An end tag cannot reach past an open element of a later group than its own. */
const BARRIERS = ["div", "td th", "tr", "thead tbody tfoot", "table", "head body", "html"];

function byName<T>(entries: [string, T][]): Map<string, T> {
  return new Map(entries.flatMap(([group, value]) => group.split(" ").map((name) => [name, value] as const)));
}

export class HtmlRules {
  readonly empty = names("area base basefont br col frame hr img input isindex link meta param");
  readonly headContent = names("base link meta script style title");
  readonly frames = names("frame frameset noframes");
  /** White space counts at the start of these, and after them. */
  readonly inline = names(
    `${PHRASES} applet body button caption del ins label legend noframes noscript object td th`,
  );
  readonly booleanAttributes = names(
    "checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected",
  );
  readonly endedBy = byName(Object.entries(ENDED_BY).map(([open, tags]) => [open, names(tags)]));
  readonly barrier = byName(BARRIERS.map((group, index) => [group, index + 1]));
}
