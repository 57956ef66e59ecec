/** The text properties of buffers and strings. */
import { Buffer, bufferArg, currentBuffer, toPosition } from "../../editor/buffer.ts";
import {
  addFace,
  addTextProperties,
  putTextProperty,
  removeListedProperties,
  removeTextProperties,
  rewriteProperties,
  setTextProperties,
} from "../../editor/property-changes.ts";
import { lookUp, withProperty } from "../../editor/property-lists.ts";
import {
  charProperty,
  endOf,
  invisibleSymbol,
  nextCharPropertyChange,
  nextPropertyChange,
  originOf,
  overlayWith,
  positionProperty,
  previousCharPropertyChange,
  previousPropertyChange,
  propertiesAt,
  runsOf,
  startOf,
  type TextObject,
  textProperty,
  Visibility,
  visibilityOf,
} from "../../editor/text-properties.ts";
import { Marker } from "../../editor/marker.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { cdrSafe, listToArray } from "../../runtime/lists.ts";
import { arg, defaulted, optional, parameter } from "../../runtime/parameters.ts";
import { argsOutOfRange, error, signal, wrongType } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, LispObject, list, listFrom, t, type Value } from "../../runtime/values.ts";

defvar("inhibit-point-motion-hooks", t, "Has no effect: moving point runs no hooks.");

const { position } = bufferArg;
const limitArg = optional(position);

function checkObject(value: Value): TextObject {
  if (value === null) return currentBuffer();
  return value instanceof LispString || value instanceof Buffer
    ? value
    : wrongType("buffer-or-string-p", value);
}

const objectArg = defaulted(checkObject);

function isWindow(value: Value): boolean {
  return value instanceof LispObject && value.typeName === "window";
}

/** The text that an object stands for, where a window is allowed too. */
function shownObject(value: Value): TextObject {
  return checkObject(value !== null && isWindow(value) ? intern("window-buffer").call(value) : value);
}

/** A property list; anything else is one property whose value is nil. */
const plistArg = parameter((value) => {
  if (value !== null && !(value instanceof Cons)) return list(value, null);
  for (let tail: Value = value; tail instanceof Cons; tail = tail.cdr.cdr) {
    if (!(tail.cdr instanceof Cons)) error("Odd length text property list");
  }
  return value;
});

function checkRange(object: TextObject, start: number, end: number): void {
  if (Math.min(start, end) < startOf(object) || Math.max(start, end) > endOf(object)) {
    argsOutOfRange(start, end);
  }
}

function checkCharPosition(object: TextObject, at: number): void {
  if (object instanceof Buffer && object.clip(at) !== at) argsOutOfRange(at);
  checkRange(object, at, at);
}

function copyOf(plist: Value): Value {
  return listFrom(listToArray(plist));
}

defun(
  "text-properties-at",
  [position, objectArg],
  "Return the properties of the character at POSITION of OBJECT.",
  (position, object) => {
    checkRange(object, position, position);
    return copyOf(propertiesAt(object, position));
  },
);
defun(
  "get-text-property",
  [position, arg.any, objectArg],
  "Return the text property PROP of the character at POSITION of OBJECT.",
  (position, prop, object) => {
    checkRange(object, position, position);
    return textProperty(object, position, prop);
  },
);
defun(
  "get-char-property",
  [position, arg.any, arg.option],
  "Return PROP of the character at POSITION of OBJECT, from an overlay or the text.",
  (position, prop, object) => {
    const text = shownObject(object);
    checkCharPosition(text, position);
    return charProperty(text, position, prop, isWindow(object) ? object : null);
  },
);
defun(
  "get-char-property-and-overlay",
  [position, arg.any, arg.option],
  "Return (VALUE . OVERLAY) for PROP at POSITION of OBJECT.",
  (position, prop, object) => {
    const text = shownObject(object);
    checkCharPosition(text, position);
    const overlay = overlayWith(text, position, prop, isWindow(object) ? object : null);
    return new Cons(overlay === null ? textProperty(text, position, prop) : overlay.get(prop), overlay);
  },
);
defun(
  "get-pos-property",
  [position, arg.any, arg.option],
  "Return the PROP that text inserted at POSITION of OBJECT would have.",
  (position, prop, object) => {
    const text = shownObject(object);
    checkRange(text, position, position);
    return text instanceof Buffer
      ? positionProperty(text, position, prop)
      : textProperty(text, position, prop);
  },
);
defun(
  "object-intervals",
  [parameter(checkObject)],
  "Return (START END PLIST) for each run of properties in OBJECT, counting from 0.",
  (object) =>
    listFrom((runsOf(object)?.runs() ?? []).map(({ start, end, value }) => list(start, end, copyOf(value)))),
);
defun(
  "invisible-p",
  [arg.any],
  "Return non-nil if POS, a position or a value of `invisible', is hidden; 2 means with an ellipsis.",
  (pos) => {
    let value = pos;
    if ((typeof pos === "number" && pos >= 0) || pos instanceof Marker) {
      checkCharPosition(currentBuffer(), toPosition(pos));
      value = charProperty(currentBuffer(), toPosition(pos), invisibleSymbol);
    }
    const visibility = visibilityOf(value);
    return visibility === Visibility.Ellipsis ? 2 : visibility === Visibility.Hidden;
  },
);

