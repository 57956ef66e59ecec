;;; python.el --- indenting a region in the bundled modes  -*- lexical-binding: t -*-

(probe python-strings
  (insert "\
def f():
    \"\"\"Doc
a
b
  c

d
        e
\"\"\"
    x = \"\"\"
a
  b
\"\"\"
    y = {
      'a': \"\"\"
          b
          \"\"\",
  'c': 1,
  'd': 2,
    }
    z = foo(\"\"\"
  a
\"\"\",
b)
    z = foo(
  \"\"\"
 a
\"\"\",
b
)
")
  (python-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe python-brackets
  (insert "\
x = [
      1,
2,

        3,
4,
# c
5]
x = foo(a,
b, [
c
],
d)
def f(
a,
b
) -> (
c
):
    pass
if (a and
b):
    pass
if (
a
):
    pass
for a in foo(
b):
    pass
x = {
\"a\":
1,
}
x = [  # c
1
]
")
  (python-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe python-backslashes
  (insert "\
x = a + \\
b + \\
c
if a and \\
b:
    pass
for a in b, \\
c, \\
d:
    pass
for a in \\
c:
    pass
with a as b, \\
c as d:
    pass
x = a.b \\
.c \\
.d
from a import b, \\
c
def f():
    return a \\
+ b
    assert a, \\
b
while a(b,
c) and \\
d:
    pass
")
  (python-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe python-blocks
  (insert "\
class A:
    a = 1, 'Continue'
    b = 2
    c = 2
    def f(self):
    x = 1
    if a:
    b
    else:
    c
    try:
            a
    except B:
      c
    # comment
        d
    match a:
        case 1:
        b
        case 2:
        c
@dec
def g(): pass
x = 1
")
  (python-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))
