// Generated programs, for comparing compiled code with the evaluator. In the lists of words, a tab stands for a space.
import fc from 'fast-check';

const pick = (...lines: string[]) => fc.constantFrom(...lines.join(' ').split(' ')).map((word) => word.replaceAll('\t', ' '));
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((texts) => texts.join(''));
const number = pick('0 1 1 2 2 3 5 ¯1 0.5 127 1E10 2147483647 1E308 1.000000000000001');
const dyad = pick('+ + - × ÷ | ⌈ ⌊ = ≠ < ≥ ∧ * -⍨');

const READS = pick(
  '≢v +/v×v ⊃⌽v +/big×big+1 +/v[⍋v] 2⊃v m[2;1] p.n p.v[1] ≢w ⊃⌽w ⊃w ⊃⍴w (⍴m)[2] m[⊂1\t2] 2\t1⌷m +/¯2↑w ⎕IO',
  "≢⊃n ⊃⊃⌽n ≢⊃n[2] 1\t2⊃n (2⊃n)[1] ⎕UCS\tt[2] t[1]∊'abc' t[1]=⊃⌽t ⎕A⍳⊃t (⊃ps).n ps[2].n",
);

function expressionOver(scalars: string, calls: string, reads = READS) {
  return fc.letrec<{ any: string; few: string }>((tie) => ({
    any: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.oneof(number, pick(scalars), pick(scalars)),
      joined('(', tie('any'), ')', dyad, tie('any')),
      joined(pick('+ - × ⌊ |'), tie('any')),
      joined(pick(calls), ' ', tie('any')),
      joined(pick('v v w'), '[1+3|⌊', tie('any'), ']'),
      joined(pick('+/ -/ ⌈/ ÷/ ⊃ ⊃⌽ 2⊃ 2\t1\t3+.×'), tie('few')),
      joined('(', tie('any'), ')∊', pick('1\t2\t3 v')),
      reads,
    ),
    few: fc.oneof(
      { maxDepth: 2, depthSize: 'medium' },
      pick('v v ⍳3 (2\t0.5\t3) v[3\t1\t2] 3↑w'),
      joined('(', pick(scalars), ' ', number, ' ', pick(scalars), ')'),
      joined('(', fc.oneof(tie('few'), pick(scalars)), ')', dyad, tie('few')),
      joined(pick('⌽ - 1⌽ ¯1⌽ 1↓2, ¯3↑1, ¯1↓1,⍨'), tie('few')),
    ),
  }));
}

const GLOBALS = [
  'v←3 1 2 ⋄ w←⍳68 ⋄ p←(n:1 ⋄ v:⍳70) ⋄ p.Neg←{-⍵} ⋄ p2←(n:5 ⋄ v:1 2 ⋄ Neg:3) ⋄ ps←p p2 ⋄ m←2 2⍴1 0 ⋄ big←4200⍴1 2.5 3',
  "t←69⍴'abcd' ⋄ n←70⍴(1 2)(3 4 5) ⋄ s←s2←0 ⋄ g←7 ⋄ Half←{⍵÷2} ⋄ Same←{⍵} ⋄ Last←{⊃⌽⍵} ⋄ ⎕PP←17",
].join('\n');
const STATE = '⎕←(5↑v)(3↑w)(¯3↑w)(¯3↑t)(2↑n)(¯2↑n)m,{(≢⍵),+/(⍳≢∊⍵)×{⍵≡⍕⍵:⎕UCS ⍵ ⋄ 1E9⌊|⍵}¨∊⍵}¨s s2 w t n p.v ⋄ ⎕←p.n(+/big)';

