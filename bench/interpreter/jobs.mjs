// Each job is [APL, Python], as a user of each would write it. A third and a fourth item are definitions that they need.

export const data = [
  `u←65521|(⍳n)×40503
r←u÷65521 ⋄ q←⌽r ⋄ d←100|u ⋄ bits←r<0.3
side←⌊n*0.5 ⋄ grid←side side⍴r ⋄ rows←(n÷10)10⍴d
prose←'etaoinshrdlu   '[1+15|65521|u×u]
names←(⌊n÷20)↑' '(≠⊆⊢)prose`,
  `u = np.arange(1, n + 1) * 40503 % 65521
r = u / 65521; q = r[::-1].copy(); d = u % 100; bits = r < 0.3
side = int(n ** 0.5); grid = r[:side * side].reshape(side, side); rows = d.reshape(n // 10, 10)
prose = ''.join(np.array(list('etaoinshrdlu   '))[u * u % 65521 % 15])
names = prose.split()[:n // 20]`,
];

export const array = {
  polynomial: ['1+r×2+r×3+r×4', '1 + r * (2 + r * (3 + r * 4))'],
  variance: ['(+/(r-(+/r)÷≢r)*2)÷≢r', 'r.var()'],
  'square-root': ['(r+q)*0.5', 'np.sqrt(r + q)'],
  exponential: ['*-r', 'np.exp(-r)'],
  sine: ['1○r', 'np.sin(r)'],
  rounding: ['⌊0.5+100×r', 'np.floor(0.5 + 100 * r)'],
  clamp: ['0.2⌈0.8⌊r', 'np.clip(r, 0.2, 0.8)'],
  maximum: ['⌈/r', 'r.max()'],
  'running-maximum': ['⌈\\r', 'np.maximum.accumulate(r)'],
  differences: ['¯2-/r', 'np.diff(r)'],
  'moving-sum': ['7+/d', "np.convolve(d, np.ones(7, int), 'valid')"],
  count: ['+/(d>10)∧d<60', 'np.count_nonzero((d > 10) & (d < 60))'],
  where: ['⍸bits', 'np.flatnonzero(bits) + 1'],
  compress: ['bits/d', 'd[bits]'],
  replicate: ['(3|d)/u', 'np.repeat(u, d % 3)'],
  gather: ['r[1+u]', 'r[u]'],
  amend: ['0@{⍵>0.5}r', 'np.where(r > 0.5, 0, r)'],
  reverse: ['⌽r', 'r[::-1].copy()'],
  catenate: ['r,q', 'np.concatenate((r, q))'],
  unique: ['∪u', 'u[np.sort(np.unique(u, return_index=True)[1])]'],
  'grade-floats': ['⍒r', "np.argsort(-r, kind='stable') + 1"],
  'sort-integers': ['u[⍋u]', 'np.sort(u)'],
  bins: ['(0.01×⍳99)⍸r', "np.searchsorted(0.01 * np.arange(1, 100), r, 'right')"],
  histogram: ['{≢⍵}⌸(¯1+⍳100),d', 'np.bincount(d) + 1'],
  'row-maxima': ['⌈/rows', 'rows.max(1)'],
  'row-scans': ['+\\rows', 'rows.cumsum(1)'],
  'scale-rows': ['grid÷⍤1 0+/grid', 'grid / grid.sum(1)[:, None]'],
  'grade-rows': ['⍋rows', 'np.lexsort(rows.T[::-1]) + 1'],
  'sort-each-row': ['{⍵[⍋⍵]}⍤1⊢rows', 'np.sort(rows, 1)'],
  'matrix-vector': ['grid+.×side↑r', 'grid @ r[:side]'],
  'least-squares': ['(1E4↑q)⌹1E4 5⍴r×r', 'np.linalg.lstsq((r * r)[:50000].reshape(10000, 5), q[:10000], rcond=None)[0]'],
  distances: ['|(side↑r)∘.-side↑q', 'np.abs(r[:side, None] - q[:side])'],
  digits: ['(5⍴10)⊤u', 'u // 10 ** np.arange(4, -1, -1)[:, None] % 10'],
  blur: ['{+/,⍵}⌺3 3⊢grid', 'sum(np.pad(grid, 1)[a:a + side, b:b + side] for a in range(3) for b in range(3))'],
  find: ["+/'on'⍷prose", "prose.count('on')"],
  'word-lookup': [
    'names⍳⌽names',
    'places(names)',
    '',
    'def places(w):\n  at = {}\n  for i, x in enumerate(w): at.setdefault(x, i + 1)\n  return [at[x] for x in reversed(w)]',
  ],
  'word-grade': ['⍋names', '[i + 1 for i in sorted(range(len(names)), key=names.__getitem__)]'],
  'word-join': ["≢∊names,¨' '", "len(''.join([w + ' ' for w in names]))"],
  'word-reverse': ['names≡¨⌽¨names', '[w == w[::-1] for w in names]'],
};
