// Cholesky factors of matrices so small, and needed so often, that copying them to the kernels would cost the most.

/** Row i of R in the four columns from `first` on. One sum waits on its last term, and four can overlap. */
function fourOfRow(a: Float64Array, size: number, i: number, first: number): void {
  const earlier = i * size;
  const c0 = first * size;
  const c1 = c0 + size;
  const c2 = c1 + size;
  const c3 = c2 + size;
  let r0 = a[c0 + i];
  let r1 = a[c1 + i];
  let r2 = a[c2 + i];
  let r3 = a[c3 + i];
  for (let k = 0; k < i; k++) {
    const entry = a[earlier + k];
    r0 -= entry * a[c0 + k];
    r1 -= entry * a[c1 + k];
    r2 -= entry * a[c2 + k];
    r3 -= entry * a[c3 + k];
  }
  const root = a[earlier + i];
  a[c0 + i] = r0 / root;
  a[c1 + i] = r1 / root;
  a[c2 + i] = r2 / root;
  a[c3 + i] = r3 / root;
}

/** Overwrites the upper triangle of A (size×size) with the R of R′R = A. False if A is not positive definite. */
export function factorInPlace(a: Float64Array, size: number): boolean {
  for (let i = 0; i < size; i++) {
    const earlier = i * size;
    let pivot = a[earlier + i];
    for (let k = 0; k < i; k++) pivot -= a[earlier + k] * a[earlier + k];
    if (!(pivot > 0)) return false;
    const root = (a[earlier + i] = Math.sqrt(pivot));
    let j = i + 1;
    for (; j + 4 <= size; j += 4) fourOfRow(a, size, i, j);
    for (let column = j * size; j < size; j++, column += size) {
      let rest = a[column + i];
      for (let k = 0; k < i; k++) rest -= a[earlier + k] * a[column + k];
      a[column + i] = rest / root;
    }
  }
  return true;
}

/** b ← R⁻ᵀb, where the entries of b before `first` are 0. R is the leading block of `stride` rows. */
export function forwardInPlace(
  factor: Float64Array,
  b: Float64Array,
  size: number,
  first: number = 0,
  stride: number = size,
): void {
  for (let j = first; j < size; j++) {
    let rest = b[j];
    for (let i = first; i < j; i++) rest -= factor[i + j * stride] * b[i];
    b[j] = rest / factor[j + j * stride];
  }
}

/** b ← R⁻¹b */
export function backInPlace(factor: Float64Array, b: Float64Array, size: number, stride: number = size): void {
  for (let j = size - 1; j >= 0; j--) {
    const entry = (b[j] /= factor[j + j * stride]);
    for (let i = 0; i < j; i++) b[i] -= factor[i + j * stride] * entry;
  }
}
