import type { Random } from './random.ts';

/** Overwrites the lower triangle of a positive definite row-major matrix with its Cholesky factor. */
function factorise(matrix: Float64Array, size: number): void {
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= matrix[i * size + k] * matrix[j * size + k];
      matrix[i * size + j] = i === j ? Math.sqrt(rest) : rest / matrix[j * size + j];
    }
  }
}

/**
 * Draws from N(precision⁻¹·shift, precision⁻¹), as in Rue (2001). It allocates nothing, for a sampler's inner
 * loop: the draw replaces `shift`, and `precision` is spoilt.
 */
export function drawCanonicalNormal(random: Random, precision: Float64Array, shift: Float64Array): void {
  const size = shift.length;
  factorise(precision, size);
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < i; k++) shift[i] -= precision[i * size + k] * shift[k];
    shift[i] /= precision[i * size + i];
  }
  for (let i = size - 1; i >= 0; i--) {
    shift[i] += random.normal();
    for (let k = i + 1; k < size; k++) shift[i] -= precision[k * size + i] * shift[k];
    shift[i] /= precision[i * size + i];
  }
}