const CHANGES = pick(
  "(a\tb)←b\ta (a\tb)←2↑v (a\tb)←⊃n (a\tb)←a,b+1 (a\tb)←1+⌽a\tb (a\tb)←i a←v b←'x' ⎕CT←0 ⎕IO←1 ⎕IO←0 ⎕ML←2 p←p2 v[1]←w[2]←i",
  'w↓⍨←¯1 w↓⍨←1 w←¯2↓w w←i↓w v←¯1↓v w,←2↑w w,←1000×i w←w,0.5 w←i,w w←1↓w,i w←v v←w w←2↓v,1 w←7@i⊢w w←0.5@2⊢w',
  'w[1,1,i]+←i (i⌷w)←0.5 w[i,i+1]←w[(i+1),i] w[1\t2]←a\t300 m[⊂1,1+2|i]←i m[⊂2\t1]+←a',
  'm⍪←i,2 m⍪←34\t2⍴v m⍪←i m,←2↑v (2⌷m)+←i m↓⍨←1 m←¯1↓m m←m⍪i\t1 m←i\t1⍪m m[1;]←a\tb',
  "t,←'x' t,←'⍝' t←t,'yz' t[i]←'é' t[2]←'⍝' t↓⍨←¯1 t←1↓t t,←⍕i t,←i",
  'n,←⊂i\t2 n←n,⊂w n←(⊂v),n n↓⍨←1 n↓⍨←¯1 n[i]←⊂v (i⊃n)←v (1\t2⊃n)←i (2\t1⊃n)+←0.5 (1⊃n),←i (2⊃n)←w n[1]+←1',
  's←⊃n s←2⊃n s←n[1] s←⊃⌽n s←⊃n[2] s←n s←1↓n s←n,1 s2←n,2 s←w,1 s2←w,2 s←1,w s2←2,w s←1↓w s←¯1↓w s←t s2←s s,←5 s←m',
  's←Same\tw a←Last\tw s←Last\tn s←Same\tn s←w+1 s←⊂v s←,v s←v+1 s←p.v p.v←w p.v←p.v,i p.new←i',
  's←1↓big s←big big←big+1 big←⌽big×i big←big,1 big←1↓big,2 s←big(big+1) s←(k:big×2).k s←5↓big+i s←0⍴⊂big+1 big←1+s←big',
);
const TARGETS = pick(
  'a← b← a+← b×← v,← v←v, v[2]← v[1+3|i]+← w[1]← m[1;2]← big[i]← a←b← (1↑v)← p.n← p.n+← p.v[2]← p.v,← w,← #.s← #.a←',
);

function statementOver(calls: string) {
  const { any, few } = expressionOver('a b i y', calls);
  const simple = fc.oneof(joined(TARGETS, any), joined(pick('v← v+← s← w,←'), few), CHANGES, CHANGES);
  return fc.oneof(
    { arbitrary: simple, weight: 5 },
    joined(':If 1<', any, '\n', simple, '\n:Else\n', simple, '\n:EndIf'),
    joined('→(2>', any, ')/2+⊃⎕LC\n', simple),
    joined(':Select ', any, '\n:CaseList 0 1 2\n', simple, '\n:Case 3\n', simple, '\n:EndSelect'),
    joined(
      pick(':For\ta\tb\t:In\t2↑n :For\ta\tb\t:InEach\tv\tv :For\ta\t:In\t2↑t :For\tb\t:In\t⍳3⌊⍴v'),
      '\n',
      simple,
      '\n:EndFor',
    ),
  );
}

const lines = (line: fc.Arbitrary<string>, most: number) =>
  fc.array(line, { minLength: 1, maxLength: most }).map((all) => all.join('\n'));
const SHOWN = `\n:Else\n⎕←↑⎕DM\n:EndTrap\n⎕←a b i\n:Trap 0\n${STATE}\n:EndTrap\n`;
const RUNS = '∇\nF 2\nF 0.5\nF 1 2\nHalf←{⍵×3}\nF 3';

/** Loops that call functions, and show the state at each turn. */
export const routines = joined(
  `${GLOBALS}\n∇F y;a;b;i\na←1 ⋄ b←y\n:For i :In ⍳4\n:Trap 0\n`,
  lines(statementOver('Half ≢ ⊢ p.Neg'), 5),
  `${SHOWN}:EndFor\n${RUNS}`,
);

/** Loops that mostly run primitives alone. */
export const tightLoops = fc.tuple(lines(statementOver('≢ ⊢'), 4), fc.nat(2)).map(([body, form]) => {
  const loop = [`:For i :In ⍳6\n${body}\n:EndFor`, `:While 6≥i←i+1\n${body}\n:EndWhile`, `i←1\nTop:\n${body}\n→(6≥i←i+1)/Top`][
    form
  ];
  return `${GLOBALS}\n∇F y;a;b;i\na←1 ⋄ b←y ⋄ i←0\n:Trap 0\n${loop}${SHOWN}${RUNS}`;
});

