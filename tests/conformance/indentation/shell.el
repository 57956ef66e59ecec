;;; shell.el --- indenting a region in the bundled modes  -*- lexical-binding: t -*-

(probe sh-blocks
  (insert "\
f() {
if a; then
b
elif c
then
d
else
e
fi
}
function g
{
for a in b \\
c; do
x
done
for path in \\
a \\
b
do
x
done
while read a
do
b
done < c
until a; do b
c
done
}
(
a
)
x=$(
a
)
y=(
a
b
)
z=(a
b)
")
  (sh-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe sh-cases
  (insert "\
case $a in
a|b)
x
;;
c) y
z
;;
(d) y ;;
# comment
e)
;;
f) y
;;
*)
x;;
esac
case a
in
b) c;;
esac
")
  (sh-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe sh-continued
  (insert "\
a b \\
c \\
d
a \\
b
a |
b |
c
a &&
b ||
c
a \\
| b \\
| c
a \\
&& b
if a &&
b; then
c
fi
if [ a ] \\
&& [ b ]; then
c
fi
A=b \\
c
a || {
b
}
a | while read b; do
c
done
echo \"a
  b\" \\
c
")
  (sh-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe sh-documents
  (insert "\
f() {
cat <<EOF
  a
EOF
b
cat <<-'X' | c
	a
	X
# comment
d
}
")
  (sh-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe sh-offset
  (insert "\
if a; then
case b in
c)
d \\
e
;;
esac
fi
")
  (sh-mode)
  (setq-local sh-basic-offset 2 indent-tabs-mode nil)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe sh-case-offsets
  (insert "\
case a in
b)
c
;;
d)
e
esac
")
  (sh-mode)
  (setq-local sh-indent-for-case-label 0 sh-indent-for-case-alt '+)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))
