// Kernels serve only large arrays. Each phrase must give what it gives with optimisation off, on every kind of storage.
import { expect, test } from 'vitest';
import { arenaBytesInUse } from '../../apl/array/arena';
import { machine } from '../../apl/runtime/machine';
import { startSession } from '../support/interpreter';

const SEED = Number(process.env.NABLA_TEST_SEED ?? 1);

/** Each makes items from `k`, which holds integers below 65521. */
const SORTS = {
  Booleans: '2|k',
  bytes: '¯100+200|k',
  shorts: 'k-32768',
  integers: '¯1E9+30011×k',
  'few integers': '1E6+7|k',
  floats: '¯4+k÷7919',
  'skewed floats': '(¯1*k)×1.001*k',
  'whole floats': '0.5×2×¯9+90|k',
  letters: "'ab cdé '[1+7|k]",
  symbols: "'a⍳ 😀b'[1+5|k]",
};

const PHRASES = String.raw`⌽v ⋄ ⌽m ⋄ ⊖m ⋄ ⍉m ⋄ ⍉c ⋄ 2 1 3⍉c ⋄ 1 1⍉m ⋄ ⍉t ⋄ 7⌽v ⋄ ¯5⌽m ⋄ 3⊖m ⋄ ((≢m)↑k)⌽m
v,v ⋄ v,k ⋄ v,0.5 ⋄ m,m ⋄ m⍪m ⋄ m,⊃v ⋄ v,[1.5]v ⋄ (2×n)↑v ⋄ (-2×n)↑v ⋄ 200 ¯200↑m ⋄ 3 ¯2↓m ⋄ (3×n)⍴v ⋄ (3×n)⍴⊃v ⋄ (3×n)⍴5↑v
b/v ⋄ (b×k)/⍨b ⋄ (k=3⊃k)/v ⋄ (n↑1 1)/v ⋄ (3|k)/v ⋄ (¯1+3|k)/v ⋄ 3/v ⋄ ((≢⍉m)↑b)/m ⋄ ((≢m)↑b)⌿m ⋄ 1 0 1 1 0/t ⋄ b\(+/b)↑v ⋄ ⍸b ⋄ ⍸4|k
v[i] ⋄ v[0.5×2×i] ⋄ v[i,0] ⋄ v[i,n+1] ⋄ v[i,1.5] ⋄ (9↑v)[1+9|k] ⋄ t[1+(≢t)|k;] ⋄ m[;1+9|⍳300] ⋄ t[;2] ⋄ t[i;]
{u←⍵⋄u[i]←⌽⍵⋄u}v ⋄ {u←⍵⋄u[i]←⊃⍵⋄u}v ⋄ {u←⍵⋄u[;2 4]←0⋄u}t ⋄ 0@{b}v ⋄ 0.5@{b}v ⋄ '⍝'@{b}v ⋄ ⌽@{b}v ⋄ (b/k)@{b}v
⍋v ⋄ ⍒v ⋄ v[⍋v] ⋄ v[⍒v] ⋄ ⍋t ⋄ {⍵[⍋⍵]}⍤1⊢t ⋄ {⍵[⍒⍵]}⍤1⊢m ⋄ ⍋⍤1⊢t ⋄ ({⍵[⍋⍵]}99↑v)⍸v ⋄ v[⍋v]⍸⌽v
r⍳⌽r ⋄ (20↑v)⍳v ⋄ v⍳9↑k ⋄ v∊20↑v ⋄ v∊3↑v ⋄ (9↑k)∊v ⋄ ∪r ⋄ ≠r ⋄ v~9↑v ⋄ (2↑v)⍷v ⋄ (9↑v)⍷v ⋄ (¯3↑v)⍷v ⋄ v≡⌽⌽v ⋄ v≡1⌽v
{≢⍵}⌸r ⋄ {⍺,≢⍵}⌸r ⋄ (19|k){+/⍵}⌸v ⋄ (19|k){⌈/⍵}⌸v ⋄ r{⌊/⍵}⌸k ⋄ {⊂⍵}⌸r ⋄ b⊆v ⋄ b⊂v ⋄ ∊⌽¨b⊆v ⋄ ∊(b⊆v),¨⊃v ⋄ ↑b⊆v ⋄ ⊃,/999↑b⊆v
+/(⍳11)⌽¨⊂m ⋄ ×/v k v ⋄ ⌈/v k b ⋄ ∧/b b k ⋄ +/v(1↓v) ⋄ +/t ⋄ ⌈/t ⋄ +⌿t ⋄ ⌊⌿m ⋄ +/[2]c ⋄ +\t ⋄ ⌈⍀m ⋄ 2-/v ⋄ 7+/v ⋄ ¯3+/m ⋄ 4+⌿m ⋄ 5⌈/v ⋄ {+/,⍵}⌺3 3⊢m ⋄ m÷⍤1 0⊢1+⍳≢m ⋄ m-⍤1⊢m[1;]
⌽¨w ⋄ w≡¨⌽¨w ⋄ w≡¨1⌽w ⋄ w≡¨2↑w[3] ⋄ w≡¨w[3] ⋄ w≡¨⊃v ⋄ w,¨⊃v ⋄ w,¨⌽w ⋄ (⊂2↑v),¨w ⋄ (⍳≢w),¨w ⋄ w,¨⊂⍬ ⋄ 1↓¨w ⋄ ¯2↓¨w ⋄ 2↑¨w ⋄ ¯1↑¨w~⊂0⍴v ⋄ ⊃¨w ⋄ ⊃¨w~⊂0⍴v
+/¨w ⋄ ⌈/¨w ⋄ ∧/¨w ⋄ ∨/¨w ⋄ {+/⍵='a'}¨w ⋄ {∧/⍵=⌽⍵}¨w ⋄ {(⍵≠' ')/⍵}¨w ⋄ {⍵~'a '}¨w ⋄ {⍵∊'a' 'b' 1}¨w ⋄ {⍵-+/⍵}¨w ⋄ {÷⍵}¨w ⋄ {(≢⍵)×⌊/⍵}¨w ⋄ w~¨⊂3↑v ⋄ ∊w
(20↑w)⍳w ⋄ w∊9↑w ⋄ ∪w[1+20|1100↑k] ⋄ t[⍳20;]⍳t ⋄ ∪t[1+20|1100↑k;]
w=⊃v ⋄ 2×w ⋄ 0J1+w ⋄ ¯3↑¨w ⋄ 0↑¨w ⋄ {⍵∊few}¨w ⋄ {few,⍵}¨w ⋄ {⍵×1E1}¨w ⋄ {few←0⋄{⍵,few}¨⍵}w ⋄ {⍵+÷0}¨w ⋄ (19|k){⊃⍵}⌸v ⋄ {⍵⍳⌈/⍵}⍤1⊢t ⋄ t⍳⍤1 0⊃v ⋄ {⍵-few}⍤1⊢t
{+/,⍵×3 3⍴⍳9}⌺3 3⊢m ⋄ {+/few×⍵}⌺5⊢v ⋄ {⌈/,⍵}⌺3 2⊢m ⋄ {+/,⍵}⌺(2 2⍴3 3 2 2)⊢m ⋄ 40+/v ⋄ ¯9+⌿m ⋄ ⎕UCS v ⋄ 1⎕C v ⋄ 1⎕C v~'é' ⋄ ∪5↓r ⋄ v≡(¯1↓v),⊃v
m+.×m[1;] ⋄ m[;1]+.×m ⋄ (⍉t)+.×t ⋄ (3⍴10)⊤v ⋄ 0 60 60⊤v ⋄ (8⍴2)⊤v ⋄ 10⊥⍉t ⋄ 7 1E9⊥2 2100⍴v ⋄ ¯3⊥5 2100⍴v ⋄ 2⊥1 2100⍴v ⋄ |(99↑v)∘.-99↑v ⋄ +/(v-+/v)*2`.split(
  '\n',
);

