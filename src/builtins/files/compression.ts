/** Compressed files, which are read and written as if they were not. */
import { readInput } from "../../editor/file-contents.ts";
import { pathArg } from "../../editor/file-errors.ts";
import {
  compressionHandler,
  inhibitedHandlers,
  inhibitedOperation,
  operationsProperty,
} from "../../editor/file-handlers.ts";
import { deflate, inflate } from "../../host/algorithms.ts";
import { collect } from "../../host/bytes.ts";
import { scoped } from "../../runtime/bindings.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { baseName } from "../../runtime/file-names.ts";
import { funcall } from "../../runtime/functions.ts";
import { arg } from "../../runtime/parameters.ts";
import { defineError, signal } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { intern, putProperty } from "../../runtime/symbols.ts";
import { Cons, list, type Value } from "../../runtime/values.ts";
import { filterThrough } from "../system/processes.ts";
import { checkWholeFile, insertFile, offsetArg } from "./reading.ts";
import { writeRegion } from "./writing.ts";

const insertion = intern("insert-file-contents"), writing = intern("write-region");

defineError("compression-error", "", "file-error");
putProperty(compressionHandler, operationsProperty, list(insertion, writing));

const PROGRAMS: Record<string, string> = { bz2: "bzip2", xz: "xz", zst: "zstd" };

/** The program for a file's format; undefined for gzip, which needs none. */
function programFor(path: string): string | undefined {
  return PROGRAMS[/(bz2|xz|zst)(?:\.~\d+)?~?$/.exec(path)?.[1] ?? ""];
}

function fail(action: string, verb: string, path: string): never {
  signal("compression-error", str(action), str(`error ${verb} ${baseName(path)}`), str(path));
}

function gunzip(packed: Uint8Array): Uint8Array | null {
  const { bytes, complete } = inflate(packed);
  return complete ? bytes : null;
}

function unpack(path: string): Uint8Array {
  const packed = readInput(path), program = programFor(path);
  if (packed.length === 0) return packed;
  const bytes = program === undefined ? gunzip(packed) : filterThrough(program, ["-dcq"], packed);
  // The library's arrays may share their storage, which a buffer must have to itself.
  return new Uint8Array(bytes ?? fail("Opening input file", "uncompressing", path));
}

function pack(path: string, chunks: Iterable<Uint8Array>): Uint8Array[] {
  const bytes = collect(chunks), program = programFor(path);
  const packed = program === undefined ? deflate(bytes) : filterThrough(program, ["-cq"], bytes);
  return [packed ?? fail("Opening output file", "compressing", path)];
}

function insertUnpacked(
  [filename = null, visit = null, beg = null, end = null, replace = null]: Value[],
): Value {
  const path = pathArg.check(filename), from = offsetArg.check(beg), to = offsetArg.check(end);
  checkWholeFile(visit !== null, from, to);
  const read = (): Uint8Array => unpack(path).subarray(from ?? 0, to ?? undefined);
  return insertFile(path, visit !== null, replace !== null, read, path.replace(/\.[^/.]*$/, ""));
}

const inhibited = defvar(
  "jka-compr-inhibit",
  null,
  "Non-nil has compressed files read and written as they are.",
);

defun(
  "jka-compr-handler",
  [arg.any, arg.rest],
  "Do the file OPERATION with ARGS on a compressed file.",
  (operation, args) => {
    const active = inhibited.value === null;
    if (active && operation === insertion) return insertUnpacked(args);
    if (active && operation === writing) {
      const [start = null, end = null, filename = null, append = null, visit = null, , mustBeNew = null] =
        args;
      const path = pathArg.check(filename);
      return writeRegion([start, end, path, append, visit, mustBeNew], (chunks) => pack(path, chunks));
    }
    return scoped(() => {
      inhibitedHandlers.bind(new Cons(compressionHandler, inhibitedHandlers.value));
      inhibitedOperation.bind(operation);
      return funcall(operation, ...args);
    });
  },
);
