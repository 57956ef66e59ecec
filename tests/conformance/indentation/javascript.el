;;; javascript.el --- indenting a region in the bundled modes  -*- lexical-binding: t -*-

(probe js-classes
  (insert "\
class A extends B {
#a = 1
#error = 2
#line
#pragma
#elif
#undef
#warning
#elsewhere
#iffy
#import
#defined
static b = {
c: 1
};
*gen() {
yield 1;
}
async foo(a,
b) {
x;
}
get x() { return 1; }
}
")
  (js-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe js-expressions
  (insert "\
const a = 1,
b = 2;
var c = {
d: 1
},
e = [
1
];
let f = a
? b
: c ? d
: e;
x = a
? b
: c;
x = a ?
b :
c;
foo(a)
.then(b => {
c;
})
.catch(function () {
d;
});
const g = (a) =>
a + 1;
h = async (a) =>
a;
foo(a, b =>
c);
return a &&
b;
const { i,
j } = k;
const {
l
} = m;
export const n = a +
b;
x = [
...a,
-1,
/re/,
];
a
++
b
!c
x = a
?? b;
x = a
?.b;
s = `a
  ${b}
c`;
s = 'a\\
   b';
")
  (js-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe js-statements
  (insert "\
x;
if (a)
b;
else if (c)
d;
else
e;
if (a &&
b) {
c;
}
for (var i = 0,
j = 1;
i < 1;
i++)
x;
do
x;
while (a);
do {
x;
}
while (a);
y;
switch (a) {
case 1:
case 2: {
b;
}
// c
default:
d;
}
try {
a;
}
catch (e) {
b;
}
label:
for (;;) {
}
function f(a,
b)
{
c;
}
if (a)
// c
b;
if (a)
if (b)
c;
else
d;
for await (a of b)
c;
import {
a
} from \"b\";
(function () {
a;
})();
")
  (js-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe js-comments
  (insert "\
/**
* a
*/
/*
text
*/
/* a
b */
/*
** a
*/
function f() {
/*
     * a
       b
     */
// c
}
")
  (js-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe js-settings
  (insert "\
switch (a) {
case 1:
x = a +
b;
}
foo(a,
b);
a.b()
.c()
.d();
")
  (js-mode)
  (setq-local js-indent-level 2 js-switch-indent-offset 2 js-expr-indent-offset 2 js-chain-indent t js-indent-align-list-continuation nil)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe js-tags-without-react
  (insert "\
const a = (
<div>
<b>x</b>
</div>
);
")
  (js-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe js-json-nesting
  (insert "\
{
\"a\": [
1, {\"b\": 2,
\"c\": [3,
4]},
-5
],
\"d\":
{
}
}
")
  (js-json-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))