test.each(Object.entries(SORTS))('%s', (sort, items) => {
  // Enough to be in the arena, which takes more of the narrow kinds.
  const count = ['Booleans', 'bytes', 'letters'].includes(sort) ? 16_411 : 4201;
  const { run } = startSession();
  run(`n←${count} ⋄ k←65521|${SEED}+40503×65521|(⍳n)*2 ⋄ v←${items} ⋄ b←0≠3|⌊k÷7 ⋄ i←1+n|k`);
  run(
    'm←((⌊n÷67),67)⍴v ⋄ t←((⌊n÷5),5)⍴v ⋄ c←3 41 37⍴v ⋄ few←5↑v ⋄ r←(20↑v)[1+20|k] ⋄ w←1100↑(0⌈¯3+6|k)⊂v ⋄ Try←{3 5 11::⎕EN ⋄ ⍎⍵}',
  );
  const different = PHRASES.flatMap((line) => line.split(' ⋄ ')).filter((phrase) => {
    for (const name of ['plain', 'fast']) {
      machine.isOptimising = name === 'fast';
      expect(run(`${name}←Try '${phrase.replaceAll("'", "''")}'`)).toBe('');
    }
    return run('{⎕CT←0 ⋄ (plain≡fast)∧(≢,fast)=×/⍴fast}0') !== '1';
  });
  expect(different).toEqual([]);
});

test('room in the arena is used again, but never while any part of an array is alive', () => {
  const { run } = startSession();
  run(`Make←{⍵+0.5×⍳1E5}
whole←Make 1 ⋄ part←5E4↓Make 2 ⋄ pieces←(1E5⍴10↑1)⊂Make 3 ⋄ space←⎕NS'' ⋄ space.kept←⊂Make 4 ⋄ Bound←(Make 5)∘+
owned←0.5×⍳1E5 ⋄ twin←owned ⋄ owned←owned+6 ⋄ owned←owned+1`);
  const before = arenaBytesInUse();
  // This makes two gigabytes of arrays.
  run('sums←{+/Make ⍵}¨⍳2500');
  expect(arenaBytesInUse() - before).toBeLessThan(2 ** 28);
  expect(run('(whole part (∊pieces) (⊃space.kept) (Bound 0) twin owned)≡¨(Make 1)(5E4↓Make 2),Make¨3 4 5 0 7')).toBe(
    '1 1 1 1 1 1 1',
  );
});

test('a variable keeps the storage that it is packed into while an expression reads it', () => {
  const { run } = startSession();
  run("x←0.5+⍳5000 ⋄ x[1]←'a' ⋄ x[1]←1.5 ⋄ length←≢⊃x x ⋄ other←+/1⌽⌽0.25×⌽⍳5000");
  expect(run('+/x')).toBe('12505000');
});

test('⌹ solves systems that are large enough for the kernels', () => {
  const { run } = startSession();
  run('a←(9×∘.=⍨⍳61)+61 61⍴1○(⍳3721)*2 ⋄ tall←2501 4⍴1○(⍳10004)*2 ⋄ Near←{1E¯9>⌈/|,⍺-⍵}');
  expect(run('((a+.×⌹a)Near∘.=⍨⍳61),((⌹tall)+.×tall)Near∘.=⍨⍳4')).toBe('1 1');
  expect(run('(((a+.×⍳61)⌹a)Near⍳61),((tall+.×⍳4)⌹tall)Near⍳4')).toBe('1 1');
});
