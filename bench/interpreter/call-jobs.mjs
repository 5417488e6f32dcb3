// Dfns, recursion and operators that call a function for each item, in the form that jobs.mjs describes.

export const calls = {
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
  pairs: [
    '{a b←⍵ ⋄ b,1000|a+b}⍣(n÷20)⊢0 1',
    'pairs(n // 20)',
    '',
    'def pairs(c):\n  step = lambda p: (p[1], (p[0] + p[1]) % 1000)\n  p = (0, 1)\n  for _ in range(c): p = step(p)\n' +
      '  return p',
  ],
  fold: ['{1009|⍺+31×⍵}/(n÷10)↑u', 'functools.reduce(lambda w, a: (a + 31 * w) % 1009, u[:n // 10][::-1].tolist())'],
  quicksort: [
    'quick 5000↑u',
    'quick(u[:5000].tolist())',
    'quick←{1≥≢⍵:⍵ ⋄ p←⊃⍵ ⋄ (∇(⍵<p)/⍵),((⍵=p)/⍵),∇(⍵>p)/⍵}',
    'def quick(v):\n  if len(v) <= 1: return v\n  p = v[0]\n' +
      '  return quick([x for x in v if x < p]) + [x for x in v if x == p] + quick([x for x in v if x > p])',
  ],
  'mutual-recursion': [
    '+/even¨⍳300',
    'sum(even(k) for k in range(1, 301))',
    'even←{⍵=0:1 ⋄ odd ⍵-1}\nodd←{⍵=0:0 ⋄ even ⍵-1}',
    'def even(k): return 1 if k == 0 else odd(k - 1)\ndef odd(k): return 0 if k == 0 else even(k - 1)',
  ],
  hanoi: [
    '15 hanoi 1 2 3',
    'hanoi(15, 1, 2, 3)',
    'hanoi←{⍺=0:0 ⋄ a b c←⍵ ⋄ 1+((⍺-1)∇ a c b)+(⍺-1)∇ c b a}',
    'def hanoi(k, a, b, c):\n  return 0 if k == 0 else 1 + hanoi(k - 1, a, c, b) + hanoi(k - 1, c, b, a)',
  ],
  queens: [
    '7 queens ⍬',
    'queens(7, [])',
    'queens←{⍺=≢⍵:1 ⋄ far←⌽⍳≢⍵ ⋄ free←(⍳⍺)~⍵,(⍵+far),⍵-far ⋄ 0=≢free:0 ⋄ +/⍺ ∇¨(⊂⍵),¨free}',
    'def queens(size, placed):\n  if len(placed) == size: return 1\n' +
      '  free = [c for c in range(size) if all(c != p and abs(c - p) != len(placed) - i for i, p in enumerate(placed))]\n' +
      '  return sum(queens(size, placed + [c]) for c in free)',
  ],
  'binary-search': [
    '+/(3×⍳1000)∘search¨5000↑u',
    'searches(list(range(3, 3001, 3)), u[:5000].tolist())',
    'search←{v←⍺ ⋄ x←⍵ ⋄ 1{⍺≥⍵:⍺ ⋄ m←⌊(⍺+⍵)÷2 ⋄ v[m]<x:(m+1)∇ ⍵ ⋄ ⍺ ∇ m}≢v}',
    'def search(v, x):\n  low, high = 1, len(v)\n  while low < high:\n    m = (low + high) // 2\n' +
      '    if v[m - 1] < x: low = m + 1\n    else: high = m\n  return low\n' +
      'def searches(v, all): return sum(search(v, x) for x in all)',
  ],
  merge: [
    '(2×⍳5000)merge 3×⍳5000',
    'merge(list(range(2, 10001, 2)), list(range(3, 15001, 3)))',
    'merge←{⍬{a b←⍵ ⋄ 0=≢a:⍺,b ⋄ 0=≢b:⍺,a ⋄ (⊃a)≤⊃b:(⍺,⊃a)∇(1↓a)b ⋄ (⍺,⊃b)∇ a(1↓b)}⍺ ⍵}',
    'def merge(a, b):\n  z = []; i = j = 0\n  while i < len(a) and j < len(b):\n' +
      '    if a[i] <= b[j]: z.append(a[i]); i += 1\n    else: z.append(b[j]); j += 1\n  return z + a[i:] + b[j:]',
  ],
  trees: [
    'total grow 13',
    'total(grow(13))',
    'grow←{⍵=0:⍬ ⋄ ⍵(∇ ⍵-1)(∇ ⍵-1)}\ntotal←{0=≢⍵:0 ⋄ (⊃⍵)+(∇ 2⊃⍵)+∇ 3⊃⍵}',
    'def grow(k): return () if k == 0 else (k, grow(k - 1), grow(k - 1))\n' +
      'def total(t): return 0 if len(t) == 0 else t[0] + total(t[1]) + total(t[2])',
  ],
  mandelbrot: [
    '+/,(¯2+0.06×⍳40)∘.escape ¯1+0.05×⍳40',
    'sum(escape(-2 + 0.06 * a, -1 + 0.05 * b) for a in range(1, 41) for b in range(1, 41))',
    'escape←{a b←⍺ ⍵ ⋄ 0{x y←⍵ ⋄ (⍺=50)∨4<+/⍵×⍵:⍺ ⋄ (⍺+1)∇(a+(x×x)-y×y)(b+2×x×y)}0 0}',
    'def escape(a, b):\n  x = y = k = 0\n' +
      '  while k < 50 and x * x + y * y <= 4: x, y, k = a + (x * x - y * y), b + 2 * x * y, k + 1\n  return k',
  ],
  'fixed-points': [
    '+/root¨⍳n÷200',
    'sum(root(k) for k in range(1, n // 200 + 1))',
    'root←{⍵{0.5×⍵+⍺÷⍵}⍣≡1}',
    'def root(a):\n  x = 1\n  while True:\n    y = 0.5 * (x + a / x)\n    if abs(y - x) <= 1e-14 * y: return y\n    x = y',
  ],
  power: [
    '{1009|1+⍵×⍵}⍣(n÷10)⊢2',
    'iterate(n // 10)',
    '',
    'def iterate(c):\n  x = 2\n  for _ in range(c): x = (1 + x * x) % 1009\n  return x',
  ],
  'user-operator': [
    '{⍵+3}while{⍵<n÷10}0',
    'repeat_while(lambda x: x + 3, lambda x: x < n / 10, 0)',
    'while←{⍵⍵ ⍵:∇ ⍺⍺ ⍵ ⋄ ⍵}',
    'def repeat_while(step, test, x):\n  while test(x): x = step(x)\n  return x',
  ],
  trains: ['(⌈/-+/÷≢)¨↓(n÷100)4⍴d', '[max(v) - sum(v) / len(v) for v in d[:n // 25].reshape(-1, 4).tolist()]'],
  primality: [
    '+/prime¨1+⍳n÷200',
    'sum(prime(k) for k in range(2, n // 200 + 2))',
    'prime←{k←⍵ ⋄ {k<⍵×⍵:1 ⋄ 0=⍵|k:0 ⋄ ∇ ⍵+1}2}',
    'def prime(k):\n  f = 2\n  while f * f <= k:\n    if k % f == 0: return 0\n    f += 1\n  return 1',
  ],
  'fizz-buzz': [
    '≢∊say¨⍳n÷50',
    "len(''.join([say(k) for k in range(1, n // 50 + 1)]))",
    "say←{0=15|⍵:'FizzBuzz' ⋄ 0=3|⍵:'Fizz' ⋄ 0=5|⍵:'Buzz' ⋄ ⍕⍵}",
    "def say(k): return 'FizzBuzz' if k % 15 == 0 else 'Fizz' if k % 3 == 0 else 'Buzz' if k % 5 == 0 else str(k)",
  ],
  palindromes: ['+/{⍵≡⌽⍵}∘⍕¨⍳n÷50', 'sum(s == s[::-1] for s in map(str, range(1, n // 50 + 1)))'],
  digits: ['+/{+/(10⊥⍣¯1⊢⍵)*2}¨⍳n÷100', 'sum(sum(int(c) ** 2 for c in str(k)) for k in range(1, n // 100 + 1))'],
  'error-guards': [
    '+/inverse¨(n÷100)↑d',
    'sum(inverse(x) for x in d[:n // 100].tolist())',
    'inverse←{11::¯1 ⋄ ÷10|⍵}',
    'def inverse(x):\n  try: return 1 / (x % 10)\n  except ZeroDivisionError: return -1',
  ],
  permutations: [
    '≢orders⍳7',
    'len(orders(list(range(7))))',
    'orders←{1=≢⍵:,⊂⍵ ⋄ all←⍵ ⋄ ⊃,/{⍵,¨orders all~⍵}¨⍵}',
    'def orders(v):\n  return [v] if len(v) == 1 else [[x] + p for x in v for p in orders([y for y in v if y != x])]',
  ],
  memoised: [
    'chains n÷200',
    'chains(n // 200)',
    'chains←{known←⍵⍴0 ⋄ steps←{⍵=1:1 ⋄ ⍵>≢known:1+∇ next ⍵ ⋄ 0<known[⍵]:known[⍵] ⋄ ⊢known[⍵]←1+∇ next ⍵} ⋄ ⌈/steps¨⍳⍵}\n' +
      'next←{2|⍵:1+3×⍵ ⋄ ⍵÷2}',
    'def chains(c):\n  known = [0] * (c + 1)\n  next = lambda k: 1 + 3 * k if k % 2 else k // 2\n  def steps(k):\n' +
      '    if k == 1: return 1\n    if k > c: return 1 + steps(next(k))\n    if known[k] == 0: known[k] = 1 + steps(next(k))\n' +
      '    return known[k]\n  return max(steps(k) for k in range(1, c + 1))',
  ],
  'fold-of-states': [
    '⊃{(1009|⍺+⊃⌽⍵),1↑⍵}/((n÷50)↑u),⊂0 1',
    'functools.reduce(lambda w, a: ((a + w[1]) % 1009, w[0]), u[:n // 50][::-1].tolist(), (0, 1))',
  ],
  'word-scores': ["{+/'aeiou'∊⍨⍵}¨20000↑names", "[sum(c in 'aeiou' for c in word) for word in names[:20000]]"],
  divisors: ['{+/0=(⍳⍵)|⍵}¨⍳500', '[sum(k % f == 0 for f in range(1, k + 1)) for k in range(1, 501)]'],
  counting: [
    'thirds n÷50',
    'thirds(n // 50)',
    'thirds←{state.seen←0 ⋄ _←{0=3|⍵:state.seen+←1 ⋄ 0}¨⍳⍵ ⋄ state.seen}\nstate←()',
    'state = types.SimpleNamespace()\ndef thirds(c):\n  state.seen = 0\n  def visit(k):\n    if k % 3 == 0: state.seen += 1\n' +
      '  for k in range(1, c + 1): visit(k)\n  return state.seen',
  ],
};