const HELPERS = [
  'Mean←+/÷≢ ⋄ Twice←2∘× ⋄ Both←{(⍺⍺ ⍵)+⍵⍵ ⍵} ⋄ Until←{⍵⍵ ⍵:⍵ ⋄ ∇ ⍺⍺ ⍵} ⋄ From0←{⎕IO←0 ⋄ +/⍵×⍳3} ⋄ Global←{⍵+g}',
  "'q'⎕NS'' ⋄ q.⎕IO←0 ⋄ q.g←2 ⋄ q.(Count←{g++/⍵+⍳2})",
  "∇z←{x}Limit y;k\nk←5+⎕NC'x'\n:If y>k\nz←k\n:Return\n:EndIf\n→(y<0)/Low\nz←y\n→0\nLow:z←{⍵+k}y\n∇",
  '∇z←Sum y;i;j;r\nr←⍬ ⋄ j←0\n:For i :In ⍳3\nr,←y×i\n:EndFor\nTop:r[2]+←j\n→(3>j←j+1)/Top\nz←+/r\n∇',
  '∇z←Hide g\nz←Global g\n∇',
  '∇(x y)←Swap(y x);⎕IO\n⎕IO←0\n:Select x\n:Case 1\ny+←⊃⍳2\n:EndSelect\n∇',
].join('\n');
const CALLS = [
  "Half Half ⊢ Twice Mean Global From0 Sum Limit 1\tLimit {⍵+⎕NC'⍺'} Hide q.Count #.Half p.Neg +/Swap\t1, {⍵+a} inner 2{⍺×⍵} (-,⊃∘⊢)⊃⍤⊢ Half∘Twice",
  'Half⍣2⊢ {⌊⍵÷2}⍣≡9⌊| Half\tBoth\tinner {⍵+1}Until{⍵>3}0⌈ +/{⍵+a}¨1, {⍺-⍵}/2\t3, +/÷¨0⍴ +/{÷⍵-⍵}¨0⍴ +/,1\t2∘.inner 3\tinner⍨',
  '+/inner@1⊢2, +/inner⍤0⊢2, 2(inner+-)  1\tinner⍥Half a∘inner',
]
  .join(' ')
  .replace('  ', ' ');

function dfnsWith(clauses: string) {
  const { any, few } = expressionOver('⍵ ⍵ ⍺ a g', CALLS);
  const clause = fc.oneof(joined(pick('a← a← g← a+←'), any), joined('2<', any, ':', any), joined('(a b c)←', few), pick(clauses));
  return joined(
    `${GLOBALS}\n${HELPERS}\nf←{⍺←2 ⋄ a←⍵ ⋄ r←v ⋄ inner←{⍺←1 ⋄ ⍺+⍵×a} ⋄ `,
    fc.array(clause, { maxLength: 3 }).map((all) => all.map((text) => `${text} ⋄ `).join('')),
    '⍵<1:(+/r)+',
    any,
    ' ⋄ ',
    pick('⍺∇⍵-1 a+∇⍵-1 a∇⍵-1 1+f⊢⍵-1 {a+⍵}∇⍵-1'),
    '}\ntry←{0::↑⎕DM ⋄ ⍺←⊢ ⋄ ⊢⍺ f ⍵}\ntry¨⍳4\n3 try¨0 1.5 3\ng←0.5 ⋄ ⎕CT←0\ntry¨3 (,2)\nHalf←-\ntry 3',
    "\nq.g←4 ⋄ Twice←3∘× ⋄ ⎕IO←0\ntry 2\n⎕EX'g'\ntry 1\nv ⎕IO q.⎕IO",
  );
}

/** Dfns that change only their own locals, and so can run with no frame. */
export const pureDfns = dfnsWith(
  'r,←a r[1]←⍵ r←r,⍵ (2⊃r)+←1 _←{r,←⍵ ⋄ 0}¨⍳2 _←{a+←⍵ ⋄ 0}1 ⎕IO←0 ⎕CT←1E¯10 keep←r r←Same\tr a←Last\tr'.replaceAll(' ⋄ ', '⋄'),
);

export const dfnsWithEffects = dfnsWith('v[1]←a s+←1 w,←⍵ p.n←a 11::a 0::⍵ ⎕←a');

/** Many versions of one long array, each made from an earlier one, all of which must stay as they were. */
export const versions = joined(
  'try←{0::⍵ ⋄ ⍺⍺ ⍵}\nall←,⊂',
  pick("⍳80 80⍴'ab' 80⍴(1\t2)3 300⍴(1\t2)3 40\t2⍴⍳9 0.5×⍳3000"),
  '\n',
  lines(
    joined(
      'all,←⊂',
      pick(
        '{⍵⍪1} {⍵⍪1} {2⍪⍵} {⍵⍪1E5} {(20⍴0\t1)⍪⍵} {⍵⍪20⍴0\t1} {⍵⍪2↑⍵} {(¯2↑⍵)⍪⍵} {⍵⍪⊂3\t4} {⍵⍪⊃⍕0} {1↓⍵} {¯1↓⍵} {1↓⍵⍪7} {(1↓⍵)⍪7} {x←⍵⋄x⍪←5⋄x⍪←6⋄x} {x←¯1↓⍵⋄x⍪←5⋄x↓⍨←¯1⋄x⍪←6⋄x} {x←⍵⋄x⍪←5⋄x↓⍨←1⋄(1⌷x)←9⋄x}',
      ),
      pick('try⊢ try⊢ try⍣5⊢'),
      pick('⊃⌽all ⊃⌽all ⊃¯2↑all,⍨1↑all'),
    ),
    14,
  ),
  '\n⎕PW←999 ⋄ ↑{(⍴⍵),+/(⍳≢∊⍵)×{⍵≡⍕⍵:⎕UCS ⍵ ⋄ ⍵}¨∊⍵}¨all',
);