/** Checks a range that is about to change, and says whether there is anything in it. */
function isOccupied(object: TextObject, start: number, end: number): boolean {
  if (start !== end) checkRange(object, start, end);
  return start !== end;
}

const { min, max } = Math;

defun(
  "put-text-property",
  [position, position, arg.any, arg.any, objectArg],
  "Give the text from START to END of OBJECT the VALUE for PROPERTY.",
  (start, end, property, value, object) => {
    if (isOccupied(object, start, end)) {
      putTextProperty(
        object,
        min(start, end),
        max(start, end),
        property,
        value,
      );
    }
  },
);
defun(
  "add-text-properties",
  [position, position, plistArg, objectArg],
  "Add PROPERTIES to the text from START to END of OBJECT; return t if any was new.",
  (start, end, properties, object) =>
    properties !== null && isOccupied(object, start, end) &&
    addTextProperties(object, min(start, end), max(start, end), properties),
);
defun(
  "set-text-properties",
  [position, position, plistArg, objectArg],
  "Make PROPERTIES the only ones of the text from START to END of OBJECT.",
  (start, end, properties, object) =>
    isOccupied(object, start, end) &&
    setTextProperties(object, min(start, end), max(start, end), copyOf(properties)),
);
defun(
  "remove-text-properties",
  [position, position, arg.any, objectArg],
  "Remove those named in the plist PROPERTIES from START to END of OBJECT; return t if any was there.",
  (start, end, properties, object) => {
    const names: Value[] = [];
    for (let tail = properties; tail instanceof Cons; tail = cdrSafe(tail.cdr)) names.push(tail.car);
    return isOccupied(object, start, end) &&
      removeTextProperties(object, min(start, end), max(start, end), names);
  },
);
defun(
  "remove-list-of-text-properties",
  [position, position, arg.any, objectArg],
  "Remove those in LIST-OF-PROPERTIES from START to END of OBJECT; return t if any was there.",
  (start, end, listOfProperties, object) =>
    isOccupied(object, start, end) &&
    removeListedProperties(
      object,
      min(start, end),
      max(start, end),
      listOfProperties instanceof Cons ? listToArray(listOfProperties) : [],
    ),
);
defun(
  "add-face-text-property",
  [position, position, arg.any, arg.flag, objectArg],
  "Add FACE to the faces from START to END of OBJECT, last if APPENDP.",
  (start, end, face, appendp, object) => {
    if (isOccupied(object, start, end)) addFace(object, min(start, end), max(start, end), face, appendp);
  },
);
defun(
  "propertize",
  [arg.any, arg.rest],
  "Return a copy of STRING with PROPERTIES added.",
  (string, properties) => {
    if (properties.length % 2 !== 0) {
      signal(
        "wrong-number-of-arguments",
        intern("propertize"),
        properties.length + 1,
      );
    }
    const original = arg.string.check(string), copy = original.sliceText(0, original.length);
    if (copy.length > 0) copy.properties = original.properties?.slice(0, copy.length) ?? null;
    rewriteProperties(copy, 0, copy.length, (plist) => {
      for (let index = properties.length - 2; index >= 0; index -= 2) {
        plist = withProperty(plist, properties[index] as Value, properties[index + 1] as Value);
      }
      return plist;
    });
    return copy;
  },
);

function nextChange(
  object: TextObject,
  from: number,
  property: Value | undefined,
  limit: number | null,
): number | null {
  checkRange(object, from, from);
  const stop = min(limit ?? endOf(object), endOf(object)),
    found = nextPropertyChange(object, from, property, stop);
  return found < stop ? found : limit;
}

