/** Turns two rows of a matrix through the angle with this cosine and sine. */
function rotate(upper, lower, cosine, sine) {
  for (let at = 0; at < upper.length; at++) {
    const first = upper[at];
    upper[at] = cosine * first - sine * lower[at];
    lower[at] = sine * first + cosine * lower[at];
  }
}

/** The eigenvalues and eigenvectors of a real symmetric matrix, by Jacobi's rotations. */
function modesOf(matrix) {
  const size = matrix.length;
  const vectors = matrix.map((row, at) => row.map((_, column) => (column === at ? 1 : 0)));
  const negligible = 1e-11 * Math.max(...matrix.map((row, at) => Math.abs(row[at])));
  for (let turned = true; turned;) {
    turned = false;
    for (let i = 0; i < size; i++) {
      for (let j = i + 1; j < size; j++) {
        const [first, second, coupling] = [matrix[i][i], matrix[j][j], matrix[i][j]];
        if (Math.abs(coupling) < negligible) continue;
        turned = true;
        const angle = Math.atan((2 * coupling) / (second - first)) / 2;
        rotate(vectors[i], vectors[j], Math.cos(angle), Math.sin(angle));
        rotate(matrix[i], matrix[j], Math.cos(angle), Math.sin(angle));
        matrix[i][i] = first - coupling * Math.tan(angle);
        matrix[j][j] = second + coupling * Math.tan(angle);
        matrix[i][j] = matrix[j][i] = 0;
        for (let row = 0; row < size; row++) {
          matrix[row][i] = matrix[i][row];
          matrix[row][j] = matrix[j][row];
        }
      }
    }
  }
  return vectors.map((shape, at) => ({ shape, eigenvalue: matrix[at][at] }));
}

/**
 * Returns what applies exp(i·depth·√(ω²/v² + ∂²/∂x²)) to a periodic line of complex values, where
 * the speed changes with x alone. The derivative is spectral and the root is taken mode by mode,
 * with none of the product's code.
 */
export function exactOneWay({ speeds, step, frequency }) {
  const count = speeds.length;
  const secondDerivative = speeds.map((_, offset) =>
    speeds.reduce((sum, _, harmonic) => {
      const turn = (2 * Math.PI * Math.min(harmonic, count - harmonic)) / count;
      return sum - ((turn / step) ** 2 * Math.cos(turn * offset)) / count;
    }, 0),
  );
  const modes = modesOf(
    speeds.map((speed, row) => {
      const entries = Float64Array.from(speeds, (_, at) => secondDerivative[Math.abs(row - at)]);
      entries[row] += ((2 * Math.PI * frequency) / speed) ** 2;
      return entries;
    }),
  );
  return (line, depth) => {
    const result = line.map(() => ({ real: 0, imaginary: 0 }));
    for (const { shape, eigenvalue } of modes) {
      const [real, imaginary] = ['real', 'imaginary'].map((part) =>
        line.reduce((sum, value, at) => sum + value[part] * shape[at], 0),
      );
      const path = depth * Math.sqrt(Math.abs(eigenvalue));
      const [cosine, sine] =
        eigenvalue < 0 ? [Math.exp(-path), 0] : [Math.cos(path), Math.sin(path)];
      result.forEach((value, at) => {
        value.real += shape[at] * (real * cosine - imaginary * sine);
        value.imaginary += shape[at] * (real * sine + imaginary * cosine);
      });
    }
    return result;
  };
}
