/** Gauss–Legendre nodes on [0, 1], with weights that sum to 1. */
export function gaussLegendre(count: number): { node: number; weight: number }[] {
  return Array.from({ length: count }, (_, index) => {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (count + 0.5));
    let slope = 0;
    // Newton's method on the Legendre polynomial, which doubles the digits each time.
    for (let turn = 0; turn < 6; turn++) {
      let [below, value] = [1, x];
      for (let n = 2; n <= count; n++) {
        [below, value] = [value, ((2 * n - 1) * x * value - (n - 1) * below) / n];
      }
      slope = (count * (x * value - below)) / (x * x - 1);
      x -= value / slope;
    }
    return { node: (x + 1) / 2, weight: 1 / ((1 - x * x) * slope ** 2) };
  });
}
