/** Sequences of commands that split, resize, fill and delete windows. */
import type { Generator, Random } from "../generator.ts";

const ACTIONS = [
  "nil",
  "t",
  "'(display-buffer-below-selected)",
  "'(display-buffer-at-bottom (window-height . 5))",
  "'(display-buffer-use-some-window)",
  "'(display-buffer-in-direction (direction . right))",
  "'(display-buffer-in-side-window (side . left))",
  "'(display-buffer-in-side-window (side . bottom) (slot . 1))",
  "'(display-buffer-in-side-window)",
];

function step(random: Random): string {
  const window = (): string => `(w ${random.integer(0, 4)})`;
  const buffer = (): string => random.pick(['"a"', '"b"', '"c"']);
  const change = (): string => `${window()} ${random.integer(-6, 6)} ${random.pick(["nil", "t"])}`;
  const split = (): string =>
    `(split-window ${window()} ${random.pick(["nil", "nil", "5", "-5", "13"])} '${
      random.pick(["below", "right", "above", "left"])
    })`;
  return random.oneOf(
    split,
    split,
    split,
    () => `(delete-window ${window()})`,
    () => `(select-window ${window()})`,
    () => `(window-resize ${change()})`,
    () => `(adjust-window-trailing-edge ${change()})`,
    () =>
      random.pick(["(balance-windows)", "(other-window 1)", "(maximize-window)", "(delete-other-windows)"]),
    () => `(${random.pick(["display-buffer", "pop-to-buffer"])} ${buffer()} ${random.pick(ACTIONS)})`,
    () =>
      random.pick([
        `(switch-to-buffer ${buffer()})`,
        `(kill-buffer ${buffer()})`,
        "(quit-window)",
        "(previous-buffer)",
        "(next-buffer)",
      ]),
  );
}

const GEOMETRY = / \d+ \d+ (\d+) (\d+)\)/g;

/** An answer with the area of all its windows in place of their places and sizes. */
function withoutShares(answer: string): string {
  const area = [...answer.matchAll(GEOMETRY)].reduce(
    (sum, [, width, height]) => sum + Number(width) * Number(height),
    0,
  );
  return `${answer.replace(GEOMETRY, ")")} ${area}`;
}

export default {
  generate: (random) => `(fuzz-steps ${random.list(1, 8, () => step(random)).join(" ")})`,
  known: [{
    documented: "may share the room otherwise",
    shows: (form, emacs, elbatch) =>
      (form.match(/split-window|display-buffer "|pop-to-buffer/g) ?? []).length >= 2 &&
      withoutShares(emacs) === withoutShares(elbatch),
  }],
} satisfies Generator;
