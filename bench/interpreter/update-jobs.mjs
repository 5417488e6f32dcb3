// Many small changes to one large array, each of which would be quadratic if it copied. The form is that of jobs.mjs.

export const updates = {
  'member-append': [
    'MemberAppend n÷20',
    'member_append(n // 20)',
    '∇z←MemberAppend c;x;i\nx←(v:⍬)\n:For i :In ⍳c\nx.v,←i\n:EndFor\nz←≢x.v\n∇',
    'def member_append(c):\n  x = types.SimpleNamespace(v=[])\n  for i in range(1, c + 1): x.v.append(i)\n  return len(x.v)',
  ],
  'member-join': [
    'MemberJoin n÷20',
    'member_join(n // 20)',
    '∇z←MemberJoin c;x;i\nx←(v:⍬)\n:For i :In ⍳c\nx.v←x.v,i\n:EndFor\nz←≢x.v\n∇',
    'def member_join(c):\n  x = types.SimpleNamespace(v=[])\n  for i in range(1, c + 1): x.v.append(i)\n  return len(x.v)',
  ],
  'member-item': [
    'MemberItem n÷20',
    'member_item(n // 20)',
    '∇z←MemberItem c;x;i\nx←(v:c⍴0)\n:For i :In ⍳c\nx.v[i]←i\n:EndFor\nz←+/x.v\n∇',
    'def member_item(c):\n  x = types.SimpleNamespace(v=[0] * c)\n  for i in range(1, c + 1): x.v[i - 1] = i\n' +
      '  return sum(x.v)',
  ],
  'pick-replace': [
    'PickReplace n÷20',
    'pick_replace(n // 20)',
    '∇z←PickReplace c;x;i\nx←c⍴⊂0 0\n:For i :In ⍳c\n(i⊃x)←i 1\n:EndFor\nz←⊃⌽x\n∇',
    'def pick_replace(c):\n  x = [(0, 0)] * c\n  for i in range(1, c + 1): x[i - 1] = (i, 1)\n  return x[-1]',
  ],
  'pick-append': [
    'PickAppend n÷20',
    'pick_append(n // 20)',
    '∇z←PickAppend c;x;i\nx←4⍴⊂⍬\n:For i :In ⍳c\n((1+4|i)⊃x),←i\n:EndFor\nz←≢¨x\n∇',
    'def pick_append(c):\n  x = [[], [], [], []]\n  for i in range(1, c + 1): x[i % 4].append(i)\n' +
      '  return [len(v) for v in x]',
  ],
  'pick-item': [
    'PickItem n÷20',
    'pick_item(n // 20)',
    '∇z←PickItem c;x;i\nx←2⍴⊂c⍴0\n:For i :In ⍳c\n(2 i⊃x)←i\n:EndFor\nz←+/2⊃x\n∇',
    'def pick_item(c):\n  x = [[0] * c, [0] * c]\n  for i in range(1, c + 1): x[1][i - 1] = i\n  return sum(x[1])',
  ],
  'item-increment': [
    'ItemIncrement n÷20',
    'item_increment(n // 20)',
    '∇z←ItemIncrement c;x;i\nx←c⍴0\n:For i :In ⍳c\nx[1+c|i×i]+←1\n:EndFor\nz←⌈/x\n∇',
    'def item_increment(c):\n  x = [0] * c\n  for i in range(1, c + 1): x[i * i % c] += 1\n  return max(x)',
  ],
  'at-item': [
    'AtItem n÷20',
    'at_item(n // 20)',
    '∇z←AtItem c;x;i\nx←c⍴0\n:For i :In ⍳c\nx←7@i⊢x\n:EndFor\nz←+/x\n∇',
    'def at_item(c):\n  x = [0] * c\n  for i in range(1, c + 1): x[i - 1] = 7\n  return sum(x)',
  ],
  queue: [
    'Queue n÷20',
    'queue(n // 20)',
    '∇z←Queue c;x;i\nx←⍳c\n:For i :In ⍳c\nx←1↓x,i\n:EndFor\nz←⊃x\n∇',
    'def queue(c):\n  x = collections.deque(range(1, c + 1))\n  for i in range(1, c + 1): x.append(i); x.popleft()\n' +
      '  return x[0]',
  ],
  'nested-queue': [
    'NestedQueue n÷20',
    'nested_queue(n // 20)',
    '∇z←NestedQueue c;x;i\nx←,⊂0 0\n:For i :In ⍳c\nx,←(i 1)(i 2) ⋄ x↓⍨←1\n:EndFor\nz←⊃x\n∇',
    'def nested_queue(c):\n  x = collections.deque([(0, 0)])\n' +
      '  for i in range(1, c + 1): x.extend([(i, 1), (i, 2)]); x.popleft()\n  return x[0]',
  ],
  'nested-append': [
    'NestedAppend n÷20',
    'nested_append(n // 20)',
    '∇z←NestedAppend c;x;i\nx←⍬\n:For i :In ⍳c\nx,←⊂i 2\n:EndFor\nz←≢x\n∇',
    'def nested_append(c):\n  x = []\n  for i in range(1, c + 1): x.append((i, 2))\n  return len(x)',
  ],
  prepend: [
    'Prepend n÷20',
    'prepend(n // 20)',
    '∇z←Prepend c;x;i\nx←⍬\n:For i :In ⍳c\nx←i,x\n:EndFor\nz←⊃x\n∇',
    'def prepend(c):\n  x = collections.deque()\n  for i in range(1, c + 1): x.appendleft(i)\n  return x[0]',
  ],
  'row-replace': [
    'RowReplace n÷20',
    'row_replace(n // 20)',
    '∇z←RowReplace c;x;i\nx←c 3⍴0\n:For i :In ⍳c\nx[i;]←i 1 2\n:EndFor\nz←+⌿x\n∇',
    'def row_replace(c):\n  x = [[0, 0, 0]] * c\n  for i in range(1, c + 1): x[i - 1] = [i, 1, 2]\n' +
      '  return [sum(v) for v in zip(*x)]',
  ],
  'row-append': [
    'RowAppend n÷20',
    'row_append(n // 20)',
    '∇z←RowAppend c;x;i\nx←0 3⍴0\n:For i :In ⍳c\nx⍪←i 1 2\n:EndFor\nz←≢x\n∇',
    'def row_append(c):\n  x = []\n  for i in range(1, c + 1): x.append([i, 1, 2])\n  return len(x)',
  ],
  'outer-update': [
    'OuterUpdate n÷20',
    'outer_update(n // 20)',
    'Mark←{x[⍵]←⍵}\n∇z←OuterUpdate c;x;i\nx←c⍴0\n:For i :In ⍳c\nMark i\n:EndFor\nz←+/x\n∇',
    'def outer_update(c):\n  x = [0] * c\n  def mark(k): x[k - 1] = k\n  for i in range(1, c + 1): mark(i)\n  return sum(x)',
  ],
  'update-after-call': [
    'UpdateAfterCall n÷20',
    'update_after_call(n // 20)',
    'Before←{1+⍺[1⌈⍵-1]}\n∇z←UpdateAfterCall c;x;i\nx←c⍴1\n:For i :In ⍳c\nx[i]←x Before i\n:EndFor\nz←+/x\n∇',
    'def update_after_call(c):\n  x = [1] * c; before = lambda v, k: 1 + v[max(0, k - 2)]\n' +
      '  for i in range(1, c + 1): x[i - 1] = before(x, i)\n  return sum(x)',
  ],
  // This and `threaded-update` do copy, since the caller still holds the array. Python changes the caller's list.
  'update-by-call': [
    'UpdateByCall n÷200',
    'update_by_call(n // 200)',
    '∇v←v Marked k\nv[k]←k\n∇\n∇z←UpdateByCall c;x;i\nx←c⍴0\n:For i :In ⍳c\nx←x Marked i\n:EndFor\nz←+/x\n∇',
    'def update_by_call(c):\n  x = [0] * c\n  def marked(v, k): v[k - 1] = k; return v\n' +
      '  for i in range(1, c + 1): x = marked(x, i)\n  return sum(x)',
  ],
  accumulator: [
    '≢⍬{⍵=0:⍺ ⋄ (⍺,⍵)∇ ⍵-1}n÷20',
    'len(countdown(n // 20))',
    '',
    'def countdown(c):\n  z = []\n  while c > 0: z.append(c); c -= 1\n  return z',
  ],
  'growing-power': [
    '≢{⍵,1000|+/¯2↑⍵}⍣(n÷20)⊢0 1',
    'len(series(n // 20))',
    '',
    'def series(c):\n  z = [0, 1]\n  for _ in range(c): z.append(sum(z[-2:]) % 1000)\n  return z',
  ],
  'threaded-update': [
    '+/((n÷200)⍴0){⍵=0:⍺ ⋄ (⍵@⍵⊢⍺)∇ ⍵-1}n÷200',
    'threaded(n // 200)',
    '',
    'def threaded(c):\n  x = [0] * c\n  while c > 0: x[c - 1] = c; c -= 1\n  return sum(x)',
  ],
  'joining-fold': [
    '≢⊃{⍺,⍵}/(n÷20)↑u',
    'len(folded(u[:n // 20].tolist()))',
    '',
    'def folded(v):\n  z = collections.deque()\n  for x in reversed(v): z.appendleft(x)\n  return z',
  ],
  'nested-accumulator': [
    '≢⍬{⍵=0:⍺ ⋄ (⍺,⊂⍵ 1)∇ ⍵-1}n÷20',
    'len(pairs_down(n // 20))',
    '',
    'def pairs_down(c):\n  z = []\n  while c > 0: z.append((c, 1)); c -= 1\n  return z',
  ],
  'nested-stack': [
    'NestedStack n÷20',
    'nested_stack(n // 20)',
    '∇z←NestedStack c;x;i\nx←c⍴⊂0 0\n:For i :In ⍳c\nz←⊃⌽x ⋄ x←¯1↓x ⋄ x,←⊂i 1\n:EndFor\n∇',
    'def nested_stack(c):\n  x = [(0, 0)] * c\n  for i in range(1, c + 1): z = x.pop(); x.append((i, 1))\n  return z',
  ],
  rotation: [
    'Rotation n÷20',
    'rotation(n // 20)',
    '∇z←Rotation c;x;i\nx←c⍴(0 1)(2 3)(4 5)\n:For i :In ⍳c-1\nx←(1↓x),x[1]\n:EndFor\nz←⊃x\n∇',
    'def rotation(c):\n  x = collections.deque(([(0, 1), (2, 3), (4, 5)] * c)[:c])\n' +
      '  for i in range(c - 1): x.append(x.popleft())\n  return x[0]',
  ],
  'row-queue': [
    'RowQueue n÷20',
    'row_queue(n // 20)',
    '∇z←RowQueue c;x;i\nx←c 2⍴0\n:For i :In ⍳c\nx⍪←i 1 ⋄ z←x[1;] ⋄ x←1↓x\n:EndFor\n∇',
    'def row_queue(c):\n  x = collections.deque([(0, 0)] * c)\n  for i in range(1, c + 1): x.append((i, 1)); z = x.popleft()\n  return z',
  ],
  'update-after-search': [
    'UpdateAfterSearch n÷50',
    'update_after_search(n // 50)',
    '∇k←parent Root k\n:While k≠parent[k]\nk←parent[k]\n:EndWhile\n∇\n∇z←UpdateAfterSearch c;x;i\nx←⍳c\n:For i :In ⍳c\n' +
      'x[i]←x Root⌈i÷2\n:EndFor\nz←+/x\n∇',
    'def root_of(parent, k):\n  while k != parent[k]: k = parent[k]\n  return k\ndef update_after_search(c):\n' +
      '  x = list(range(c + 1))\n  for i in range(1, c + 1): x[i] = root_of(x, (i + 1) // 2)\n  return sum(x)',
  ],
};
