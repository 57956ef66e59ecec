;;; markup.el --- indenting a region in the bundled modes  -*- lexical-binding: t -*-

(probe nxml-elements
  (insert "\
<?xml version=\"1.0\"?>
<!DOCTYPE a [
<!ENTITY b \"c\">
<!ELEMENT a
(b)>
]>
<a x=\"1\"
y=\"2\">
<b
x=\"1\"
>
text
more <i>x</i>
</b>
<c><d>
<e/>
</d></c>
<p>text
more
</p>
<p>text <b>a
b</b>
c</p>
<![CDATA[
  a
 b
]]>
<f a=\"b
c\"/>
</a>
")
  (nxml-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe nxml-comments
  (insert "\
<a>
<!--
a
  b
-->
<!-- a
b
-->
<!-- a
      b -->
<!--
   a

 b
   -->
<?pi a
b
?>
</a>
")
  (nxml-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe nxml-offsets
  (insert "\
<a>
<b
c=\"d\">
<e/>
</b>
</a>
")
  (nxml-mode)
  (setq-local nxml-child-indent 4 nxml-attribute-indent 2 indent-tabs-mode nil)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe nxml-prolog
  (insert "\
<?xml version=\"1.0\"?>
<!--
  a
  -->
  <!-- b
     c -->
<!DOCTYPE a
  PUBLIC \"x\"
  \"y\">
<a
b=\"c\"/>
<!--
a
-->
")
  (nxml-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe mhtml-page
  (insert "\
<!DOCTYPE html>
<html>
<head>
<meta charset=\"utf-8\">
<style>
a {
top: 0;
}
</style>
<script>
function f() {
x;
}
</script>
</head>
<body>
<!-- a
b
-->
<ul>
<li>a
<li>b
<ul>
<li>c</li>
</ul>
</ul>
<p>a
b
<p>c<br>
d</p>
<div class=\"a\"
id=\"b\"><span>
x
</span></div>
<a
href=\"x\">y</a>
<pre>
  a
 b
</pre>
<textarea>
  a
</textarea>
<table>
<tr><td>a
<td>b
<tr>
<td>c</td>
</tr>
</table>
<dl>
<dt>a
<dd>b
<dt>c
</dl>
<div><p>
a
b</p></div>
<div><p>
a
  </p></div>
</body>
</html>
")
  (mhtml-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe mhtml-offset
  (insert "\
<div>
<img
src=\"a\">
<b>
c
</b>
</div>
")
  (mhtml-mode)
  (setq-local sgml-basic-offset 4 indent-tabs-mode nil)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))
