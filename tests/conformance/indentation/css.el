;;; css.el --- indenting a region in the bundled modes  -*- lexical-binding: t -*-

(probe css-rules
  (insert "\
@import url(a.css);
a,
b > c
{
color: red;
margin:
0
1px;
font: a,
b;
background: url(a),
linear-gradient(a,
b);
width: calc(
1px +
2px
);
}
@media screen and (a: b),
print {
a:hover,
a:focus { color: red;
top: 0 }
b
c {
top: 0
}
}
a[x],
a::before {
--x: {
a: b;
};
grid-template-areas:
\"a b\"
\"c d\";
}
")
  (css-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe css-comments
  (insert "\
/*
* a
*/
/* a
b
*/
/*
  text
    */
a {
/* c */
top: 0; /* d
e */
/**
* x
*/
/* last */
}
/*

text

*/
/* a
      * b
 c
*/
")
  (css-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe css-offset
  (insert "\
@media x {
a {
top:
0;
}
}
")
  (css-mode)
  (setq-local css-indent-offset 2 indent-tabs-mode nil)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe scss-nesting
  (insert "\
// line
$map: (
a: 1,
b: (
c: 2
),
);
@mixin m($a,
$b) {
&:hover,
&.x {
top: #{$a};
}
@if $a {
b: c;
} @else if $b {
d: e;
}
@else {
f: g;
}
.a-#{$b} {
// c
font: {
family: x;
}
}
@include foo(
$a,
$b
);
@include bar {
a: b;
}
}
$x: 1 +
2;
@function f($a) {
@return $a +
1;
}
@each $a in b,
c {
a: b;
}
")
  (scss-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe less-css-nesting
  (insert "\
@a: 1px;
.m(@a; @b: 2) when (@a > 0) {
.n();
&:extend(.b);
.c-@{a} {
// c
top: @a;
}
}
")
  (less-css-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))
