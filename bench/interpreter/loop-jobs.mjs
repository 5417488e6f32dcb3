// Jobs that work an item at a time, in the form that jobs.mjs describes.

export const scalar = {
  ackermann: [
    '2 ack 200',
    'ack(2, 200)',
    'ack←{⍺=0:⍵+1 ⋄ ⍵=0:(⍺-1)∇ 1 ⋄ (⍺-1)∇ ⍺ ∇ ⍵-1}',
    'def ack(a, b):\n  return b + 1 if a == 0 else ack(a - 1, 1) if b == 0 else ack(a - 1, ack(a, b - 1))',
  ],
  euclid: [
    '+/5040 gcd¨⍳n÷50',
    'sum(gcd(5040, k) for k in range(1, n // 50 + 1))',
    'gcd←{⍵=0:⍺ ⋄ ⍵ ∇ ⍵|⍺}',
    'def gcd(a, b):\n  while b: a, b = b, a % b\n  return a',
  ],
  'float-loop': [
    'Orbit n÷10',
    'orbit(n // 10)',
    '∇x←Orbit c;i\nx←0.3\n:For i :In ⍳c\nx←3.2×x×1-x\n:EndFor\n∇',
    'def orbit(c):\n  x = 0.3\n  for i in range(c): x = 3.2 * (x * (1 - x))\n  return x',
  ],
  'insertion-sort': [
    'Insert 500↑u',
    'insert(u[:500].tolist())',
    '∇v←Insert v;i;j;x\n:For i :In ⍳≢v\nx←v[i] ⋄ j←i\n:While j>1\n:AndIf v[j-1]>x\nv[j]←v[j-1] ⋄ j-←1\n:EndWhile\nv[j]←x\n:EndFor\n∇',
    'def insert(v):\n  for i in range(len(v)):\n    x = v[i]; j = i\n    while j > 0 and v[j - 1] > x:\n      v[j] = v[j - 1]; j -= 1\n    v[j] = x\n  return v',
  ],
  'table-filling': [
    '(200↑prose)Common ¯200↑prose',
    'common(prose[:200], prose[-200:])',
    '∇z←a Common b;t;i;j\nt←(1+(≢a),≢b)⍴0\n:For i :In ⍳≢a\n:For j :In ⍳≢b\n:If a[i]=b[j]\nt[i+1;j+1]←1+t[i;j]\n:Else\nt[i+1;j+1]←t[i;j+1]⌈t[i+1;j]\n:EndIf\n:EndFor\n:EndFor\nz←⊃⌽,t\n∇',
    'def common(a, b):\n  t = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]\n  for i in range(len(a)):\n    for j in range(len(b)):\n      t[i + 1][j + 1] = 1 + t[i][j] if a[i] == b[j] else max(t[i][j + 1], t[i + 1][j])\n  return t[-1][-1]',
  ],
  'del-calls': [
    'Tree 20',
    'tree(20)',
    '∇z←Tree k\n:If k<2\nz←1\n:Else\nz←(Tree k-1)+Tree k-2\n:EndIf\n∇',
    'def tree(k):\n  return 1 if k < 2 else tree(k - 1) + tree(k - 2)',
  ],
  pairs: [
    '{a b←⍵ ⋄ b,1000|a+b}⍣(n÷20)⊢0 1',
    'pairs(n // 20)',
    '',
    'def pairs(c):\n  step = lambda p: (p[1], (p[0] + p[1]) % 1000)\n  p = (0, 1)\n  for _ in range(c): p = step(p)\n  return p',
  ],
  fold: ['{1009|⍺+31×⍵}/(n÷10)↑u', 'functools.reduce(lambda w, a: (a + 31 * w) % 1009, u[:n // 10][::-1].tolist())'],
  stack: [
    'Depths(n÷20)↑d',
    'depths(d[:n // 20].tolist())',
    '∇z←Depths v;s;x\ns←⍬ ⋄ z←0\n:For x :In v\n:If (x<50)∧0<≢s\nz+←⊃⌽s ⋄ s↓⍨←¯1\n:Else\ns,←x\n:EndIf\n:EndFor\n∇',
    'def depths(v):\n  s = []; z = 0\n  for x in v:\n    if x < 50 and len(s) > 0: z += s.pop()\n    else: s.append(x)\n  return z',
  ],
  records: [
    'Tally n÷20',
    'tally(n // 20)',
    '∇z←Tally c;s;i\ns←(sum:0 ⋄ step:3)\n:For i :In ⍳c\ns.sum+←i×s.step\n:EndFor\nz←s.sum\n∇',
    'def tally(c):\n  s = types.SimpleNamespace(sum=0, step=3)\n  for i in range(1, c + 1): s.sum += i * s.step\n  return s.sum',
  ],
  quicksort: [
    'quick 5000↑u',
    'quick(u[:5000].tolist())',
    'quick←{1≥≢⍵:⍵ ⋄ p←⊃⍵ ⋄ (∇(⍵<p)/⍵),((⍵=p)/⍵),∇(⍵>p)/⍵}',
    'def quick(v):\n  if len(v) <= 1: return v\n  p = v[0]\n  return quick([x for x in v if x < p]) + [x for x in v if x == p] + quick([x for x in v if x > p])',
  ],
};
