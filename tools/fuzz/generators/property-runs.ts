/** Changes of properties, compared with the bounds of each run and the order of its property list. */
import { fillHoles, type Generator } from "../generator.ts";

const STEPS = [
  "(put-text-property %r %P)",
  "(add-text-properties %r (list %P 'm 1))",
  "(set-text-properties %r (list 'n 1 %P))",
  "(set-text-properties %r nil)",
  "(remove-text-properties %r (list %P))",
  "(add-face-text-property %r 'link %f)",
  "(delete-region %r)",
  "(progn (goto-char %p) (insert %s))",
  "(progn (goto-char %p) (insert-and-inherit %s))",
  "(progn (set-match-data (sort (list %r) #'<)) (replace-match %s t))",
  "(insert (buffer-substring %r))",
  "(insert (concat (buffer-substring %r) %s (propertize (buffer-substring %r) %P)))",
];
const PROPERTIES = ["'k 1", "'k 2", "'face 'bold", "'j 1", "'rear-nonsticky t", "'front-sticky t"];

export default {
  generate(random) {
    const position = (): string => `(min (point-max) ${random.integer(1, 9)})`;
    const step = (): string =>
      fillHoles(random.pick(STEPS), {
        p: position,
        r: () => `${position()} ${position()}`,
        f: () => random.pick(["nil", "t"]),
        P: () => random.pick(PROPERTIES),
        s: () => random.chance() ? `(propertize "xy" ${random.pick(PROPERTIES)})` : '"z"',
      });
    return `(progn (insert "abcdefg") ${
      random.list(1, 5, step).join(" ")
    } (object-intervals (current-buffer)))`;
  },
} satisfies Generator;
