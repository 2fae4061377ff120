import { groupBy } from '../collections.ts';
import { periodCell, type Period, type Sex } from '../demography/keys.ts';
import { listOf, listOfRuns } from '../text.ts';
import type { Notice } from './report.ts';

/** The cells that a notice is about. */
export interface Place {
  population: string;
  sex?: Sex;
  period?: Period;
}

/** How a numeric function tells its caller what it assumed. The caller knows the place. */
export type Notify = (level: Notice['level'], message: string) => void;

/** A notice before it is merged with its like. Plain data, so a task can return it. */
export interface Remark extends Notice {
  place?: Place;
}

function describeYears(places: Place[]): string {
  const periods = places.flatMap((place) => (place.period ? [periodCell(place.period)] : []));
  if (periods.every((period) => typeof period === 'number')) return listOfRuns(periods);
  return listOf([...new Set(periods)]);
}

/** Populations with the same sexes and years are named together. */
function describePlaces(places: Place[]): string {
  const parts = [...groupBy(places, (place) => place.population)].flatMap(([population, own]) => {
    const sexes = [...groupBy(own, (place) => place.sex ?? '')];
    return [...groupBy(sexes, ([, cells]) => describeYears(cells))].map(([years, alike]) => ({
      population,
      cells: [listOf(alike.map(([sex]) => sex).filter(Boolean)), years].filter(Boolean).join(', '),
    }));
  });
  const described = [...groupBy(parts, ({ cells }) => cells)].map(([cells, alike]) => {
    const populations = listOf(
      alike.map(({ population }) => population),
      Infinity,
    );
    return [populations, cells].filter(Boolean).join(alike.length > 1 ? ': ' : ', ');
  });
  return described.join('; ');
}

/** Collects what a run assumes, replaces, pools or leaves out. One message in many places is one notice. */
export class Notices {
  readonly remarks: Remark[] = [];

  add(level: Notice['level'], message: string, place?: Place): void {
    const cells = place && { population: place.population, sex: place.sex, period: place.period };
    this.remarks.push({ level, message, place: cells });
  }

  addAll(remarks: readonly Remark[]): void {
    for (const remark of remarks) this.remarks.push(remark);
  }

  at(place?: Place): Notify {
    return (level, message) => this.add(level, message, place);
  }

  /** Failures first, then warnings, then assumptions. */
  list(): Notice[] {
    return (['failure', 'warning', 'info'] as const).flatMap((level) => {
      const remarks = this.remarks.filter((remark) => remark.level === level);
      return [...groupBy(remarks, (remark) => remark.message)].map(([message, alike]) => {
        const places = alike.flatMap((remark) => (remark.place ? [remark.place] : []));
        return { level, message: places.length ? `${message} [${describePlaces(places)}]` : message };
      });
    });
  }
}
