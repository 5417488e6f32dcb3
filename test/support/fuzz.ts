/** A fuzzer's short seeded run. NABLA_FUZZ_RUNS makes it longer, and NABLA_FUZZ_SEED makes it another. */
export function fuzzRun(seed: number, numRuns: number) {
  const { NABLA_FUZZ_SEED = seed, NABLA_FUZZ_RUNS = numRuns } = process.env;
  return { seed: Number(NABLA_FUZZ_SEED), numRuns: Number(NABLA_FUZZ_RUNS) };
}