function previousChange(
  object: TextObject,
  from: number,
  property: Value | undefined,
  limit: number | null,
): number | null {
  checkRange(object, from, from);
  const stop = max(limit ?? 0, startOf(object)), found = previousPropertyChange(object, from, property, stop);
  return found > stop ? found : limit;
}

defun(
  "next-property-change",
  [position, objectArg, arg.option],
  "Return where the properties next change after POSITION of OBJECT, or LIMIT.",
  (position, object, limit) => {
    if (limit !== t) return nextChange(object, position, undefined, limitArg.check(limit));
    checkRange(object, position, position);
    const run = runsOf(object)?.runs(position - originOf(object), position - originOf(object) + 1)[0];
    return run === undefined ? endOf(object) : runsOf(object)!.end + originOf(object);
  },
);
defun(
  "previous-property-change",
  [position, objectArg, limitArg],
  "Return where the properties last change before POSITION of OBJECT, or LIMIT.",
  (position, object, limit) => previousChange(object, position, undefined, limit),
);
defun(
  "next-single-property-change",
  [position, arg.any, objectArg, limitArg],
  "Return where PROP next changes after POSITION of OBJECT, or LIMIT.",
  (position, prop, object, limit) => nextChange(object, position, prop, limit),
);
defun(
  "previous-single-property-change",
  [position, arg.any, objectArg, limitArg],
  "Return where PROP last changes before POSITION of OBJECT, or LIMIT.",
  (position, prop, object, limit) => previousChange(object, position, prop, limit),
);
defun(
  "next-char-property-change",
  [position, limitArg],
  "Return the next change of properties or overlays after POSITION, at most LIMIT.",
  (position, limit) => {
    const buffer = currentBuffer();
    checkRange(buffer, position, position);
    return nextCharPropertyChange(buffer, position, undefined, min(limit ?? buffer.zv, buffer.zv));
  },
);
defun(
  "previous-char-property-change",
  [position, limitArg],
  "Return the last change of properties or overlays before POSITION, at least LIMIT.",
  (position, limit) => {
    const buffer = currentBuffer();
    checkRange(buffer, position, position);
    return previousCharPropertyChange(buffer, position, undefined, max(limit ?? 0, buffer.begv));
  },
);
defun(
  "next-single-char-property-change",
  [position, arg.any, objectArg, limitArg],
  "Return where PROP next changes after POSITION, overlays included, or LIMIT or the end.",
  (position, prop, object, limit) => {
    if (object instanceof LispString) return nextChange(object, position, prop, limit) ?? object.length;
    checkCharPosition(object, position);
    const stop = min(limit ?? object.zv, object.zv);
    return position >= stop ? stop : nextCharPropertyChange(object, position, prop, stop);
  },
);
defun(
  "previous-single-char-property-change",
  [position, arg.any, objectArg, limitArg],
  "Return where PROP last changes before POSITION, overlays included, or LIMIT or the start.",
  (position, prop, object, limit) => {
    if (object instanceof LispString) return previousChange(object, position, prop, limit) ?? 0;
    const stop = max(limit ?? 0, object.begv);
    if (position <= stop) return stop;
    checkCharPosition(object, position - 1);
    return previousCharPropertyChange(object, position, prop, stop);
  },
);

function findValue(
  object: TextObject,
  start: number,
  end: number,
  property: Value,
  value: Value,
  wanted: boolean,
): number | null {
  if (!isOccupied(object, start, end)) return null;
  const runs = runsOf(object), origin = originOf(object), to = max(start, end);
  for (let at = min(start, end); at < to; at = runs === null ? to : runs.end + origin) {
    if ((lookUp(propertiesAt(object, at), property) === value) === wanted) return at;
  }
  return null;
}

defun(
  "text-property-any",
  [position, position, arg.any, arg.any, objectArg],
  "Return the first position from START to END of OBJECT whose PROPERTY is VALUE.",
  (start, end, property, value, object) => findValue(object, start, end, property, value, true),
);
defun(
  "text-property-not-all",
  [position, position, arg.any, arg.any, objectArg],
  "Return the first position from START to END of OBJECT whose PROPERTY is not VALUE.",
  (start, end, property, value, object) => findValue(object, start, end, property, value, false),
);
