/** Numbers between 0 and 1 that the seed fixes (Park and Miller's generator). */
export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}
