;;; range.el --- sets of integers, written as runs  -*- lexical-binding: t -*-

;; A range is an ascending list of numbers and runs (FIRST . LAST), or one bare run.

(defun range-normalize (range)
  "Return RANGE as a list, even if it is a bare run."
  (if (listp (cdr-safe range)) range (list range)))

(defun range-denormalize (range)
  "Return RANGE as a bare run, if it is just one."
  (if (and (consp (car range)) (null (cdr range))) (car range) range))

(defun range--runs (range)
  "Return the elements of RANGE, each as a new (FIRST . LAST)."
  (mapcar (lambda (part) (if (consp part) (cons (car part) (cdr part)) (cons part part))) (range-normalize range)))

(defun range--of-runs (runs)
  "Return the shortest range that covers RUNS, which it may change."
  (let (merged)
    (dolist (run (sort runs :key #'car))
      (if (and merged (<= (car run) (1+ (cdar merged))))
          (setcdr (car merged) (max (cdar merged) (cdr run)))
        (push run merged)))
    (mapcar (lambda (run) (if (= (car run) (cdr run)) (car run) run)) (nreverse merged))))

(defun range-compress-list (numbers)
  "Return the range of the list NUMBERS."
  (range--of-runs (range--runs numbers)))

(defun range-uncompress (ranges)
  "Return the numbers in RANGES."
  (mapcan (lambda (run) (number-sequence (car run) (cdr run))) (range--runs ranges)))

(defun range-concat (range1 range2)
  "Return the range of what is in RANGE1 or RANGE2."
  (range--of-runs (nconc (range--runs range1) (range--runs range2))))

(defalias 'range-add-list #'range-concat)

(defun range-difference (range1 range2)
  "Return the range of what is in RANGE1 but not in RANGE2."
  (let ((runs (range--runs range1)) (holes (range--runs range2)) kept)
    (while runs
      (pcase-let ((`(,first . ,last) (car runs)) (`(,from . ,to) (car holes)))
        (cond ((> first last) (pop runs))
              ((or (null holes) (< last from)) (push (pop runs) kept))
              ((< to first) (pop holes))
              (t (when (< first from) (push (cons first (1- from)) kept))
                 (setcar (car runs) (1+ to))))))
    (range--of-runs kept)))

(defalias 'range-remove #'range-difference)

(defun range-intersection (range1 range2)
  "Return the range of what is in both RANGE1 and RANGE2."
  (range-denormalize (range-difference range1 (range-difference range1 range2))))

(defun range-member-p (number ranges)
  "Return t if NUMBER is in RANGES."
  (seq-some (lambda (run) (<= (car run) number (cdr run))) (range--runs ranges)))

(defun range-list-difference (list ranges)
  "Return the numbers of the ascending LIST that are not in RANGES."
  (range-uncompress (range-difference list ranges)))

(defun range-list-intersection (list ranges)
  "Return the numbers of the ascending LIST that are in RANGES."
  (range-uncompress (range-intersection list ranges)))

(defun range-length (range)
  "Return how many numbers RANGE holds."
  (cl-loop for (first . last) in (range--runs range) sum (- last first -1)))

(defun range-map (func range)
  "Call FUNC on each number in RANGE."
  (cl-loop for (first . last) in (range--runs range)
           do (cl-loop for number from first to last do (funcall func number))))

(provide 'range)
