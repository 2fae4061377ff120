import { groupBy, unique } from '../../basics/collections.ts';
import { listOf } from '../../basics/text.ts';
import type { FigureState } from './live-figure.ts';
import { LATEST, mapFigures, type LiveFigure, type Paragraph } from './passage.ts';

/** What a passage's author should look at, in the window's and the command line's words. */
export interface Remarks {
  /** The figures that no longer exist. They stop an export. */
  gone: string[];
  /** The figures that differ from when the passage was last read. */
  changed: string[];
  doubts: string[];
}

export interface Stated {
  figure: LiveFigure;
  state: FigureState;
}

/** One series may end before another, and a sentence would then give both the same year. */
function mixedYears(figures: Stated[]): string[] {
  const latest = figures.filter(({ figure }) => figure.row.year === LATEST);
  return [...groupBy(latest, ({ figure }) => `${figure.analysis} ${figure.table}`).values()].flatMap(
    (own) => {
      const years = unique(
        own.flatMap(({ state }) => ('reading' in state ? String(state.reading.year) : [])),
      );
      return years.length > 1
        ? `Its figures of the latest year are from ${listOf(years.sort())}. Check that the words say so.`
        : [];
    },
  );
}

export function remarksOn(figures: Stated[]): Remarks {
  const states = figures.map(({ state }) => state);
  return {
    gone: unique(states.flatMap((state) => ('problem' in state ? `${state.about}. ${state.problem}` : []))),
    changed: unique(
      states.flatMap((state) =>
        'text' in state && state.was !== undefined
          ? `${state.was} is now ${state.text}${state.hasMoved ? ` (${state.reading.year})` : ''}. ${state.about}.`
          : [],
      ),
    ),
    doubts: mixedYears(figures),
  };
}

/** The passage as read with its figures as they are now. One that is gone keeps its last reading. */
export function markedRead(
  paragraphs: readonly Paragraph[],
  stateOf: (figure: LiveFigure) => FigureState | undefined,
): Paragraph[] {
  return mapFigures(paragraphs, (figure) => {
    const state = stateOf(figure);
    return state && 'reading' in state ? { ...figure, read: state.reading } : figure;
  });
}
