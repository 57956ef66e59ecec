/** Non-local exits: throws, errors and their handlers. */
import { protect } from "../../runtime/bindings.ts";
import { defun } from "../../runtime/define.ts";
import { errorMessageText } from "../../runtime/errors.ts";
import { formatString } from "../../runtime/format.ts";
import { funcall } from "../../runtime/functions.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import {
  conditionsOf,
  error,
  HandlerKind,
  handlers,
  pushHandler,
  raise,
  signal,
  throwTo,
} from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern, putProperty } from "../../runtime/symbols.ts";
import { Cons, list, listFrom } from "../../runtime/values.ts";

defun(
  "throw",
  [arg.any, arg.any],
  "Make the innermost `catch' of TAG return VALUE.",
  (tag, value) => throwTo(tag, value),
);

defun(
  "signal",
  [arg.any, arg.any],
  "Signal ERROR-SYMBOL with DATA; either may be a whole error if the other is nil.",
  (errorSymbol, data) => {
    if (errorSymbol === null && data === null) signal("error");
    const isWhole = errorSymbol instanceof Cons && data === null;
    const whole = arg.cons.check(
      errorSymbol === null ? data : isWhole ? errorSymbol : new Cons(errorSymbol, data),
    );
    arg.symbol.check(whole.car);
    raise(whole);
  },
);

defun(
  "error",
  [arg.any, arg.rest],
  "Signal an error whose message `format-message' makes.",
  (string, args) => error(formatString([string, ...args], true)),
);

defun(
  "user-error",
  [arg.any, arg.rest],
  "Like `error', for a mistake of the user's.",
  (format, args) => signal("user-error", formatString([format, ...args], true)),
);

defun("error-message-string", [arg.list], "Return the message of the error object OBJ.", (obj) => {
  arg.symbol.check(obj?.car ?? null);
  const data = obj?.cdr ?? null;
  const plain = obj?.car === intern("error") && data instanceof Cons && data.cdr === null;
  return plain && data.car instanceof LispString ? data.car : errorMessageText(obj);
});

defun(
  "define-error",
  [arg.symbol, arg.any, arg.option],
  "Make NAME an error below PARENT.",
  (name, message, parent) => {
    const parents = parent instanceof Cons ? listToArray(parent) : [parent ?? intern("error")];
    const conditions = parents.flatMap((symbol) => {
      const inherited = conditionsOf(arg.symbol.check(symbol));
      if (inherited === null && parent instanceof Cons) {
        error(`Unknown signal ‘${arg.symbol.check(symbol).name}’`);
      }
      return [symbol, ...listToArray(inherited)];
    });
    putProperty(name, intern("error-conditions"), listFrom([...new Set([name, ...conditions])]));
    if (message !== null) putProperty(name, intern("error-message"), message);
    return message;
  },
);

defun(
  "handler-bind-1",
  [arg.any, arg.rest],
  "Call BODYFUN with ARGS, pairs of conditions and handlers.",
  (bodyfun, args) => {
    if (args.length % 2 === 1) error("Trailing CONDITIONS without HANDLER in `handler-bind`");
    const outer = handlers.innermost;
    for (let index = args.length - 2; index >= 0; index -= 2) {
      const conditions = args[index]!;
      const handler = pushHandler(HandlerKind.Bind, [
        conditions instanceof Cons ? conditions : list(conditions),
      ]);
      handler.run = (signalled) => void funcall(args[index + 1]!, signalled);
      handler.resume = outer;
    }
    return protect(() => funcall(bodyfun), () => handlers.innermost = outer);
  },
);
