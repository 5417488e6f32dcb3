// Loops in ∇ functions, in the form that jobs.mjs describes.

export const loops = {
  'float-loop': [
    'Orbit n÷10',
    'orbit(n // 10)',
    '∇x←Orbit c;i\nx←0.3\n:For i :In ⍳c\nx←3.2×x×1-x\n:EndFor\n∇',
    'def orbit(c):\n  x = 0.3\n  for i in range(c): x = 3.2 * (x * (1 - x))\n  return x',
  ],
  'insertion-sort': [
    'Insert 500↑u',
    'insert(u[:500].tolist())',
    '∇v←Insert v;i;j;x\n:For i :In ⍳≢v\nx←v[i] ⋄ j←i\n:While j>1\n:AndIf v[j-1]>x\nv[j]←v[j-1] ⋄ j-←1\n:EndWhile\nv[j]←x\n' +
      ':EndFor\n∇',
    'def insert(v):\n  for i in range(len(v)):\n    x = v[i]; j = i\n    while j > 0 and v[j - 1] > x:\n' +
      '      v[j] = v[j - 1]; j -= 1\n    v[j] = x\n  return v',
  ],
  'table-filling': [
    '(200↑prose)Common ¯200↑prose',
    'common(prose[:200], prose[-200:])',
    '∇z←a Common b;t;i;j\nt←(1+(≢a),≢b)⍴0\n:For i :In ⍳≢a\n:For j :In ⍳≢b\n:If a[i]=b[j]\nt[i+1;j+1]←1+t[i;j]\n:Else\n' +
      't[i+1;j+1]←t[i;j+1]⌈t[i+1;j]\n:EndIf\n:EndFor\n:EndFor\nz←⊃⌽,t\n∇',
    'def common(a, b):\n  t = [[0] * (len(b) + 1) for _ in range(len(a) + 1)]\n  for i in range(len(a)):\n' +
      '    for j in range(len(b)):\n      t[i + 1][j + 1] = 1 + t[i][j] if a[i] == b[j] else max(t[i][j + 1], t[i + 1][j])\n' +
      '  return t[-1][-1]',
  ],
  'del-calls': [
    'Tree 20',
    'tree(20)',
    '∇z←Tree k\n:If k<2\nz←1\n:Else\nz←(Tree k-1)+Tree k-2\n:EndIf\n∇',
    'def tree(k):\n  return 1 if k < 2 else tree(k - 1) + tree(k - 2)',
  ],
  stack: [
    'Depths(n÷20)↑d',
    'depths(d[:n // 20].tolist())',
    '∇z←Depths v;s;x\ns←⍬ ⋄ z←0\n:For x :In v\n:If (x<50)∧0<≢s\nz+←⊃⌽s ⋄ s↓⍨←¯1\n:Else\ns,←x\n:EndIf\n:EndFor\n∇',
    'def depths(v):\n  s = []; z = 0\n  for x in v:\n    if x < 50 and len(s) > 0: z += s.pop()\n    else: s.append(x)\n' +
      '  return z',
  ],
  records: [
    'Tally n÷20',
    'tally(n // 20)',
    '∇z←Tally c;s;i\ns←(sum:0 ⋄ step:3)\n:For i :In ⍳c\ns.sum+←i×s.step\n:EndFor\nz←s.sum\n∇',
    'def tally(c):\n  s = types.SimpleNamespace(sum=0, step=3)\n  for i in range(1, c + 1): s.sum += i * s.step\n' +
      '  return s.sum',
  ],
  sieve: [
    'Sieve n÷20',
    'sieve(n // 20)',
    '∇z←Sieve c;p;i;j\np←c⍴1 ⋄ p[1]←0 ⋄ i←2\n:While c≥i×i\n:If p[i]\nj←i×i\n:Repeat\np[j]←0 ⋄ j+←i\n:Until j>c\n:EndIf\n' +
      'i+←1\n:EndWhile\nz←+/p\n∇',
    'def sieve(c):\n  p = [1] * (c + 1); p[0] = p[1] = 0; i = 2\n  while i * i <= c:\n    if p[i]:\n' +
      '      for j in range(i * i, c + 1, i): p[j] = 0\n    i += 1\n  return sum(p)',
  ],
  'digit-sums': [
    'DigitSums n÷50',
    'digit_sums(n // 50)',
    '∇z←DigitSums c;k\nz←0\nOuter:→(c=0)/0\nk←c ⋄ c←c-1\nInner:z←z+10|k\n→(0<k←⌊k÷10)⍴Inner\n→Outer\n∇',
    'def digit_sums(c):\n  z = 0\n  for k in range(c, 0, -1):\n    while k > 0: z += k % 10; k //= 10\n  return z',
  ],
  'state-machine': [
    'Machine(n÷20)↑prose',
    'machine(prose[:n // 20])',
    "∇z←Machine text;c;gaps;vowels;others\ngaps←vowels←others←0\n:For c :In text\n:Select c\n:Case ' '\ngaps+←1\n" +
      ":CaseList 'aeiou'\nvowels+←1\n:Else\nothers+←1\n:EndSelect\n:EndFor\nz←gaps vowels others\n∇",
    "def machine(text):\n  gaps = vowels = others = 0\n  for c in text:\n    if c == ' ': gaps += 1\n" +
      "    elif c in 'aeiou': vowels += 1\n    else: others += 1\n  return gaps, vowels, others",
  ],
  tokenise: [
    '≢Tokens(n÷20)↑prose',
    'len(tokens(prose[:n // 20]))',
    "∇z←Tokens text;c;word\nz←⍬ ⋄ word←''\n:For c :In text\n:If ~c∊' ,.'\nword,←c\n:ElseIf 0<≢word\nz,←⊂word ⋄ word←''\n" +
      ':EndIf\n:EndFor\n∇',
    "def tokens(text):\n  z = []; word = ''\n  for c in text:\n    if c not in ' ,.': word += c\n" +
      "    elif len(word) > 0: z.append(word); word = ''\n  return z",
  ],
  cipher: [
    '⎕UCS 3 Shift(n÷20)↑prose',
    "np.frombuffer(shift(3, prose[:n // 20]).encode(), 'u1')",
    "∇z←by Shift text;i\nz←''\n:For i :In ⍳≢text\n:If text[i]=' '\nz←z,' '\n:Else\nz←z,⎕UCS 97+26|by+(⎕UCS text[i])-97\n" +
      ':EndIf\n:EndFor\n∇',
    "def shift(by, text):\n  z = ''\n  for c in text: z += ' ' if c == ' ' else chr(97 + (by + ord(c) - 97) % 26)\n" +
      '  return z',
  ],
  numerals: [
    '≢Numerals n÷50',
    'len(numerals(n // 50))',
    "∇z←Numerals c;i\nz←''\n:For i :In ⍳c\nz,←(⍕i),', '\n:EndFor\n∇",
    "def numerals(c):\n  z = ''\n  for i in range(1, c + 1): z += str(i) + ', '\n  return z",
  ],
  'breadth-first': [
    'Reach n÷50',
    'reach(n // 50)',
    '∇far←Reach c;queue;at;next\nfar←c⍴¯1 ⋄ far[1]←0 ⋄ queue←,1\n:While 0<≢queue\nat←⊃queue ⋄ queue←1↓queue\n' +
      ':For next :In 1+c|at×2 3 5\n:If far[next]<0\nfar[next]←far[at]+1 ⋄ queue,←next\n:EndIf\n:EndFor\n:EndWhile\n∇',
    'def reach(c):\n  far = [-1] * (c + 1); far[1] = 0; queue = collections.deque([1])\n  while queue:\n' +
      '    at = queue.popleft()\n    for to in [1 + at * k % c for k in (2, 3, 5)]:\n' +
      '      if far[to] < 0: far[to] = far[at] + 1; queue.append(to)\n  return far[1:]',
  ],
  'shortest-paths': [
    'Paths 40 40⍴u',
    'paths(u[:1600].reshape(40, 40).tolist())',
    '∇m←Paths m;i;j;k\n:For k :In ⍳≢m\n:For i :In ⍳≢m\n:For j :In ⍳≢m\nm[i;j]⌊←m[i;k]+m[k;j]\n:EndFor\n:EndFor\n:EndFor\n∇',
    'def paths(m):\n  for k in range(len(m)):\n    for i in range(len(m)):\n' +
      '      for j in range(len(m)): m[i][j] = min(m[i][j], m[i][k] + m[k][j])\n  return m',
  ],
  'edit-distance': [
    '(200↑prose)Edits ¯200↑prose',
    'edits(prose[:200], prose[-200:])',
    '∇z←a Edits b;old;row;i;j\nrow←0,⍳≢b\n:For i :In ⍳≢a\nold←row ⋄ row←,i\n:For j :In ⍳≢b\n' +
      'row,←⌊/(old[j+1]+1)(row[j]+1)(old[j]+a[i]≠b[j])\n:EndFor\n:EndFor\nz←⊃⌽row\n∇',
    'def edits(a, b):\n  row = list(range(len(b) + 1))\n  for i in range(len(a)):\n    old = row; row = [i + 1]\n' +
      '    for j in range(len(b)): row.append(min(old[j + 1] + 1, row[j] + 1, old[j] + (a[i] != b[j])))\n  return row[-1]',
  ],
  swaps: [
    'Bubble 300↑u',
    'bubble(u[:300].tolist())',
    '∇v←Bubble v;i;j\n:For i :In ⌽⍳¯1+≢v\n:For j :In ⍳i\n:If v[j]>v[j+1]\nv[j,j+1]←v[(j+1),j]\n:EndIf\n:EndFor\n:EndFor\n∇',
    'def bubble(v):\n  for i in range(len(v) - 1, 0, -1):\n    for j in range(i):\n' +
      '      if v[j] > v[j + 1]: v[j], v[j + 1] = v[j + 1], v[j]\n  return v',
  ],
  destructuring: [
    'Rotor n÷20',
    'rotor(n // 20)',
    '∇z←Rotor c;a;b;i\n(a b)←0 1\n:For i :In ⍳c\n(a b)←b(1000|a+b)\n:EndFor\nz←a\n∇',
    'def rotor(c):\n  a, b = 0, 1\n  for i in range(c): a, b = b, (a + b) % 1000\n  return a',
  ],
  orbit: [
    'Planet n÷100',
    'planet(n // 100)',
    '∇at←Planet c;speed;i\nat←1 0 0.1 ⋄ speed←0 1 0\n:For i :In ⍳c\nspeed-←0.001×at÷(+/at×at)*1.5\nat+←0.001×speed\n' +
      ':EndFor\n∇',
    'def planet(c):\n  at = [1, 0, 0.1]; speed = [0, 1, 0]\n  for i in range(c):\n' +
      '    cube = sum(x * x for x in at) ** 1.5\n    speed = [s - 0.001 * x / cube for s, x in zip(speed, at)]\n' +
      '    at = [x + 0.001 * s for x, s in zip(at, speed)]\n  return at',
  ],
  'helper-calls': [
    'Clamped(n÷50)↑d',
    'clamped(d[:n // 50].tolist())',
    '∇z←Clamped v;x\nz←0\n:For x :In v\nz+←Clamp x 20 70\n:EndFor\n∇\n∇z←Clamp(x low high);least\nleast←x⌈low\n' +
      'z←least⌊high\n∇',
    'def clamp(x, low, high):\n  least = max(x, low)\n  return min(least, high)\ndef clamped(v):\n  z = 0\n' +
      '  for x in v: z += clamp(x, 20, 70)\n  return z',
  ],
  'word-counts': [
    'Counts 10000↑names',
    'counts(names[:10000])',
    '∇z←Counts words;keys;word;at\nkeys←z←⍬\n:For word :In words\nat←keys⍳⊂1↑word\n:If at>≢keys\nkeys,←⊂1↑word ⋄ z,←0\n' +
      ':EndIf\nz[at]+←1\n:EndFor\n∇',
    'def counts(words):\n  z = {}\n  for word in words: z[word[:1]] = z.get(word[:1], 0) + 1\n  return list(z.values())',
  ],
  traps: [
    'Safely(n÷100)↑d',
    'safely(d[:n // 100].tolist())',
    '∇z←Safely v;x\nz←0\n:For x :In v\n:Trap 11\nz+←÷10|x\n:Else\nz-←1\n:EndTrap\n:EndFor\n∇',
    'def safely(v):\n  z = 0\n  for x in v:\n    try: z += 1 / (x % 10)\n    except ZeroDivisionError: z -= 1\n  return z',
  ],
  execute: [
    'Formulas n÷500',
    'formulas(n // 500)',
    "∇z←Formulas c;i\nz←0\n:For i :In ⍳c\nz+←⍎'2×',⍕i\n:EndFor\n∇",
    "def formulas(c):\n  return sum(eval('2*' + str(i)) for i in range(1, c + 1))",
  ],
  'new-records': [
    'Points n÷100',
    'points(n // 100)',
    "∇z←Points c;all;p;i\nall←⍬ ⋄ z←0\n:For i :In ⍳c\np←⎕NS'' ⋄ p.x←i ⋄ p.y←7|i ⋄ all,←p\n:EndFor\n:For p :In all\n" +
      'z+←p.x×p.y\n:EndFor\n∇',
    'def points(c):\n  all = []; z = 0\n  for i in range(1, c + 1):\n' +
      '    p = types.SimpleNamespace(); p.x = i; p.y = i % 7; all.append(p)\n  for p in all: z += p.x * p.y\n  return z',
  ],
  'pairs-in-for': [
    'Weigh↓(n÷100)2⍴d',
    'weigh(d[:n // 50].reshape(-1, 2).tolist())',
    '∇z←Weigh pairs;a;b\nz←0\n:For a b :In pairs\nz+←a×b\n:EndFor\n∇',
    'def weigh(pairs):\n  z = 0\n  for a, b in pairs: z += a * b\n  return z',
  ],
  'random-walk': [
    'Walk n÷20',
    'walk(n // 20)',
    '∇z←Walk c;i\nz←0\n:For i :In ⍳c\nz+←(?6)>?0\n:EndFor\n∇',
    'def walk(c):\n  z = 0\n  for i in range(c): z += random.randint(1, 6) > random.random()\n  return z',
  ],
  moves: [
    '≢Moves 13',
    'len(moves(13))',
    '∇all←Moves c\nall←⍬\nc Move 1 2 3\n∇\n∇k Move pegs\n→(k=0)/0\n(k-1)Move pegs[1 3 2]\nall,←⊂2↑pegs\n(k-1)Move⌽pegs\n∇',
    'def moves(c):\n  all = []\n  def move(k, a, b, c):\n    if k == 0: return\n' +
      '    move(k - 1, a, c, b); all.append((a, b)); move(k - 1, c, b, a)\n  move(c, 1, 2, 3)\n  return all',
  ],
  'looping-helper': [
    '+/Steps¨⍳n÷500',
    'sum(steps(v) for v in range(1, n // 500 + 1))',
    '∇z←Steps v\nz←0\n:While v>0\nz+←2|v ⋄ v←⌊v÷2\n:EndWhile\n∇',
    'def steps(v):\n  z = 0\n  while v > 0: z += v % 2; v //= 2\n  return z',
  ],
  backtracking: [
    'Board 7',
    'board(7)',
    '∇z←Board c;file;up;down\nfile←c⍴0 ⋄ up←down←(2×c)⍴0 ⋄ z←0\nPlace 1\n∇\n∇Place row;at\n:If row>c\nz+←1 ⋄ :Return\n:EndIf\n' +
      ':For at :In ⍳c\n:If ~file[at]∨up[row+at]∨down[c+row-at]\nfile[at]←up[row+at]←down[c+row-at]←1\nPlace row+1\n' +
      'file[at]←up[row+at]←down[c+row-at]←0\n:EndIf\n:EndFor\n∇',
    'def board(c):\n  file = [0] * c; up = [0] * (2 * c); down = [0] * (2 * c)\n  def place(row):\n    if row == c: return 1\n' +
      '    z = 0\n    for at in range(c):\n      if not (file[at] or up[row + at] or down[c + row - at]):\n' +
      '        file[at] = up[row + at] = down[c + row - at] = 1; z += place(row + 1)\n' +
      '        file[at] = up[row + at] = down[c + row - at] = 0\n    return z\n  return place(0)',
  ],
  heap: [
    'Heap 3000↑u',
    'heap(u[:3000].tolist())',
    '∇h←Heap v;x\nh←⍬\n:For x :In v\nPush x\n:EndFor\n∇\n∇Push x;at;up\nh,←x ⋄ at←≢h\n:While at>1\n' +
      ':AndIf h[at]<h[up←⌊at÷2]\nh[at up]←h[up at] ⋄ at←up\n:EndWhile\n∇',
    'def heap(v):\n  h = []\n  def push(x):\n    h.append(x); at = len(h) - 1\n' +
      '    while at > 0 and h[at] < h[(up := (at - 1) // 2)]: h[at], h[up] = h[up], h[at]; at = up\n  for x in v: push(x)\n  return h',
  ],
  'row-sums': [
    'Rows(n÷100)4⍴d',
    'row_sums(d[:n // 25].reshape(-1, 4).tolist())',
    '∇z←Rows m;i;row\nz←0\n:For i :In ⍳1↑⍴m\nrow←m[i;]\n:If ∨/row>90\nz+←+/row\n:EndIf\n:EndFor\n∇',
    'def row_sums(m):\n  z = 0\n  for row in m:\n    if max(row) > 90: z += sum(row)\n  return z',
  ],
  commands: [
    'Obey 20000↑names',
    'obey(names[:20000])',
    "∇z←Obey words;word\nz←0\n:For word :In words\n:Select word\n:Case 'et'\nz+←1\n:CaseList 'ta' 'on' 'in'\nz+←2\n:Else\n" +
      "z+←'s'≡⊃word\n:EndSelect\n:EndFor\n∇",
    "def obey(words):\n  z = 0\n  for word in words:\n    if word == 'et': z += 1\n" +
      "    elif word in ('ta', 'on', 'in'): z += 2\n    else: z += word[0] == 's'\n  return z",
  ],
  substrings: [
    "'eta'Occurs(n÷50)↑prose",
    "occurs('eta', prose[:n // 50])",
    '∇z←part Occurs text;i\nz←0\n:For i :In ⍳(≢text)-≢part\nz+←part≡text[i+⍳≢part]\n:EndFor\n∇',
    'def occurs(part, text):\n  z = 0\n  for i in range(1, len(text) - len(part) + 1): z += part == text[i:i + len(part)]\n  return z',
  ],
  methods: [
    'Bank n÷50',
    'bank(n // 50)',
    ':Namespace account\n∇Pay sum\nbalance+←sum\n∇\n:EndNamespace\n' +
      '∇z←Bank c;i\naccount.balance←0\n:For i :In ⍳c\naccount.Pay 7|i\n:EndFor\nz←account.balance\n∇',
    'class Account:\n  balance = 0\n  def pay(self, sum): self.balance += sum\ndef bank(c):\n  account = Account()\n' +
      '  for i in range(1, c + 1): account.pay(i % 7)\n  return account.balance',
  ],
  'optional-left': [
    '+/Scale¨⍳n÷50',
    'sum(scale(k) for k in range(1, n // 50 + 1))',
    "∇z←{by}Scale k\n:If 0=⎕NC'by'\nby←3\n:EndIf\nz←by×k\n∇",
    'def scale(k, by=3): return by * k',
  ],
};
