/** Between an unconstrained coordinate and a parameter with a limited range. */
export interface Transform {
  constrain(coordinate: number): number;
  unconstrain(parameter: number): number;
}

export const POSITIVE: Transform = { constrain: Math.exp, unconstrain: Math.log };
export const UNIT_INTERVAL: Transform = {
  constrain: (u) => 1 / (1 + Math.exp(-u)),
  unconstrain: (share) => Math.log(share / (1 - share)),
};

/** For a root or a correlation, between ±`bound`. */
export function symmetricInterval(bound: number): Transform {
  return { constrain: (u) => bound * Math.tanh(u), unconstrain: (value) => Math.atanh(value / bound) };
}
