;;; smie-layout.el --- motion and indentation by a grammar  -*- lexical-binding: t -*-

(defun edited (text form)
  "Evaluate FORM on TEXT, where ¦ stands for point, in a new buffer; return the value and the text."
  (with-temp-buffer
    (insert text)
    (goto-char (point-min))
    (search-forward "¦")
    (delete-char -1)
    (let* ((kill-ring nil) (last-command nil) (this-command nil) (inhibit-message t)
           (value (condition-case failure (eval form t) (error failure))))
      (list (and (not (markerp value)) value)
            (concat (buffer-substring-no-properties (point-min) (point)) "¦"
                    (buffer-substring-no-properties (point) (point-max)))))))

(defun use-syntax (&rest entries) (set-syntax-table (make-syntax-table)) (while entries (modify-syntax-entry (pop entries) (pop entries))))

(require 'smie)

(defvar sample-grammar
  (smie-prec2->grammar
   (smie-bnf->prec2
    '((id)
      (inst ("begin" insts "end") ("if" exp "then" inst "else" inst) ("if" exp "then" inst) (id ":=" exp)
            ("case" exp "of" arms "esac") (exp))
      (insts (insts ";" insts) (inst))
      (arms (arms "|" arms) (id "=>" inst))
      (exp (exp "+" exp) (exp "*" exp) (exp "^" exp) (exp "-" exp) ("not" exp) (exp "!"))
      (exps (exps "," exps) (exp)))
    '((assoc ";")) '((assoc ",")) '((assoc "|")) '((nonassoc "then") (nonassoc "else"))
    '((assoc "+") (left "-") (assoc "*") (right "^") (nonassoc "not") (nonassoc "!")))))

(defun sample-mode (&rest rules)
  "Indent by the sample grammar and RULES, each ((KIND TOKEN) . FORM)."
  (use-syntax ?# "<" ?\n ">" ?+ "." ?* "." ?- "." ?= "." ?| "." ?> ".")
  (setq-local comment-start "#" comment-start-skip "#+ *" indent-tabs-mode nil parse-sexp-ignore-comments t)
  (smie-setup sample-grammar (lambda (kind token) (eval (cdr (assoc (list kind token) rules)) t))))

(defun columns ()
  "Return the column that each line after the first would get."
  (goto-char (point-min))
  (let (columns)
    (while (= (forward-line) 0)
      (back-to-indentation)
      (push (save-excursion (smie-indent-calculate)) columns)
      (end-of-line))
    (nreverse columns)))

(defun without-level (stop)
  "Return STOP, from `smie-forward-sexp', without the level's number, which depends on the solver."
  (and stop (cons (and (car stop) t) (cdr stop))))

(probe sexp-motion
  (list (edited "case\n   v\n   of a => begin a\n¦   ; a\n end\n | b\n   =>\n   bb\n;\nbb\n   esac" '(progn (sample-mode) (without-level (smie-backward-sexp '"begin"))))
        (edited "case\nv\n of a =>\n begin a\n   ;\nbb end\n   |\nb =¦> bb + a\n esac" '(progn (sample-mode) (without-level (smie-backward-sexp 'halfsexp))))
        (edited "  case\nv\n   of a =>\n begin\n a\n   ;\n   a ;\n f\nbb a end | b\n   =>\n begin bb\n - bb\n;\n ( a\n) end\n¦ esac" '(progn (sample-mode) (without-level (smie-backward-sexp 'nil))))
        (edited "  case\n v of a => begin\n x := bb\n ; if\na\n   then bb\n end | b\n   => if\nbb *¦ bb then\nbb\n; bb\n esac" '(progn (sample-mode) (without-level (smie-forward-sexp 'halfsexp))))
        (edited "begin\n¦   x := a + a\n ; if\n   a then\n bb ;\n a end" '(progn (sample-mode) (without-level (smie-forward-sexp 'nil))))
        (edited "begin if\n   bb then bb ; begin¦\nbb\n   ; bb\nend\n end" '(progn (sample-mode) (without-level (smie-forward-sexp '"+"))))
        (edited "if\nn¦ot\n   bb - a then\n x :=\n a !\n   else\n x := a\n   ; a" '(progn (sample-mode) (without-level (smie-forward-sexp 'nil))))
        (edited "case v of a =>\na | b => bb\n¦esac" '(progn (sample-mode) (without-level (smie-backward-sexp '";"))))
        (edited " ¦ case\n   v\n   of a => bb |\n   b\n=> a esac" '(progn (sample-mode) (without-level (smie-backward-sexp 'halfsexp))))
        (edited "case\nv of a\n => if\n a\n   then bb\n else a |\n   b¦ =>\n if\n a\n then bb else a\n   esac" '(progn (sample-mode) (without-level (smie-backward-sexp '"end"))))
        (edited "case\nv of\n a\n =>\n begin\nbb ; a\n e¦nd\n | b\n   =>\nbb\n ^ a esac" '(progn (sample-mode) (without-level (smie-forward-sexp 'halfsexp))))
        (edited "case\n v\nof\n   a =>\ng( bb\n, bb ) |\n ¦b\n=> x :=\na esac" '(progn (sample-mode) (without-level (smie-backward-sexp 'nil))))))

