// Apart from the normal distribution, since its library is large.
import studentQuantile from '@stdlib/stats-base-dists-t-quantile';

export function studentCritical(level: number, degreesOfFreedom: number): number {
  return studentQuantile((1 + level) / 2, degreesOfFreedom);
}
