/** Every number that was chosen by back-test. docs/methods/recommended.md says on which data, and what each does. */
export const TUNING = {
  /** Only so many of the latest years are read. */
  window: 20,
  /** Smoothing weights of the newest year: for what the sexes share, for their gap, and for the pattern by age. */
  levelWeight: 0.75,
  gapWeight: 0.3,
  patternWeight: 0.4,
  /** The part of an error beyond so many robust standard deviations gets this weight instead. */
  jumpSize: 2,
  jumpWeight: 0.6,
  /** The prior probability of a steady trend in health, and its prior variance in units of a yearly change's. */
  trendProbability: 0.15,
  trendVariance: 4,
  /** The yearly fall in death rates that is expected before any data, and how far populations differ from it. */
  usualDecline: 0.015,
  declineSpread: 0.005,
  /** The usual one-year error in the angle arcsin √share. */
  usualShareError: 0.015,
  /** The line between the best state and the next is the one that a change of wording moves most. */
  usualBestStateError: 0.05,
  /** The usual one-year error of life expectancy, in years. It differs little by age. */
  usualLifeError: 0.28,
  /** How many years of a series' own errors the prior variance is worth. */
  priorYears: 6,
  /** A series with more errors than this has shown whether it jumps, and the prior's worth falls with their square. */
  priorFadesAfter: 11,
  /** How many populations the usual values are worth, beside those selected. */
  priorPopulations: 15,
  /** The part of the one-year variance that each further year adds. */
  shareGrowth: 0.75,
  lifeGrowth: 0.5,
  /** How far the future yearly fall in death rates may lie from the forecast one. */
  declineError: 0.005,
};
