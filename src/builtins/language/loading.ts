/** Loading, features and autoloads. */
import {
  afterLoadAlist,
  findBundled,
  findSource,
  LIBRARY_FOLDER,
  libraryFileName,
  load,
  loadPath,
  loadSuffixes,
  representationSuffixes,
} from "../../editor/loader.ts";
import { protect, scoped } from "../../runtime/bindings.ts";
import { defmacro, defun, defvar } from "../../runtime/define.ts";
import { equal } from "../../runtime/equality.ts";
import {
  autoloadSymbol,
  funcall,
  indirectFunction,
  isAutoload,
  isFbound,
  macroSymbol,
  setFunction,
} from "../../runtime/functions.ts";
import { assq, car, cdr, findTail, listToArray, memq } from "../../runtime/lists.ts";
import { recordDefinition } from "../../runtime/load-history.ts";
import { isMacroAutoload } from "../../runtime/macros.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { services } from "../../runtime/services.ts";
import { error } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { getProperty, intern, putProperty } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, list, listFrom, type Sym, type Value } from "../../runtime/values.ts";

const { any, flag, option, symbol, text } = arg;

/** What Emacs has loaded before it runs anything; here their definitions arrive on first use. */
const INITIAL_FEATURES =
  "eldoc paren electric uniquify lisp-float-type elisp-mode tabulated-list replace newcomment " +
  "text-mode lisp-mode prog-mode register page menu-bar isearch easymenu timer mouse jit-lock font-lock syntax font-core " +
  "frame minibuffer nadvice seq simple cl-generic composite case-table help abbrev obarray oclosure cl-preloaded button " +
  "loaddefs faces cus-face macroexp files window text-properties overlay sha1 md5 base64 format env mule custom widget " +
  "keymap hashtable-print-readable backquote elbatch emacs";

const features = defvar(
  "features",
  listFrom(INITIAL_FEATURES.split(" ").map((name) => intern(name))),
  "The features provided so far.",
  { shadowable: true },
);
defvar("load-prefer-newer", null, "Has no effect: source files are always preferred.");
const forceMessages = defvar("force-load-messages", null, "Non-nil makes `load' always announce its file.");
defvar("native-comp-eln-load-path", null, "Has no effect: there is no native compiler.");
defvar("lisp-directory", str(LIBRARY_FOLDER), "The directory of the bundled library.");

defun(
  "load",
  [text, flag, flag, flag, flag],
  "Evaluate the Lisp file FILE, looked for in `load-path'.",
  (file, noerror, nomessage, nosuffix, mustSuffix) =>
    load(file, {
      missingOk: noerror,
      announce: !nomessage || forceMessages.isSet,
      noSuffix: nosuffix,
      mustSuffix,
    }) !== null,
);

defun(
  "get-load-suffixes",
  [],
  "Return each of `load-suffixes' with each of `load-file-rep-suffixes'.",
  () => {
    const endings = listToArray(representationSuffixes.value).map(text.check);
    return listFrom(
      listToArray(loadSuffixes.value).flatMap((suffix) =>
        endings.map((ending) => str(text.check(suffix) + ending))
      ),
    );
  },
);

defun(
  "locate-library",
  [text, flag, option, flag],
  "Return the file that `load' would take for LIBRARY.",
  (library, nosuffix, path, _interactiveCall) => {
    const bundled = path === null ? findBundled(library) : undefined;
    return findSource(library, { noSuffix: nosuffix, path: path ?? loadPath.value }) ??
      (bundled && libraryFileName(bundled));
  },
);

defun(
  "featurep",
  [symbol, option],
  "Return t if FEATURE, and its SUBFEATURE if given, has been provided.",
  (feature, subfeature) =>
    memq(feature.lisp, features.value) !== null &&
    (subfeature === null ||
      findTail(getProperty(feature, intern("subfeatures")), (part) => equal(part, subfeature)) !== null),
);

defun(
  "provide",
  [symbol, optional(arg.list)],
  "Announce that FEATURE, with SUBFEATURES, is loaded.",
  (feature, subfeatures) => {
    if (memq(feature, features.value) === null) features.value = new Cons(feature, features.value);
    if (subfeatures !== null) putProperty(feature, intern("subfeatures"), subfeatures);
    recordDefinition(new Cons(intern("provide"), feature));
    for (const waiting of listToArray(cdr(assq(feature, afterLoadAlist.value)))) funcall(waiting);
    return feature;
  },
);

/** Loads a file; if that fails, its own features count as not provided. */
function loadOrWithdraw(loadFile: () => string | null, own: Value): string | null {
  let finished = false;
  return protect(() => {
    const path = loadFile();
    finished = true;
    return path;
  }, () => {
    if (!finished) {
      features.value = listFrom(listToArray(features.value).filter((feature) => feature !== own));
    }
  });
}

const beingRequired: Sym[] = [];

defun(
  "require",
  [symbol, optional(text), flag],
  "Load FEATURE, from FILENAME if given, unless it is provided.",
  (feature, filename, noerror) => {
    recordDefinition(new Cons(intern("require"), feature));
    if (memq(feature, features.value) !== null) return feature;
    if (beingRequired.filter((pending) => pending === feature).length > 3) {
      error(`Recursive ‘require’ for feature ‘${feature.name}’`);
    }
    const name = filename ?? feature.name;
    beingRequired.push(feature);
    const path = protect(
      () => loadOrWithdraw(() => load(name, { missingOk: noerror, mustSuffix: filename === null }), feature),
      () => beingRequired.pop(),
    );
    if (path === null) return null;
    if (memq(feature, features.value) !== null) return feature;
    if (getProperty(feature, intern("provided-when-required")) !== null) {
      return funcall(intern("provide"), feature);
    }
    // A bundled file may be in the middle of loading, on behalf of one of its own definitions.
    const bundled = findBundled(name);
    if (bundled !== undefined && path === libraryFileName(bundled)) return feature;
    error(`Loading file ${path} failed to provide feature ‘${feature.name}’`);
  },
);

defun(
  "autoload",
  [symbol, arg.string, option, option, option],
  "Make the first call of FUNCTION load FILE.",
  (function_, file, docstring, interactive, type) => {
    if (isFbound(function_) && !isAutoload(function_.definition)) return null;
    setFunction(function_, list(autoloadSymbol, file, docstring, interactive, type));
    return function_;
  },
);

defun("autoloadp", [any], "Return t if OBJECT is an autoload definition.", (object) => isAutoload(object));

function loadAutoload(definition: Cons, name: Sym | null): Value {
  const file = text.check(car(definition.cdr));
  const path = scoped(() => {
    services.saveMatchData();
    return load(file, { mustSuffix: true });
  });
  if (name === null) return null;
  const loaded = indirectFunction(name);
  return equal(loaded, definition)
    ? error(`Autoloading file ${path} failed to define function ${name.name}`)
    : loaded;
}

services.autoload = loadAutoload;

defun(
  "autoload-do-load",
  [any, optional(symbol), option],
  "Load the autoload FUNDEF of FUNNAME, and return the definition.",
  (fundef, funname, macroOnly) =>
    !isAutoload(fundef) || (macroOnly === macroSymbol && !isMacroAutoload(fundef))
      ? fundef
      : loadAutoload(fundef as Cons, funname),
);

defmacro(
  "with-eval-after-load",
  1,
  [any, arg.rest],
  "Evaluate BODY once FILE has been loaded.",
  (file, body) => lisp`(eval-after-load ${file} (lambda () ,@${body}))`,
);
