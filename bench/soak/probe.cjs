// Measures the thread that loads it: the server's through --require and a signal, the module host's through ⌶.
const { setFlagsFromString, getHeapStatistics } = process.getBuiltinModule('node:v8');

let collect;

/** Bytes that are live in this thread, and bytes that its whole process has resident. */
function measure() {
  setFlagsFromString('--expose-gc');
  collect ??= process.getBuiltinModule('node:vm').runInNewContext('gc');
  // The second collection waits for the first to free its typed arrays.
  collect();
  collect();
  const statistics = getHeapStatistics();
  return [statistics.used_heap_size + statistics.external_memory, process.memoryUsage.rss()];
}

process.on('SIGUSR2', () => console.log(`memory ${measure().join(' ')}`));
exports.measure = measure;