(probe commands
  (list (edited "case\n v\nof\n   a =>\ng( bb\n, bb ) |\n ¦b\n=> x :=\na esac" '(progn (sample-mode) (ignore (smie-down-list -1))))
        (edited "begin case\nv¦\n   of\n a => a |\nb =>\n a\n   esac ;\nif bb then bb\n end" '(progn (sample-mode) (ignore (up-list))))
        (edited "begin case v\n of a\n   =>\n bb |\n ¦  b\n   =>\n a\n esac ; a\n;\na end" '(progn (sample-mode) (ignore (up-list))))
        (edited "  case\nv\nof a\n=> begin a ; bb end\n| b =>\nx\n¦:= a esac" '(progn (sample-mode) (ignore (smie-down-list -1))))
        (edited "case v\n of\na =>\nif bb\n then a else bb\n|\n¦   b\n =>\n bb\n; bb esac" '(progn (sample-mode) (ignore (forward-sexp))))
        (edited "  case v of\na => ( a\n) | b =>\nif\n   a ¦then a else\n   bb\nesac" '(progn (sample-mode) (ignore (forward-sexp))))
        (edited "if\n   f a\n¦   bb\nthen\nx\n := bb\nelse\n if\n   bb\nthen\n bb else\na" '(progn (sample-mode) (ignore (up-list))))
        (edited "  case\nv\nof\na\n=>\n   a\n|\nb =>\n   a\n   es¦ac" '(progn (sample-mode) (ignore (backward-sexp))))
        (edited "case\n   v\n   of a => begin a\n¦   ; a\n end\n | b\n   =>\n   bb\n;\nbb\n   esac" '(progn (sample-mode) (ignore (smie-down-list -1))))
        (edited "  begin\n a ; ¦bb\n end" '(progn (sample-mode) (ignore (backward-sexp))))
        (edited "ca¦se v of\na =>\nbb +\n bb - bb\n-\n   bb |\n b => x := bb esac" '(progn (sample-mode) (ignore (up-list))))
        (edited "  if a then\n¦ g( a ,\nbb\n ) else\ncase\n   v of a => a | b\n=> a esac" '(progn (sample-mode) (ignore (smie-close-block))))))

(probe default-indentation
  (list (edited "case\n v\nof\n   a =>\ng( bb\n, bb ) |\n ¦b\n=> x :=\na esac" '(progn (sample-mode) (columns)))
        (edited "  case\nv\nof\na\n=>\n   a\n|\nb =>\n   a\n   es¦ac" '(progn (sample-mode) (columns)))
        (edited "  begin bb\n¦ ;\nbb end" '(progn (sample-mode) (columns)))
        (edited "  begin\n a ; ¦bb\n end" '(progn (sample-mode) (columns)))
        (edited "  begin\n   x :=\n begin a\n ;\n ¦bb end ; if a !\nthen begin\nbb\n; a\nend\n   end" '(progn (sample-mode) (columns)))
        (edited "begin case\nv¦\n   of\n a => a |\nb =>\n a\n   esac ;\nif bb then bb\n end" '(progn (sample-mode) (columns)))
        (edited "  case\nv\nof a\n=> begin a ; bb end\n| b =>\nx\n¦:= a esac" '(progn (sample-mode) (columns)))
        (edited "¦if bb then\nbb else\n   bb" '(progn (sample-mode) (columns)))
        (edited "case\nv of\n a\n =>\n begin\nbb ; a\n e¦nd\n | b\n   =>\nbb\n ^ a esac" '(progn (sample-mode) (columns)))
        (edited "case v\n of\na =>\nif bb\n then a else bb\n|\n¦   b\n =>\n bb\n; bb esac" '(progn (sample-mode) (columns)))
        (edited "  if\n   (\n a ) then case\n   v of a => bb\n| b\n=> a\n   esac\n else\nif a¦ then a else\n   a" '(progn (sample-mode) (columns)))
        (edited "  case\nv\n   of a =>\n begin\n a\n   ;\n   a ;\n f\nbb a end | b\n   =>\n begin bb\n - bb\n;\n ( a\n) end\n¦ esac" '(progn (sample-mode) (columns)))))

(probe basic-offsets
  (list (edited "begin case\nv¦\n   of\n a => a |\nb =>\n a\n   esac ;\nif bb then bb\n end" '(progn (sample-mode '((:elem basic) . 3) '((:elem args)) '((:list-intro ":=") . t) '((:close-all ")"))) (columns)))
        (edited "  case\nv\n   of a =>\n begin\n a\n   ;\n   a ;\n f\nbb a end | b\n   =>\n begin bb\n - bb\n;\n ( a\n) end\n¦ esac" '(progn (sample-mode '((:elem basic) . 3) '((:elem args) . 1) '((:list-intro "(") . t) '((:close-all ")") . t)) (columns)))
        (edited "if\n   f a\n¦   bb\nthen\nx\n := bb\nelse\n if\n   bb\nthen\n bb else\na" '(progn (sample-mode '((:elem basic) . 3) '((:elem args)) '((:list-intro "then") . t) '((:close-all ")") . t)) (columns)))
        (edited "  begin\n   x :=\n bb\n; x\n  ¦ := if\nbb\n then a\n end" '(progn (sample-mode '((:elem basic) . 3) '((:elem args)) '((:list-intro "then") . t) '((:close-all ")"))) (columns)))
        (edited "  case\n v of a => begin\n x := bb\n ; if\na\n   then bb\n end | b\n   => if\nbb *¦ bb then\nbb\n; bb\n esac" '(progn (sample-mode '((:elem basic) . 3) '((:elem args)) '((:list-intro "(") . t) '((:close-all ")"))) (columns)))
        (edited "  if a then\n¦ g( a ,\nbb\n ) else\ncase\n   v of a => a | b\n=> a esac" '(progn (sample-mode '((:elem basic) . 3) '((:elem args) . 1) '((:list-intro "") . t) '((:close-all ")"))) (columns)))
        (edited "case\nv\n of a =>\n begin a\n   ;\nbb end\n   |\nb =¦> bb + a\n esac" '(progn (sample-mode '((:elem basic) . 3) '((:elem args) . 1) '((:list-intro "(") . t) '((:close-all ")"))) (columns)))
        (edited "  begin\n a ; ¦bb\n end" '(progn (sample-mode '((:elem basic) . 3) '((:elem args) . 1) '((:list-intro ":=") . t) '((:close-all ")") . t)) (columns)))
        (edited "  if\n   (\n a ) then case\n   v of a => bb\n| b\n=> a\n   esac\n else\nif a¦ then a else\n   a" '(progn (sample-mode '((:elem basic) . 3) '((:elem args) . 1) '((:list-intro "") . t) '((:close-all ")") . t)) (columns)))
        (edited "case\n   v\n   of a => begin a\n¦   ; a\n end\n | b\n   =>\n   bb\n;\nbb\n   esac" '(progn (sample-mode '((:elem basic) . 3) '((:elem args) . 1) '((:list-intro "(") . t) '((:close-all ")") . t)) (columns)))
        (edited "case v of a =>\na | b => bb\n¦esac" '(progn (sample-mode '((:elem basic) . 3) '((:elem args) . 1) '((:list-intro "(") . t) '((:close-all ")") . t)) (columns)))
        (edited "begin\n¦   x := a + a\n ; if\n   a then\n bb ;\n a end" '(progn (sample-mode '((:elem basic) . 3) '((:elem args)) '((:list-intro "(") . t) '((:close-all ")") . t)) (columns)))))

(probe offset-rules
  (list (edited "if\n   f a\n¦   bb\nthen\nx\n := bb\nelse\n if\n   bb\nthen\n bb else\na" '(progn (sample-mode '((:before "then") progn (smie-rule-sibling-p) 2)) (columns)))
        (edited "  begin bb\n¦ ;\nbb end" '(progn (sample-mode '((:before "end") . -1)) (columns)))
        (edited "case\n v\nof\n   a =>\ng( bb\n, bb ) |\n ¦b\n=> x :=\na esac" '(progn (sample-mode '((:before "case") . 1)) (columns)))
        (edited "case v of a =>\na | b => bb\n¦esac" '(progn (sample-mode '((:before "a") progn (smie-rule-parent-p "x") 1)) (columns)))
        (edited "ca¦se v of\na =>\nbb +\n bb - bb\n-\n   bb |\n b => x := bb esac" '(progn (sample-mode '((:before "+") progn (smie-rule-parent-p "x") 1)) (columns)))
        (edited "case\nv of\n a\n =>\n begin\nbb ; a\n e¦nd\n | b\n   =>\nbb\n ^ a esac" '(progn (sample-mode '((:after "=>") . 0)) (columns)))
        (edited "case\n   v\n   of a => begin a\n¦   ; a\n end\n | b\n   =>\n   bb\n;\nbb\n   esac" '(progn (sample-mode '((:before "bb") quote (column . 7))) (columns)))
        (edited " ¦ case\n   v\n   of a => bb |\n   b\n=> a esac" '(progn (sample-mode '((:before "v") progn (smie-rule-parent-p "x") 1)) (columns)))
        (edited "case\nv\n of a =>\n begin a\n   ;\nbb end\n   |\nb =¦> bb + a\n esac" '(progn (sample-mode '((:after "a") progn (smie-rule-parent-p "x") 1)) (columns)))
        (edited "case\nv of a\n => if\n a\n   then bb\n else a |\n   b¦ =>\n if\n a\n then bb else a\n   esac" '(progn (sample-mode '((:after "bb") . 0)) (columns)))
        (edited "if\nn¦ot\n   bb - a then\n x :=\n a !\n   else\n x := a\n   ; a" '(progn (sample-mode '((:before "x") . 1)) (columns)))
        (edited "  begin\n a ; ¦bb\n end" '(progn (sample-mode '((:before ";") . 2)) (columns)))))

(probe parent-rules
  (list (edited "  begin\n   x :=\n begin a\n ;\n ¦bb end ; if a !\nthen begin\nbb\n; a\nend\n   end" '(progn (sample-mode '((:before "end") smie-rule-parent)) (columns)))
        (edited "  begin\n   x :=\n bb\n; x\n  ¦ := if\nbb\n then a\n end" '(progn (sample-mode '((:before ":=") smie-rule-separator :before)) (columns)))
        (edited "case\n v\nof\n   a =>\ng( bb\n, bb ) |\n ¦b\n=> x :=\na esac" '(progn (sample-mode '((:before "case") smie-rule-parent 1)) (columns)))
        (edited "begin\n¦   x := a + a\n ; if\n   a then\n bb ;\n a end" '(progn (sample-mode '((:after "a") smie-rule-parent 1)) (columns)))
        (edited "¦if bb then\nbb else\n   bb" '(progn (sample-mode '((:before "bb") smie-rule-parent)) (columns)))
        (edited "  case\n v of a\n =>\nif\n bb then a\n   else\n a ¦| b =>\n   begin\n a ;\n   bb\nend\nesac" '(progn (sample-mode '((:before "else") smie-rule-parent 1)) (columns)))
        (edited "  begin\n a ; ¦bb\n end" '(progn (sample-mode '((:before ";") smie-rule-parent 1)) (columns)))
        (edited "case\nv of a\n => if\n a\n   then bb\n else a |\n   b¦ =>\n if\n a\n then bb else a\n   esac" '(progn (sample-mode '((:after "bb") smie-rule-separator :after)) (columns)))
        (edited "begin if\n   bb then bb ; begin¦\nbb\n   ; bb\nend\n end" '(progn (sample-mode '((:before "bb") smie-rule-separator :after)) (columns)))
        (edited "  case\nv\nof\na\n=>\n   a\n|\nb =>\n   a\n   es¦ac" '(progn (sample-mode '((:before "of") smie-rule-parent 1)) (columns)))
        (edited "  i¦f bb\n then bb else\nbb" '(progn (sample-mode '((:before "else") smie-rule-parent)) (columns)))
        (edited " ¦ case\n   v\n   of a => bb |\n   b\n=> a esac" '(progn (sample-mode '((:before "v") smie-rule-separator :before)) (columns)))))

