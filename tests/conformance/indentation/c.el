;;; c.el --- indenting a region in the bundled modes  -*- lexical-binding: t -*-

(probe c-comments
  (insert "\
/*
** two stars
** more
*/
/*
*******
* one
*/
/**
* doc
*/
/**
** doc
**/
/***
* x
*/
/* text
more
*/
/*
text
  more
*/
/*
    text
      more
*/
/* text
 * star

 * after gap
text
 * again
 */
/*   wide
more */
/* a
      ** b
      */
/*text
** b
*/
/*
 * a
   */
/*******
 text
 *******/
/*! a
b
*/
/*
 *
text
*/
/* a

b */
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-trailing-comments
  (insert "\
int a;  /* one */
        /* two */
int b;  /* one */
         /* two */
int c;  // one
        // two
        // three
int d;  /* one */

        /* two */
void f (void)
{
  x ();     /* one */
            /* two */
  y ();
  /* a */
     /* b */
}
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-blank-lines
  (insert "\
int f (void)
{
   
x;
	
}
  
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-macros
  (insert "\
#define A(x) \\
foo (x); \\
bar (x)
#define B(x) do { \\
foo (x); \\
} while (0)
#define C(x) \\
do \\
{ \\
foo (x); \\
} \\
while (0)
#define D(x) (x + \\
1)
#define E a + \\
b
#define F(x) foo (x); \\
bar (x)
#define G \\
{ 1, \\
2 }
#define H(x) { int y; \\
z; }
#define I \\
case 1: \\
case 2: \\
x
#define J(n) \\
int n (void) \\
{ \\
return 1; \\
}
#define K(n) \\
struct n { \\
int a; \\
}; \\
static int \\
n (void) \\
{ \\
return 1; \\
}
#define L(x) if (x) \\
y
#define M \\
\"a\" \\
\"b\"
#define N \\
a, \\
b, \\
c
#if a && \\
b
#endif
#if (a && \\
b)
#endif
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-backslashes
  (insert "\
#define A \\
  aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
#define B \\
  aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
#define B \\
  aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
#define B \\
  aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
#define Caaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa \\
  b
#define Caaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa \\
  b
#define D                                                  \\
  b
#define E \\
  aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa \\
  b
#define F \\
  aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa
#define G \\
\\
  \"a\\
b\" \\
  c
#define H\\
  b
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-declarations
  (insert "\
SEC(\"x\")
int f (int a)
{
}
extern int
__attribute__((a, b))
g (int a)
{
}
extern int __attribute__((a))
g (int a)
{
}
int h (int a)
DEPRECATED;
int h (int a,
int b)
DEPRECATED
MORE;
API(int) i (int a)
DEPRECATED;
API(int)
j (int a);
DECLARE(a)
DECLARE(b)
int x;
int a,
b,
*c;
static int
y = 1,
z = 2;
int q =
1 +
2;
int r = 1 +
2;
struct s
{
int a,
b;
int c
: 3;
int (*f) (int)
ATTR;
union {
int a;
} u;
}
v;
typedef struct
{
int a;
}
t;
enum e {
A,
B =
2,
C
};
enum e
{
A
};
enum { A,
B };
int t[] = {
1, 2,
{ 3,
4 },
{
5
},
[1] = {
.a = 1,
},
.b =
{
1
}
};
int t[] =
{
1
};
struct s
f (void)
{
}
struct s *f (void) {
x;
}
int
old (a, b)
int a;
char *b;
{
}
extern \"C\" {
int a;
DECLARE(a)
int b;
}
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-statements
  (insert "\
int f (void)
{
int a,
b;
int c = 1,
d = 2;
x = a
+ b;
x =
a ? b
: c;
return a
&& b;
foo (a,
b);
foo (
a,
b
);
foo (a,
bar (b,
c),
d
);
for (i = 0;
i < 1;
i++)
x;
for (i = 0,
j = 1; a; c)
;
if (a)
if (b)
c;
else
d;
else if (e)
f;
else
{
g;
}
do
x;
while (a);
do {
x;
} while (a &&
b);
switch (a)
{
case 1:
case 2: x;
y;
break;
/* c */
case 3:
{
x;
}
break;
case 4: {
x;
}
default:
/* c */
y;
}
out:
x;
if (a)
lab:
x;
FOREACH (a, b) {
x;
}
FOREACH (a, b)
{
x;
}
FOREACH (a, b)
x;
x = ({
a;
b;
});
y = (struct s) {
1,
2
};
foo (a, (struct s) {
1
});
a[1 +
2] = 3;
if (a &&
b) {
x;
} else {
y;
}
{
x;
}
struct s v = {
1
};
struct {
int a;
} w;
if (a) x; else
y;
if (a) {
} else if (b)
z;
while (a) if (b) {
x;
}
#ifdef A
if (a) {
#else
if (b) {
#endif
x;
}
}
}
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-asm
  (insert "\
void f (void)
{
asm volatile (\"a\"
\"b\"
: \"=r\" (a),
\"=r\" (b)
: \"r\" (c));
printf (\"a\"
\"b\",
c);
foo (a, /* c */
/* d */
b);
foo ( /* c */
a);
x = a /* c */
/* d */
+ b;
}
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-macro-bodies
  (insert "\
#define A \\
x = 1 + \\
2
#define A \\
a + \\
b
#define A \\
foo (a) \\
bar (b) \\
baz
#define A \\
a, \\
b
#define A \\
x; \\
y \\
z
#define A \\
x; \\
y = \\
z
#define A \\
(a) + \\
(b)
#define A \\
int x = \\
1; \\
int \\
y;
#define A a \\
b \\
c
#define A (a) ? \\
b : \\
c
#define A \\
if (a) \\
b; \\
else \\
c
#define A \\
return a + \\
b
#define A \\
{ \\
1, \\
2 \\
}
#define A { \\
1, \\
2 \\
}
#define A \\
foo (a) { \\
x; \\
}
#define A \\
.a = 1, \\
.b = 2
#define A ({ \\
x; \\
})
#define A \\
({ \\
x; \\
})
#define A \\
(__extension__ ({ \\
x; \\
}))
#define A foo ( \\
a, \\
b)
void f (void)
{
#define A \\
x; \\
y
#define B \\
a + \\
b
}
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-blocks
  (insert "\
void f (void)
{ a;
b;
if (a) { x;
y; }
if (a)
{ x;
y; }
a; b;
c;
a; if (b) {
x;
}
a; foo (b,
c); d =
1;
e;
if (a) x =
1;
if (a) x; else {
y;
}
lab: x;
y;
switch (a) {
case 1: if (a) {
x;
}
y;
case 2: x = a +
b;
lab2:
z;
}
foo (a, ({
x;
}));
if (foo ({
1
}))
x;
foo (a =
b, c +
d);
int t[] = { 1,
2 };
int t[2][2] = { {
1
}, {
2
} };
return (struct s) {
1
};
}
int a, b[] = {
1
};
static const struct s
t[] = {
1
};
struct s {
int a;
} t[] = {
1
};
struct s {
int a;
} t[] =
{
1
};
int t[] = {
A (1)
B (2)
\"a\"
\"b\",
1 +
2,
.x =
3,
};
struct s { int a;
int b; };
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-attributes
  (insert "\
int h (int a)
A
B
C;
int h (int a) A
B;
int h (int a) A (1)
B (2);
int h (int a)
A (1)
B (2);
extern int h (int a)
__attribute__ ((a))
__attribute__ ((b));
extern int __attribute__((a))
g (int a);
__attribute__((a))
int g (int a);
static __attribute__((a)) int
g (int a);
int
M(a)
g (int a);
API(int)
g (int a);
extern API(int)
g (int a);
static API(int) *
g (int a);
M(a) M(b)
int x;
M(a)
M(b)
M(c)
int x;
BEGIN
int g (int a)
A;
typedef int (*f) (int)
A;
int (*f)
(int);
int f
(int);
struct s {
M(a)
int b;
int f (int)
A;
};
")
  (c-mode)
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-nested-calls
  (insert "\
void f(void)
{
if ((p = malloc (
a)) == NULL)
x;
foo(bar(
a));
foo(x, bar(
a),
b);
if (foo(
a))
x;
x = foo(
a,
b
);
foo(a,
b
);
foo(a,
bar(
c));
}
")
  (c-mode)
  (c-set-style "linux")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-gnu
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "gnu")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-kr
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "k&r")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-bsd
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "bsd")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-stroustrup
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "stroustrup")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-linux
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "linux")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-ellemtel
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "ellemtel")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-python
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "python")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-awk
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "awk")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-style-user
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "user")
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))

(probe c-own-offsets
  (insert "\
int
f (a)
int a;
{
if (a)
{
switch (a) {
case 1:
{
g (
a,
b
);
}
}
}
out:
/* c */
return 0;
}
int t[] =
{
1
};
")
  (c-mode)
  (c-set-style "linux") (setq-local c-basic-offset 4) (c-set-offset 'case-label '+) (c-set-offset 'label [1])
  (indent-region (point-min) (point-max))
  (substring-no-properties (buffer-string)))
