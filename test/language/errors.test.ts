import { transcript } from '../support/transcript';

transcript(
  'what is known about the last error',
  `
      '0'⎕EA'1 2+1 2 3'
0
      ⎕EN,⎕DMX.EN
5 5
      ⎕DMX.(EM Message)
 LENGTH ERROR  left has 2 items, right has 3
      ↑⎕DM
⍎LENGTH ERROR
¦      1 2+1 2 3
¦         ∧
      ⎕SIGNAL 0 ⋄ ⎕EN
0
      '0'⎕EA'1+1'
2
`,
);

transcript(
  'a signal arises in the caller',
  `
      check←{⍵<0:'too small'⎕SIGNAL 200 ⋄ ⍵}
      1+check ¯1
too small
¦      1+check ¯1
¦        ∧
      )SI
      ⎕EN
200
      {0::⎕DMX.(EN Message) ⋄ ⎕SIGNAL⊂('EN' 11)('Message' 'mine')}0
11  mine
      ⎕FX'f' '⎕SIGNAL 0/11' '⎕SIGNAL 3' ⋄ f
INDEX ERROR
      )SI
`,
);

transcript(
  '⎕TRAP',
  `
      ⎕FX'r←Inner' 'r←÷0'
      ⎕FX'r←Outer;⎕TRAP' '⎕TRAP←11 ''C'' ''→Failed''' 'r←Inner' '→0' 'Failed:r←⎕SI'
      Outer
 Outer
      ≢⎕TRAP
0
      ⎕TRAP←'∘11 E r←⊃⎕SI ⋄ →0' ⋄ Inner
Inner
      ⎕TRAP←(11 'S')(0 'E' '→0') ⋄ Inner
DOMAIN ERROR
      ⎕TRAP←1 'X'
DOMAIN ERROR
`,
);

transcript(
  'an error suspends a function',
  `
      ⎕FX'r←Inner n' 'r←12÷n'
      ⎕FX'r←Outer n' '' 'r←1+Inner n'
      Outer 0
DOMAIN ERROR: division by zero
Inner[1] r←12÷n
¦             ∧
      )SI
#.Inner[1]*
#.Outer[2]
      ⎕LC ⎕SI
 1 2   Inner  Outer
      n←4 ⋄ →⎕LC
4
      Outer 0
DOMAIN ERROR
      Outer 0
DOMAIN ERROR
      →
      ≢⎕LC
2
      r←9 ⋄ →0
10
      Outer 0
DOMAIN ERROR
      )RESET
      ≢⎕LC
0
      Outer 0
DOMAIN ERROR
      )CLEAR
clear ws
      ⎕NC'n'
0
`,
);

transcript(
  'a suspended dfn shows its locals, and can be mended',
  `
      f←{
          a←⍵-1
          6÷a
      }
      f 1
DOMAIN ERROR
      ⍵ a
1 0
      kept←5
      ⎕FX'f←{' 'a←⍵-1' '6÷a+2' '}'
      →⎕LC
3
      kept
5
`,
);

transcript(
  '⎕STOP and ⎕TRACE',
  `
      ⎕FX'r←f n' 'n+←1' 'r←n×2'
      2 ⎕STOP'f'
      f 1

f[2]
      n
2
      →⎕LC
4
      ⍬ ⎕STOP'f' ⋄ 1 2 ⎕TRACE'f' ⋄ f 1
 f[1]  1
 f[2]  4
4
`,
);

transcript(
  'input and output',
  `
      ⍞←'a' ⋄ ⍞←1 2 ⋄ ⎕←'b'
a1 2
b
      1+⎕
⎕:
      2×3
7
      ⌽⍞
      abc
cba
`,
);

transcript(
  'system variables refuse bad values',
  `
      ⎕IO←2
DOMAIN ERROR: ⎕IO must be 0 or 1
      ⎕CT←1
DOMAIN ERROR
      ⎕A←1
SYNTAX ERROR
      ⎕IO ⎕PP ⎕WSID
1 10  CLEAR WS
      (≢⎕TS),(≢⎕AI),(⎕WA>0),0.01≤⎕DL 0.01
7 4 1 1
`,
);

transcript(
  'past a limit, the error says so and the workspace is intact',
  `
      kept←1
      ⊂⍣1E4⊢1 2
LIMIT ERROR
      ⍎(1E4⍴'('),'1',1E4⍴')'
⍎LIMIT ERROR
      (16⍴1)⍴0
LIMIT ERROR
      1E6 1E6⍴0
WS FULL
      1E308⍉1 2
DOMAIN ERROR
      kept
1
`,
);

transcript(
  '⎕DMX forgets a trapped error when its handler ends, and ⎕EN does not',
  `
      number←{⎕DMX.EN}
      {11::number ⍵ ⋄ ÷⍵}0
11
      ⎕DMX.EN ⎕EN
0 11
      {11::({5::⎕DMX.EN ⋄ ⍵+1 2}⍳3),⎕DMX.EN ⋄ ÷⍵}0
5 11
      _←⎕FX'z←F' ':Trap 11' '÷0' ':Else' 'z←⎕DMX.EN' ':Trap 3' '⍬[1]' ':Case 3' 'z,←⎕DMX.EN' ':End' 'z,←⎕DMX.EN' ':End' 'z,←⎕DMX.EN'
      F
11 3 11 0
      _←⎕FX'z←Inner text;⎕TRAP' '⎕TRAP←5 ''E'' ''→End''' '⍎text' 'End:z←⎕DMX.EN'
      _←⎕FX'z←Outer text;⎕TRAP' 'z←⍬ ⋄ ⎕TRAP←(3 ''E'' ''→End'')(11 ''C'' ''→End'')' 'z←Inner text' 'End:z,←⎕DMX.EN'
      Outer¨'÷0' '1 2+⍳3' '⍬[1]'
 11  5 0  3 0
      ⍬[1]
INDEX ERROR
      {0::0 ⋄ ÷⍵}0 ⋄ ⎕DMX.EN
0
3
`,
);
