import { z } from 'zod';
import { msg, paragraph } from '../../basics/message.ts';
import { checkUpperBounds } from '../../demography/building/plausibility.ts';
import { expectanciesOf, noteMissingVariance } from '../../series/expectancies.ts';
import { HEALTH_NEED } from '../../series/health.ts';
import { publishedName } from '../../series/indicator-names.ts';
import { MORTALITY_NEED } from '../../series/mortality.ts';
import { prepareSeries, type Observation } from '../../series/observations.ts';
import { level, sharedOptions } from '../../series/options.ts';
import { noteGrouping } from '../../series/quality/grouping.ts';
import { healthyIndicators, indicatorLabels } from '../../series/states.ts';
import { prepareHealth } from '../checks/prepare.ts';
import { defineAnalysis } from '../definition.ts';
import { estimatesOf } from '../findings/estimates.ts';
import { levelFinding, shareOfLifeFinding } from '../findings/levels.ts';
import { subjectOf } from '../findings/subject.ts';
import { CHIANG } from '../life-table/method.ts';
import { focusOf } from '../presenting.ts';
import { sullivanBulletin } from './bulletin.ts';
import { sullivanCharts } from './charts.ts';
import { SULLIVAN, SULLIVAN_GUIDE, sullivanMethod, varianceMethod } from './method.ts';
import { sullivanTables } from './tables.ts';

export const sullivan = defineAnalysis({
  id: 'sullivan',
  methodVersion: 2,
  title: 'Healthy life expectancy (Sullivan)',
  question: 'How many years do people live in good health?',
  summary:
    "Life expectancy split into health states by Sullivan's method, with intervals and the auditor's working table.",
  group: 'estimate',
  inputs: [MORTALITY_NEED, HEALTH_NEED],
  options: z.strictObject({ ...sharedOptions('health'), level }),
  prepare: prepareHealth,
  run(context) {
    const { options, notices } = context;
    const series = prepareSeries(context);
    const { states, indicators, keys } = series;
    const leading = [...healthyIndicators(indicators, states), indicators[0]];
    function* observations(): Generator<Observation> {
      let done = 0;
      for (const population of series.populations()) {
        context.progress(done / keys.length, 'Computing');
        done += population.length;
        for (const own of population) {
          noteMissingVariance(own, leading[0].weights, options.variance, notices);
          if (options.variance === 'total') noteGrouping(own, options, notices.at(own));
          const life = expectanciesOf(own, indicators[0].weights, options);
          checkUpperBounds(
            own.table,
            life.map(({ upper }) => upper),
            notices.at(own),
          );
        }
        yield* population;
      }
    }
    const { tables, figures } = sullivanTables(observations(), indicators, leading, options);
    return {
      title: publishedName(leading[0].name, states, options) ?? msg('Healthy life expectancy'),
      about: { states, leading: leading[0].name },
      figures,
      focus: focusOf(figures),
      labels: { indicator: indicatorLabels(indicators) },
      charts: sullivanCharts(
        keys,
        states,
        leading.map(({ name }) => name),
      ),
      tables,
      methods: [
        ...sullivanMethod(options, states),
        paragraph(
          varianceMethod(options.variance, options.deff),
          msg(
            'A lower bound stops at zero, and the upper bound of a partial expectancy at the years that it spans.',
          ),
        ),
      ],
      references: [SULLIVAN, SULLIVAN_GUIDE, CHIANG],
    };
  },
  bulletin: sullivanBulletin,
  finding(basis, picks) {
    const { indicator, age, subject } = subjectOf(basis, 'expectancies', picks);
    const estimates = estimatesOf(basis, { table: 'expectancies', where: { indicator, age } }, picks);
    return paragraph(
      levelFinding(estimates, { subject, level: basis.options.level }),
      shareOfLifeFinding(basis, estimates, { indicator, age }, picks),
    );
  },
});
