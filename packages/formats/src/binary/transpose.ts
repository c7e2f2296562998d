/**
 * Copies `count` columns, from column `first`, of a matrix with rows of `width` values. Column
 * `first + i` starts at `into[offset + i * stride]`.
 */
export function copyColumns(
  matrix: Float32Array | Float64Array,
  width: number,
  columns: { readonly first: number; readonly count: number },
  target: { readonly into: Float32Array; readonly offset: number; readonly stride: number },
): void {
  const { first, count } = columns;
  const { into, offset, stride } = target;
  const rows = matrix.length / width;
  for (let row = 0; row < rows; row++) {
    const from = row * width + first;
    for (let column = 0, to = offset + row; column < count; column++, to += stride) {
      into[to] = matrix[from + column];
    }
  }
}
