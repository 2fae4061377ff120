import { areas } from './areas/definition.ts';
import { bestPerformance } from './best-performance/definition.ts';
import { recordTrends } from './best-performance/record-trends.ts';
import { careNeeds } from './care-needs/definition.ts';
import { causeDeleted } from './causes/definition.ts';
import { compare } from './compare/definition.ts';
import { decomposition } from './decomposition/definition.ts';
import { unknownAnalysis, type Analysis } from './definition.ts';
import { backtest } from './forecast/backtest/definition.ts';
import { forecast } from './forecast/definition.ts';
import { inequality } from './inequality/definition.ts';
import { lifeTable } from './life-table/definition.ts';
import { sideBySide } from './multistate/beside/definition.ts';
import { multistate } from './multistate/definition.ts';
import { panel } from './panel/definition.ts';
import { sullivan } from './sullivan/definition.ts';
import { daly } from './variation/daly.ts';
import { lifetimeMomentsAnalysis } from './variation/lifetime-moments.ts';

/** Every analysis, in the order in which the wizard offers them. */
export const ANALYSES: Analysis[] = [
  sullivan,
  lifeTable,
  areas,
  compare,
  decomposition,
  causeDeleted,
  inequality,
  lifetimeMomentsAnalysis,
  daly,
  forecast,
  backtest,
  careNeeds,
  multistate,
  sideBySide,
  panel,
  bestPerformance,
  recordTrends,
];

export function findAnalysis(id: string): Analysis {
  const analysis = ANALYSES.find((candidate) => candidate.id === id);
  if (!analysis)
    throw unknownAnalysis(
      id,
      ANALYSES.map((known) => known.id),
    );
  return analysis;
}
