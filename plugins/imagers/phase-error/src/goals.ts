import {
  accurateAngle,
  gaussLegendre,
  phaseError,
  shown,
  type Criterion,
  type ErrorScale,
  type PlaneWave,
  type PropagatorTraits,
} from 'paraxial/plugin';

export type Setting = Omit<PlaneWave, 'sine'>;

export interface Aim {
  /** In degrees. */
  readonly angle: number;
  /** A share, not a percentage. */
  readonly tolerance: number;
  readonly scale: ErrorScale;
  /** The contrasts and azimuths to search on, and a finer set to report on. */
  readonly coarse: readonly Setting[];
  readonly fine: readonly Setting[];
}

type Goal = Pick<Criterion, 'judge' | 'verdict'>;

/**
 * The best design's error just touches the tolerance on its way out. The search aims this much
 * lower, so that it does not pass it between two of the angles or contrasts that were tried.
 */
const margin = 0.97;

function widestAngle({ tolerance, scale, coarse, fine }: Aim): Goal {
  const anglesOf = (traits: PropagatorTraits, searching: boolean): number[] =>
    (searching ? coarse : fine).map((setting) =>
      accurateAngle(traits, setting, {
        tolerance: (searching ? margin : 1) * tolerance,
        scale,
        step: searching ? 2 : 0.1,
      }),
    );
  return {
    judge(traits) {
      const angles = anglesOf(traits, true);
      const mean = angles.reduce((sum, angle) => sum + angle) / angles.length;
      // A little of the mean guides the search where one contrast alone holds it back.
      return { value: 90 - 0.9 * Math.min(...angles) - 0.1 * mean };
    },
    verdict(traits) {
      const least = Math.min(...anglesOf(traits, false));
      return {
        value: -least,
        text: `kz is within ${shown(100 * tolerance)}% up to ${least.toFixed(1)}°`,
      };
    },
  };
}

function minimax({ angle, scale, coarse, fine }: Aim): Goal {
  const largest = (
    traits: PropagatorTraits,
    settings: readonly Setting[],
    count: number,
  ): number => {
    let most = 0;
    for (const setting of settings) {
      for (let node = 1; node <= count; node++) {
        // The error swings fastest near the end, so the angles crowd there.
        const degrees = angle * Math.sin((Math.PI * node) / (2 * count));
        most = Math.max(most, Math.abs(phaseError(traits, degrees, setting, scale)));
      }
    }
    return most;
  };
  return {
    // The logarithm makes each halving of the error count alike.
    judge: (traits) => ({ value: Math.log(largest(traits, coarse, 30) + 1e-12) }),
    verdict(traits) {
      const value = largest(traits, fine, 400);
      return {
        value,
        text: `up to ${shown(angle)}°, kz errs by at most ${shown(100 * value, 3)}%`,
      };
    },
  };
}

/** Lee and Suh's measure: the error times the relation's denominator, squared, over the angles. */
function leastSquares({ angle, scale, coarse }: Aim): Goal {
  const nodes = gaussLegendre(64);
  const judge: Goal['judge'] = (traits) => {
    const residuals = Float64Array.from(
      coarse.flatMap((setting) =>
        nodes.map(({ node, weight }) => {
          const sine = Math.sin((node * angle * Math.PI) / 180);
          const size =
            (traits.denominator?.({ ...setting, sine }) ?? 1) * Math.sqrt(weight / coarse.length);
          return size * phaseError(traits, node * angle, setting, scale);
        }),
      ),
    );
    return { residuals, value: residuals.reduce((sum, each) => sum + each ** 2, 0) / 2 };
  };
  return {
    judge,
    verdict(traits) {
      const value = Math.sqrt(2 * judge(traits).value);
      return {
        value,
        text: `up to ${shown(angle)}°, the weighted RMS error in kz is ${shown(100 * value, 3)}%`,
      };
    },
  };
}

export const goals = { 'widest-angle': widestAngle, minimax, 'least-squares': leastSquares };
