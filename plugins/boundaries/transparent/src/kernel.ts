import {
  complex,
  findZeros,
  packed,
  setValue,
  taylorCoefficients,
  type ComplexArray,
  type Exterior,
} from 'paraxial/plugin';

/**
 * Transform along the march, with s marking a delay of one step. Beyond the edge the terms then obey
 * X·y = Q·y, with Q = diag(poles) + σ·1·residuesᵀ and σ = s/(1 − s·constant). So the decaying
 * solution has y[M] = decay(Q)·y[M − 1], and the kernel is that matrix's Taylor series in s.
 *
 * Q's eigenvalues x solve σ·Σ residue/(x − pole) = 1. Its right eigenvectors have the entries
 * 1/(x − pole), and its left ones residue/(x − pole).
 */
export function exactKernel(exterior: Exterior): ComplexArray {
  const { steps, constant, decay } = exterior;
  const [poles, residues] = [exterior.poles, exterior.residues].map((list) =>
    list.map((value) => complex(value)),
  );
  const terms = poles.length;
  const packedPoles = packed(poles);
  // Each point's eigenvalues are found from those of the point before.
  const roots = packed(
    poles.map((pole) => complex(pole.real + 0.05 * pole.imaginary, 0.6 * pole.imaginary)),
  );

  // Entry (j, l) is residue[l]·Σ weight/((x − pole[j])·(x − pole[l])), summed over the eigenvalues.
  // By partial fractions it follows from the sums with one factor, and on the diagonal with its square.
  const series = taylorCoefficients(steps, 2 * terms, (s, into) => {
    const sigma = s.over(s.times(constant).minus(1));
    findZeros(
      { poles: packedPoles, residues: packed(residues.map((residue) => residue.times(sigma))) },
      roots,
      1e-5,
    );
    const sums = Array.from({ length: 2 * terms }, () => complex(0));
    for (let root = 0; root < terms; root++) {
      const x = complex(roots.real[root], roots.imaginary[root]);
      const factors = poles.map((pole) => x.minus(pole).inverse());
      const size = factors.reduce(
        (sum, factor, term) => sum.plus(factor.times(factor).times(residues[term])),
        complex(0),
      );
      const weight = complex(decay(x)).over(size);
      for (let term = 0; term < terms; term++) {
        const once = weight.times(factors[term]);
        sums[term] = sums[term].plus(once);
        sums[terms + term] = sums[terms + term].plus(once.times(factors[term]));
      }
    }
    sums.forEach((sum, index) => setValue(into, index, sum));
  });

  const kernel = {
    real: new Float64Array(steps * terms ** 2),
    imaginary: new Float64Array(steps * terms ** 2),
  };
  const seriesAt = (at: number) => complex(series.real[at], series.imaginary[at]);
  for (let to = 0; to < terms; to++) {
    setValue(kernel, to * terms + to, decay(poles[to]));
    for (let from = 0; from < terms; from++) {
      const scale =
        to === from ? residues[from] : residues[from].over(poles[to].minus(poles[from]));
      for (let lag = 1; lag < steps; lag++) {
        const first = 2 * terms * lag;
        const sum =
          to === from
            ? seriesAt(first + terms + to)
            : seriesAt(first + to).minus(seriesAt(first + from));
        setValue(kernel, (lag * terms + to) * terms + from, sum.times(scale));
      }
    }
  }
  return kernel;
}
