import { transcript } from '../support/transcript';

transcript(
  'references',
  `
      a←⎕NS⍬ ⋄ b←a ⋄ b.x←1 ⋄ a.x
1
      a
#.[Namespace]
      ⎕←'util.text'⎕NS''
#.util.text
      util.text.## util.## util.text.⎕THIS
 #.util  #  #.util.text
      a.(y z)←2 3 ⋄ a.(x+y×z)
7
      a.v←⍳3 ⋄ a.v[2]←0 ⋄ a.v,←9 ⋄ (1↑a.v)←5 ⋄ a.v
5 0 3 9
      a.x a.y←8 9 ⋄ a.x a.y
8 9
      a.⎕DF'mine' ⋄ a
mine
      a.nothing
VALUE ERROR: nothing is not defined
      n←1 ⋄ n.x
DOMAIN ERROR: what stands before a dot must be a namespace
`,
);

transcript(
  'a function runs in its own namespace',
  `
      s←(k:10) ⋄ k←1 ⋄ s.⎕IO←0
      s.⎕FX'r←Add y' 'r←k+y'
      s.Add¨1 2
11 12
      add←s.Add ⋄ add 0
10
      (s.⍳2),⍳2
0 1 1 2
      s.{k×⍵}2
20
      s.⍎'k' ⋄ 's'⍎'k'
10
10
      s.Twice←{⍺⍺ ⍺⍺ ⍵} ⋄ {k+⍵}s.Twice 0
2
      {⍵.k←5 ⋄ #.made←⍵.Add 1}s ⋄ made
6
      ⎕PATH←'s' ⋄ Add 2
7
`,
);

transcript(
  'arrays of references',
  `
      all←(n:1)(n:2)(n:3)
      all.n
1 2 3
      all.n←4 5 6 ⋄ all.n+←1 ⋄ all[2].n
6
      all.m←0 ⋄ all.(n m)
 5 0  6 0  7 0
      all.⎕FX⊂'r←Plus y' 'r←n+y'
      all.Plus 10 20 30
15 26 37
      all.n←1 2
LENGTH ERROR
      (⊃all).Plus 1
6
`,
);

transcript(
  'scripts',
  `
      :Namespace stats
          ⎕IO←0
          first←Mean⍳3
          ∇r←Mean y
          r←(sum y)÷≢y
          ∇
          sum←{+/⍵}
          :Namespace inner
              up←##.first
          :EndNamespace
      :EndNamespace
      stats.first stats.inner.up ⎕IO
1 1 1
      ≢⎕SRC stats
11
      held←stats ⋄ ⎕FIX':Namespace stats' 'v←2' ':EndNamespace' ⋄ held.⎕NL ¯2 ¯3
 v
      (⎕FIX':Namespace' 'v←3' ':EndNamespace').v
3
      ⎕←2 ⎕FIX'f←{⍵}' '∇g' '∇'
 f  g
`,
);

transcript(
  'the current namespace',
  `
      's'⎕NS''
      )CS s
#.s
      here←⎕THIS ⋄ here
#.s
      ⎕CS # ⋄ ⎕NC's.here' 'here'
9.1 0
      ⎕FX'r←Visit' '⎕CS s' 'r←⎕THIS' ⋄ Visit ⋄ ⎕THIS
#.s
#
`,
);

transcript(
  'copying and merging',
  `
      x←1 ⋄ f←{x} ⋄ s←⎕NS,¨'xf' ⋄ s.x←2 ⋄ (f 0),s.f 0
1 2
      t←⎕NS s(y:3) ⋄ t.x←4 ⋄ t.(x y),s.x
4 3 2
`,
);

transcript(
  'classes of names',
  `
      v←1 ⋄ s←⎕NS⍬ ⋄ f←{⍵} ⋄ t←+/ ⋄ o←{⍺⍺ ⍵} ⋄ ⎕FX,⊂'g'
      ⎕NC↑'v' 's' 'f' 'o' 'no' '1x'
2 9 3 4 0 ¯1
      ⎕NC,¨'fgt'
3.2 3.1 3.3
      ⎕NL 3
f
g
t
      'gv'⎕NL-⍳9
 g  v
      )fns
f  g  t
      )VARS
v
      )Ops
o
      )OBS
s
      ⎕←⎕EX'f' 'no' '1x'
1 1 0
      )ERASE g missing
not found missing
      ⎕NL ¯3
 t
      (⎕SIZE'v')>⎕SIZE'no'
1
`,
);

transcript(
  'functions as text',
  `
      ⎕←⎕FX'r←f y' ' r←y ⍝ same'
f
      ⎕NR'f'
  r←f y   r←y ⍝ same
      ⍴⎕CR'f'
2 11
      vr←⎕VR'f' ⋄ or←⎕OR'f' ⋄ ⎕EX'f' ⋄ ⎕FX vr ⋄ f 1
1
      ⎕EX'f' ⋄ ⎕FX or ⋄ f 2
2
      ⊃⎕AT'f'
1 1 0
      d←{⍵} ⋄ e←d ⋄ ⎕CR'e'
 e←{⍵}
      ⎕←⎕FX'1 2' 'x'
1
      ⍴⎕CR'no'
0 0
`,
);

transcript(
  'variables by name',
  `
      s←() ⋄ s ⎕VSET('a' 1)('bc' 'text')
      s ⎕VGET'bc'
text
      s ⎕VGET'a'('none' 7)
1 7
      s ⎕VGET ¯2
  a  1   bc  text
      ⎕VSET(⍪'pq')(1 2) ⋄ p q
1 2
      ⎕VGET'none'
VALUE ERROR
`,
);

transcript(
  'a function knows the namespace that it was called from',
  `
      'a'⎕NS'' ⋄ 'b'⎕NS''
      a.from←{⊃⎕RSI} ⋄ a.named←{⊃⎕NSI} ⋄ b.relay←{⊢#.a.from ⍵}
      (a.from 0),(b.(#.a.from 0)),b.relay 0
 #  #.b  #.b
      b.(#.a.named 0)
#.b
`,
);
