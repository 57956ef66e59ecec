;;; markup.el --- XML, HTML and their trees  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS in a buffer of its own, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (with-temp-buffer ,form) (error (cons '! err)))) forms)))

(require 'xml)
(require 'dom)

(defun parse-with (parser text &rest arguments)
  "Return what PARSER makes of TEXT with ARGUMENTS, or (! ERROR)."
  (with-temp-buffer
    (insert text)
    (condition-case err (apply parser nil nil arguments) (error (list '! err)))))

(defun x (text &rest arguments) (apply #'parse-with #'xml-parse-region text nil arguments))
(defun h (text &rest arguments) (apply #'parse-with #'libxml-parse-html-region text arguments))
(defun l (text &rest arguments) (apply #'parse-with #'libxml-parse-xml-region text arguments))

(defvar d '(div ((id . "a") (class . "x y")) "t" (p nil "u" (b nil "v")) (script nil "s") (p ((style . "c")) "w")))

(probe xml-parse-region
  (each
   (mapcar 'x '("" "t"
     "<?xml version=\"1.0\"?>\n<!-- c --><a b='1' c=\" x\n y  &amp;&#65;\"> t<!--c-->u<b/><![CDATA[<&]]>v<?pi x?>\r\nw&lt;&#x41;&foo;</a>\n"
     "<a/><b/>" "<a>" "<a></b>" "<a b=1/>" "<a b='1' b='2'/>" "<a>&</a>" "<a>& b;</a>" "<a>< </a>" "</a>" "<a/>x"
     "x<a/>" "<a><![CDATA[x</a>" "<a></a >" "<a><!-- </a>" "<a><![CDATA[]]></a>" "<a>&#0;&#xZ;</a>" "<a b='&foo;<'/>"
     "<a b='1'c='2'/>" "<a:b é='1'/>" "<a><b></b>x</a><!--z-->"))
   (x "<a xmlns='u' xmlns:p='v' p:x='1' y='2' xml:lang='e'><p:b/><q:c/></a>" nil t)
   (x "<a xmlns='u' xmlns:p='v' p:x='1' y='2'><p:b/></a>" nil 'symbol-qnames)
   (x "<p:a/>" nil '(("p" . "w")))))
(probe values
  (each
   (let ((xml-validating-parser t)) (x "<a>&foo;</a>"))))
(probe xml-parse-tag
  (each
   (progn (insert "<a>1</a><b/>") (goto-char 1) (list (xml-parse-tag) (point)))))
(probe xml-escape-string
  (each
   (xml-escape-string "<>&'\"é")
   (xml-escape-string "a\1")
   (xml-escape-string "a\1" t)))
(probe xml-substitute-special
  (each
   (xml-substitute-special "&lt;&#65;&foo;&amp;lt;")))
(probe xml-substitute-numeric-entities
  (each
   (xml-substitute-numeric-entities "&#65;&#x41;&lt;")))
(probe xml-get-attribute
  (each
   (xml-get-attribute '(a ((b . "1"))) 'c)))
(probe xml-get-children
  (each
   (xml-get-children '(a nil "x" (b nil) (c nil) (b nil "1")) 'b)))
(probe xml-node-name
  (each
   (xml-node-name '(("" . "a") nil))))
(probe xml-print
  (each
   (progn (xml-print '((a ((x . "<\"")) "t&" (b nil) (c nil "x") (d nil (e nil) "y" (f nil "1" "2"))) (z nil)))
     (buffer-string))
   (progn (xml-print '((a nil (b nil))) "> ") (buffer-string))
   (progn (xml-print '((a nil 1))) (buffer-string))))
(probe xml-remove-comments
  (each
   (progn (insert "a<!-- x -->b<!--") (xml-remove-comments 1 (point-max)) (buffer-string))))
(probe xml-region
  (each
   (mapcar 'l '("" "t"
     "<?xml version=\"1.0\"?>\n<a b='1' c=\" x\n y  &amp;&#65;\"> t<!--c-->u<b/> <![CDATA[<&]]>v<?pi x?>\r\nw&lt;&#x41;</a>\n"
     "<!--c--><a/><!--d-->" "<a/><b/>" "<a>" "<a>&foo;</a>" "<a>\n <b> </b>\n <c>x</c>\n</a>" "<a>x<b/> <c/> </a>"
     "<a><b/> <c/>x<d/> </a>" "<a xml:space='preserve'> <b/> </a>"
     "<p:a xmlns:p='u' xmlns='v' p:x='1' q:y='2'><q:b/></p:a>"
     "<!DOCTYPE a [<!ENTITY e 'E<b/>'><!ENTITY f 'F'>]><a x='&f;'>1&e;2&f;</a>" "<a b=''/>" "<a b='1' b='2'/>"
     "<?pi x?><a/>" " <?xml version='1.0'?><a/>" "<a><![CDATA[x]]><![CDATA[y]]></a>" "<a>\1</a>" "<a> <!--c--> </a>"
     "<!DOCTYPE a><a/>" "<a><b/>&#32;<c/></a>" "<a><b/><![CDATA[ ]]><c/></a>"))
   (l "<!--c--><a><!--d--></a>" nil t)))
(probe html-region
  (each
   (h "<!--c--><p><!--d--></p>" nil t)
   (mapcar 'h '("" " " "t" "<p>a<p>b"
     "<!DOCTYPE html>\n<html>\n<head>\n<title>T &amp; <b></title>\n<meta charset=utf-8>\n</head>\n<body>\n<div>\n <p>a <b>b</b> <i>c</i>\n</p>\n</div>\n<ul>\n<li>1\n<li>2\n</ul>\n</body>\n</html>\n"
     "<title>t</title>x" "<table><tr><td>1<td>2<tr><th>3</table>" "<table>\n<tr>\n<td> </td>\n</tr>\n</table>"
     "<INPUT Disabled a=\"\" b=c&amp;d checked B=2><br/>x</br></p>" "<script>a<b&amp;</p></script><style>x</style>"
     "&nbsp;&copy &foo; &#233;&#x1F600;&apos;&colon; & <  <3" "<b><i>x</b>y</i>" "<p>a<div>b</div>c</p>"
     "<!--c--><p>x<!--d-->" "<div/>x<span/>y" "<a href=x>1<a href=y>2" "<dl><dt>a<dd>b<dt>c</dl>"
     "<select><option>a<option>b</select>" "<section>a</section> <nav>b</nav>" "<body>a</body>b</html>c"
     "<?php x ?><p>a" "<p><![CDATA[x]]>y" "<textarea><b>x</b></textarea>" "<h1>a<p>b<h2>c" "<div><span>a</div>b"
     "<span><div>a</span>b</div>" "<video><source src=a><track>x</video>" "<pre>\n a\r\n</pre>" "<b>a<p>b"
     "<html lang=e><body class=c><body id=d>x" "<link rel=a>x<meta a=b>" "<div> </div> <div>\n</div>" "<p>a" "<a"
     "<a b='x" "<ul><li>a<ul><li>b</ul><li>c</ul>" "<head></head> x" "<br> <br> <img> <hr> <hr>"))))
(probe dom-tag
  (each
   (list (dom-tag (list d)) (dom-attributes (list d)) (dom-attr d 'id) (dom-text d) (dom-texts d) (dom-texts d "|")
     (dom-strings d) (dom-child-by-tag d 'p) (dom-by-tag d 'p) (dom-by-tag (list d) 'div) (length (dom-by-class d "y"))
     (dom-by-style d "c") (dom-search d (lambda (n) (eq (car n) 'b))) (dom-parent d (nth 2 (nth 3 d)))
     (dom-previous-sibling d (nth 3 d)) (dom-previous-sibling d (nth 2 d)) (dom-non-text-children d) (dom-node 'a)
     (dom-node 'a nil "x") (dom-ensure-node (list 'a)) (dom-ensure-node (list (list 'a))) (dom-text nil) (dom-by-tag
     nil 'a))))
(probe dom-set-attribute
  (each
   (let ((n (list 'a))) (list (dom-set-attribute n 'b "1") (dom-set-attribute n 'c "2") (dom-set-attribute n 'b "3")
     (copy-tree (dom-append-child n "x")) (copy-tree (dom-add-child-before n "y")) (copy-tree (dom-add-child-before n
     "z" (nth 3 n))) (dom-remove-attribute n 'c) (setf (dom-attr n 'b) "4") (copy-tree (dom-remove-node n (nth 2 n)))
     (dom-set-attributes n nil) n))))
(probe dom-add-child-before
  (each
   (dom-add-child-before (list 'a nil) "x" "q")))
(probe dom-pp
  (each
   (progn (dom-pp d) (buffer-string))
   (progn (dom-pp '(a ((b . "1") (c . "2")) " " (b nil) "\n") t) (buffer-string))))
(probe dom-print
  (each
   (mapcar (lambda (a) (with-temp-buffer (apply #'dom-print '(a ((b . "<\"") (checked . "") (c) (disabled)) "x<\"'" (br
     nil) (p nil (i nil) (i nil "y")) (comment nil "c") (script nil "<")) a) (buffer-string))) '(() (t) (nil t) (t t)))))
