/** Random numbers that repeat from a seed. */
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** Returns a function like Math.random. */
export function seededRandom(seed: number): () => number {
  const generator = xoroshiro128plus(seed);
  generator.jump(); // the first numbers from neighbouring seeds are alike
  return () => uniformFloat64(generator);
}
