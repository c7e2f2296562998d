/**
 * Copies some columns of a matrix with rows of `width` values. Column `columns[i]` starts at
 * `into[offset + i * stride]`.
 */
export function copyColumns(
  matrix: Float32Array | Float64Array,
  width: number,
  columns: Int32Array,
  target: { readonly into: Float32Array; readonly offset: number; readonly stride: number },
): void {
  const { into, offset, stride } = target;
  const rows = matrix.length / width;
  for (let row = 0; row < rows; row++) {
    const from = row * width;
    for (let at = 0, to = offset + row; at < columns.length; at++, to += stride) {
      into[to] = matrix[from + columns[at]];
    }
  }
}
