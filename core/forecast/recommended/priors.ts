// Every number that was chosen by back-test. docs/methods/recommended.md says on which data.

/** What is believed of a series before it is seen. Sizes are standard deviations, and `odds` need not sum to 1. */
export interface Prior {
  /** The size of an ordinary year's change beyond sampling error: its median, and the spread of its logarithm. */
  scale: number;
  scaleSpread: number;
  /** The part of that change's variance that stays in the level. */
  wandering: { odds: number; part: number }[];
  /** The yearly drift: what is usual, and for each hypothesis its spread about that and its yearly change. */
  drift: number;
  drifts: { odds: number; spread: number; change: number }[];
  /**
   * How often an unusual year sets in, its mean, and its size: the root sum of squares of `size` and `scales` times the
   * scale. With `opens`, the first year may be one.
   */
  unusual: { odds: number; onset: number; mean: number; size: number; scales: number; opens?: boolean }[];
  /** The part of an unusual year's variance that stays in the level. */
  lasting: number;
  repeat: number;
  fade: number;
}

/** For a series alone or the mean of the sexes, and for half their difference. */
export interface Priors {
  common: Prior;
  gap: Prior;
}

function wandering(little: number, some: number, most: number): Prior['wandering'] {
  return [
    { odds: little, part: 0.05 },
    { odds: some, part: 0.4 },
    { odds: most, part: 0.9 },
  ];
}

/** Most of what happens reaches both sexes, so their gap moves less, and more of its movement is noise. */
function withGap(common: Prior, ofScale: number, ofDrift: number): Priors {
  const drifts = common.drifts.map(({ odds, spread, change }) => ({
    odds,
    spread: ofDrift * spread,
    change: ofDrift * change,
  }));
  const gap = {
    ...common,
    scale: ofScale * common.scale,
    wandering: wandering(4, 1, 0.25),
    drift: 0,
    drifts,
    unusual: [{ odds: 1, onset: 0.015, mean: 0, size: 0, scales: 4 }],
  };
  return { common, gap };
}

/** For the logarithm of a standardised death rate. An unusual year is an epidemic or worse, which passes. */
export const MORTALITY_PRIORS = withGap(
  {
    scale: 0.013,
    scaleSpread: 0.35,
    wandering: wandering(0.15, 1, 1),
    drift: -0.013,
    drifts: [
      { odds: 4, spread: 0.003, change: 0.0005 },
      { odds: 1, spread: 0.012, change: 0.002 },
    ],
    unusual: [
      { odds: 10, onset: 0.055, mean: 0.04, size: 0.03, scales: 1 },
      { odds: 1, onset: 0.04, mean: 0.1, size: 0.15, scales: 0, opens: true },
    ],
    lasting: 0.05,
    repeat: 0.4,
    fade: 0.5,
  },
  0.15,
  0.4,
);

/**
 * For the angle of a share of life. An unusual year is a change in the survey, which mostly stays. A precise survey is
 * expected to be a steady one: `samplingError` is its standard error, or 0 if that is unknown.
 */
export function healthPriors(samplingError: number): Priors {
  return withGap(
    {
      scale: Math.min(0.03, Math.max(0.002, 4 * (samplingError || Infinity))),
      scaleSpread: 0.6,
      wandering: wandering(0.5, 1, 1),
      drift: 0,
      drifts: [
        { odds: 20, spread: 0.0005, change: 0.0001 },
        { odds: 10, spread: 0.004, change: 0.0003 },
        { odds: 1, spread: 0.02, change: 0.0015 },
      ],
      unusual: [
        { odds: 1, onset: 0.07, mean: 0, size: 0, scales: 2.5 },
        { odds: 1, onset: 0.03, mean: 0, size: 0, scales: 8 },
      ],
      lasting: 2 / 3,
      repeat: 0.13,
      fade: 0.6,
    },
    0.3,
    0.3,
  );
}
