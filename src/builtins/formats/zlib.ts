/** Decompressing gzip and zlib data. */
import { checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { replaceRange } from "../../editor/edit.ts";
import { bytesToString } from "../../editor/file-contents.ts";
import { inflate } from "../../host/algorithms.ts";
import { defun } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { lowBytes } from "../data/byte-strings.ts";

defun("zlib-available-p", [], "Return t: `zlib-decompress-region' works.", () => true);
defun(
  "zlib-decompress-region",
  [arg.any, arg.any, arg.flag],
  "Replace the gzip or zlib data in the region by its contents; return nil if it is damaged.",
  (start, end, allowPartial) => {
    const buffer = currentBuffer(), [from, to] = checkRegion(start, end), point = buffer.point;
    if (buffer.multibyte) error("This function can be called only in unibyte buffers");
    const { bytes, complete, unread } = inflate(lowBytes(buffer.substring(from, to)));
    if (!complete && !allowPartial) return null;
    replaceRange(from, to, bytesToString(bytes));
    buffer.goTo(point > to ? point + bytes.length - (to - from) : Math.min(point, from));
    return complete || unread;
  },
);
