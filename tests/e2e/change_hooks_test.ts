import { assertEquals } from "@std/assert";
import { Scratch } from "./run-elbatch.ts";

// Emacs can crash on these, so only consistency is checked.
const SCRIPT = String.raw`;; -*- lexical-binding: t -*-
(defvar other nil)
(defun consistent-p (buffer)
  (or (not (buffer-live-p buffer))
      (with-current-buffer buffer
        (and (<= 1 (point-min) (point) (point-max) (1+ (buffer-size)))
             (progn (widen) (not (string-search "\0" (buffer-string))))
             (= (or (nth 1 (car (last (object-intervals buffer)))) (buffer-size)) (buffer-size))))))
(let ((tried 0))
  (dolist (edit '((insert "é") (delete-region 3 9) (progn (set-match-data '(3 9)) (replace-match "\\&é"))
                  (subst-char-in-region 1 11 ?c ?z) (upcase-region 2 10) (transpose-regions 1 3 6 11)
                  (translate-region 1 11 (make-string 200 ?q)) (set-text-properties 3 11 '(j 1))))
    (dolist (hook '(before-change-functions after-change-functions))
      (dolist (action '((erase-buffer) (kill-buffer) (narrow-to-region 1 1) (set-buffer other) (insert "😀")
                        (delete-region 1 2) (set-buffer-multibyte nil) (buffer-swap-text other)))
        (let ((buffer (generate-new-buffer "text")) (other (generate-new-buffer "other")) (done nil))
          (set-buffer buffer)
          (insert "Ab" (propertize "cd\néc" 'k 2) "hij")
          (add-hook hook (lambda (&rest _) (unless done (setq done t) (eval action t))) nil t)
          (unless (and (condition-case nil (progn (eval edit t) t) (elbatch-internal-error nil) (error t))
                       (consistent-p buffer) (consistent-p other))
            (print (list edit hook action)))
          (when done (setq tried (1+ tried)))))))
  (princ tried))`;

Deno.test("a change hook that pulls the text away from an edit corrupts no buffer", async () => {
  using scratch = new Scratch({ "hooks.el": SCRIPT });
  assertEquals((await scratch.run(["--batch", "-l", "hooks.el"])).stdout, "128");
});
