// Where compiled code is likeliest to differ from the evaluator: scope, sharing, one-item arrays, and errors on a quick path.
import { afterEach, expect, test } from 'vitest';
import { startSession } from '../support/interpreter';
import { heat } from '../../apl/compile/hot';

const usualThreshold = heat.threshold;
afterEach(() => void (heat.threshold = usualThreshold));

const SETUP = `g←5 ⋄ Reads←{⍵+g} ⋄ once←{0::↑⎕DM ⋄ ⊢⍺⍺ ⍵} ⋄ try←{⍺⍺ once¨6⍴⊂⍵}
∇z←Hide g
z←Reads g
∇
∇z←Nested way;v;i;kept
v←(1 2)(3 4) ⋄ z←⍬
:For i :In ⍳4
(1 1⊃v)←i
:Select way
:Case 1 ⋄ kept←⊃v
:Case 2 ⋄ kept←1⊃v
:Case 3 ⋄ kept←v[1]
:Case 4 ⋄ kept←⊃v[1]
:Case 5 ⋄ kept←⌽v
:Else ⋄ kept←v
:EndSelect
z,←⊂kept
:EndFor
∇`;

const CASES = `
{a←1 ⋄ g←{a+⍵} ⋄ x←g ⍵ ⋄ a←10 ⋄ x,g ⍵}try 1
{f←{g+⍵} ⋄ x←f ⍵ ⋄ g←10 ⋄ x,f ⍵}try 1
{f←{⍵+1} ⋄ x←f ⍵ ⋄ f←{⍵+2} ⋄ x,f ⍵}try 1
{⍺←⊢ ⋄ ⍺-⍵}try 3
{a←⍳5 ⋄ b←a ⋄ a[2]←⍵ ⋄ a b}try 3
{a←⍳5 ⋄ a[1]←0 ⋄ b←a ⋄ a[2]←⍵ ⋄ a b}try 3
{a←⍳5 ⋄ a[1]←0 ⋄ g←a∘+ ⋄ a[2]←⍵ ⋄ g 0}try 9
{a←⍳5 ⋄ a[1]←0 ⋄ {a[2]←9 ⋄ ⍵}a}try 9
{a←⍳5 ⋄ a[1]←0 ⋄ ({a[2]←9 ⋄ ⍵}0)+a}try 9
{a←⍳5 ⋄ a,←1 ⋄ s←⍴a ⋄ b←-a ⋄ a,←2 ⋄ s(⍴b)b}try 9
{a←⍳5 ⋄ a,←1 ⋄ b←a=a ⋄ a,←2 ⋄ c←⌽a ⋄ a,←3 ⋄ b c}try 9
{a←'ab' ⋄ a,←'c' ⋄ b←⊂a ⋄ a,←'d' ⋄ b a}try 9
{x←⍵ ⋄ x+←1 ⋄ x ⍵}try 1 2
{⍵:1 ⋄ 0}try 2
{⍵:1 ⋄ 0}try ,1
{⍵+1 2:1 ⋄ 0}try 2
{(⍴⍵)=1:1 ⋄ 0}try ,2
{a b←⍵ ⋄ a}try 1 2 3
{a b←⍵ ⋄ a b}try ,7
{(a b)c←⍵ ⋄ a b c}try (1 2)3
{+/1E308 1E308×⍵ 1}try 1
{⌊/⍵ 2÷0 1}try 0
{⊃⌽⍵}try ⍬
{⊃⍵[1]}try (1 2)3
{⊃⍵[⍬]}try 'ab'
{1↑⍴⍵}try 3
{⍵∊1 2 3}try 1+1E¯15
{⍵∊'abc'}try 1
{⎕ML←3 ⋄ ⊃⍵}try (1 2)(3 4)
{⎕IO←2 ⋄ ⍳⍵}try 2
{⎕IO ⎕ML←0 1 ⋄ ⍳⍵}try 2
{{⍵+1}⍣¯1⊢⍵}try 2
{(2∘×)⍣¯1⊢⍵}try 2
{{⍺+⍵}/⍵}try ⍬
{{⍺,⍵}\\⍵}try 1 2 3
{{⍺,≢⍵}⌸⍵}try 1 2 1
{z←1 ⋄ {z+≢⍵}⌸⍵}try 1 2 1
{z←1 ⋄ {z++/⍵}⌺3⊢⍵}try 1 2 1
{1 2{⍺×⍵}.{⍺+⍵}⍵}try 3 4
{{-⍵}@{2|⍵}⍵}try 3 4
{10{⍺+⍵}@1⊢⍵}try 3 4
{2{⍺-⍵}/⍵}try 3 4 6
{{⍺-⍵}/[1]⍵}try 2 2⍴⍳4
{⍵{⍺⍺+⍵}1}try 4
{⍵+undefined}try 4
{⍵>0:1}try 0
{x←⍵}try 0
{1+{x←⍵}⍵}try 0
{⍵=0:0 ⋄ 1+∇ ⍵-1}try 100
{⍵.x+1}try (x:3)
{⍵.x+1}try (x:3)(x:4)
{⍵.x+1}try (y:3)
{x←8 ⋄ ⍵.x}try #
{⍵.x 1}try (x:-)
{0=⎕NC'⍺':1 ⋄ 2}try 0
{⍺←- ⋄ ⎕NC'⍺'}try 0
{⍵×0J1 2}try 2
{-0×⍵ 1}try ¯1
{÷⌊/(⍵×0),1}try ¯1
{3 0↓⍵}try 1 2
{0↑⍵ 1}try 1
{¯2⌽⍵ 1}try 2
{0↓⍵ 1}try 2
{2↑⍵}try ,2
{(,2)⍴⍵+⍳1}try 2
{⍴(,⍵)+⍳1}try 2
{⍴⍴⊃,⍵}try 2
{m←2 2⍴⍳4 ⋄ m[⊂⍵],⍴m[1;1 2]}try 2 1
{v←⍳4 ⋄ v[1]←0 ⋄ v[,⍵]←5 ⋄ v[⍵ ⍵]←1 2 ⋄ v[⊂,1]←7 ⋄ v}try 2
{v←(1 2)(3 4) ⋄ (1 1⊃v)←0 ⋄ w←⊃v ⋄ (1 1⊃v)←⍵ ⋄ v w}try 9
{v←(1 2)(3 4) ⋄ (1 1⊃v)←0 ⋄ w←1⌷v ⋄ (1 1⊃v)←⍵ ⋄ v w}try 9
{v←(1 2)(3 4) ⋄ (1 1⊃v)←0 ⋄ w←⌽v ⋄ (1 1⊃v)←⍵ ⋄ v w}try 9
{v←(1 2)(3 4) ⋄ (1 1⊃v)←0 ⋄ v[2]←v[1] ⋄ (1 1⊃v)←⍵ ⋄ v}try 9
{v←(1 2)(3 4) ⋄ (1 1⊃v)←0 ⋄ v,←v ⋄ (1 1⊃v)←⍵ ⋄ v}try 9
{v←(1 2)(3 4) ⋄ (1 1⊃v)←0 ⋄ w←{⊃⍵}v ⋄ (1 1⊃v)←⍵ ⋄ v w}try 9
Hide try 1
{g←2 ⋄ Reads ⍵}try 1
{+/(⍵×⍵)+÷⍵}¨try 2(⍳5000)(¯9+⍳5000)
Nested¨try ⍳6
`;

test.each(CASES.trim().split('\n'))('%s', (line) => {
  const plain = startSession({ isOptimising: false }).run(`${SETUP}\n${line}`);
  for (const threshold of [1, 5]) {
    heat.threshold = threshold;
    expect(startSession().run(`${SETUP}\n${line}`)).toBe(plain);
  }
});