(probe rule-predicates
  (list (edited "  if\n   (\n a ) then case\n   v of a => bb\n| b\n=> a\n   esac\n else\nif a¦ then a else\n   a" '(progn (sample-mode '((:after "=>") and (smie-rule-parent-p "if" "begin" ";" "(") '(column . 9))) (columns)))
        (edited "case\n v\nof\n   a =>\ng( bb\n, bb ) |\n ¦b\n=> x :=\na esac" '(progn (sample-mode '((:before "case") and (smie-rule-sibling-p) '(column . 9))) (columns)))
        (edited "  case\n v of a\n =>\nif\n bb then a\n   else\n a ¦| b =>\n   begin\n a ;\n   bb\nend\nesac" '(progn (sample-mode '((:before "else") and (smie-rule-parent-p "if" "begin" ";" "(") '(column . 9))) (columns)))
        (edited "case\nv of a\n => if\n a\n   then bb\n else a |\n   b¦ =>\n if\n a\n then bb else a\n   esac" '(progn (sample-mode '((:after "bb") and (smie-rule-parent-p "if" "begin" ";" "(") '(column . 9))) (columns)))
        (edited "case\n   v\n   of a => begin a\n¦   ; a\n end\n | b\n   =>\n   bb\n;\nbb\n   esac" '(progn (sample-mode '((:before "bb") and (smie-rule-sibling-p) '(column . 9))) (columns)))
        (edited " ¦ case\n   v\n   of a => bb |\n   b\n=> a esac" '(progn (sample-mode '((:before "v") and (smie-rule-bolp) '(column . 9))) (columns)))
        (edited "  begin\n   x :=\n bb\n; x\n  ¦ := if\nbb\n then a\n end" '(progn (sample-mode '((:before ":=") and (smie-rule-bolp) '(column . 9))) (columns)))
        (edited "begin case\nv¦\n   of\n a => a |\nb =>\n a\n   esac ;\nif bb then bb\n end" '(progn (sample-mode '((:before "|") and (smie-rule-bolp) '(column . 9))) (columns)))
        (edited "  case v of\na => ( a\n) | b =>\nif\n   a ¦then a else\n   bb\nesac" '(progn (sample-mode '((:before "else") and (smie-rule-bolp) '(column . 9))) (columns)))
        (edited "  begin\n a ; ¦bb\n end" '(progn (sample-mode '((:before ";") and (smie-rule-prev-p "a" "then" ")") '(column . 9))) (columns)))
        (edited "if\nn¦ot\n   bb - a then\n x :=\n a !\n   else\n x := a\n   ; a" '(progn (sample-mode '((:before "x") and (smie-rule-parent-p "if" "begin" ";" "(") '(column . 9))) (columns)))
        (edited "  if a then\n¦ g( a ,\nbb\n ) else\ncase\n   v of a => a | b\n=> a esac" '(progn (sample-mode '((:after ")") and (smie-rule-bolp) '(column . 9))) (columns)))))

(probe comment-lines
  (list (edited "if\n  #c\n   a\n ¦ #c\n then\n bb ; # c\na" '(progn (sample-mode) (columns)))
        (edited "begin bb ;\n  #c\n   a¦ end" '(progn (sample-mode) (columns)))
        (edited "¦a" '(progn (sample-mode) (columns)))
        (edited "x :=\n# c\n   if a then¦ bb # c\nelse bb" '(progn (sample-mode) (columns)))
        (edited "begin bb ; a en¦d" '(progn (sample-mode) (columns)))
        (edited "bb\n ¦  -\n\nbb ^\n   bb" '(progn (sample-mode) (columns)))
        (edited "if bb\n# c\n then bb else\nbb ; if bb\n# c\nthen a ¦else a" '(progn (sample-mode) (columns)))
        (edited "if\na th¦en a" '(progn (sample-mode) (columns)))
        (edited "bb\n;\n#¦ c\nbb" '(progn (sample-mode) (columns)))
        (edited "x\n# c\n   ¦:= bb" '(progn (sample-mode) (columns)))
        (edited "i¦f a then bb\n  #c\nelse bb" '(progn (sample-mode) (columns)))
        (edited "if a\n +\n\n a # c\n   then # c\na # c\n + a el¦se\n# c\n if\n\na\n# c\n then bb\n   else # c\n   a" '(progn (sample-mode) (columns)))))
