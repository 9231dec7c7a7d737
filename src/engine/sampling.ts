/** What a sample with replacement needs on either engine. */

/** The steps of Poisson's distribution: a uniform draw gives the first count whose chance it is below. */
export function poissonSteps(mean: number): { readonly count: number; readonly chance: number }[] {
  const steps = [];
  let [chance, logChance] = [0, -mean];
  for (let count = 0; chance < 1 - 1e-9; count++) {
    chance += Math.exp(logChance);
    logChance += Math.log(mean / (count + 1));
    if (chance > 1e-12) steps.push({ count, chance });
  }
  return steps;
}
