import { shown } from '@paraxial/core';

/** Roughly what a unit of salinity adds to the density, and a degree takes from it, in kg/m³. */
const [perSalinity, perDegree] = [0.78, 0.2];
/** In kg/m³: far more than the rough figures above can be out by in stable water. */
const mostInversion = 2;

/** Warnings on water that is possible, but more often a slip. The lists are by rising depth. */
export function waterDoubts(
  path: string,
  temperatures: readonly number[],
  salinities: readonly number[],
): string[] {
  const [top, bottom] = [0, -1].map((at) => ({
    temperature: temperatures.at(at)!,
    salinity: salinities.at(at)!,
  }));
  if (salinities.every((salinity) => salinity > 0.025 && salinity < 0.045)) {
    return [
      `The salinity in ${path} is ${shown(top.salinity, 3)} PSU, which is fresh water. If it is ` +
        "a mass fraction, multiply it by 1000: the sea's is about 35.",
    ];
  }
  const lightening =
    perSalinity * (top.salinity - bottom.salinity) +
    perDegree * (bottom.temperature - top.temperature);
  const isHot = temperatures.every((degrees, at) => degrees > 32 && salinities[at] < 30);
  if (!isHot && lightening < mostInversion) return [];
  return [
    `In ${path} the temperature goes from ${shown(top.temperature, 4)} to ${shown(bottom.temperature, 4)} °C ` +
      `and the salinity from ${shown(top.salinity, 4)} to ${shown(bottom.salinity, 4)} PSU, so the water is ` +
      `${isHot ? 'hot all the way down' : 'lighter at the bottom than at the top'}. Check that the two columns are not swapped.`,
  ];
}
