import { msg } from '../../basics/message.ts';
import type { Chart } from '../../report/chart.ts';

const PEOPLE = { column: 'people', label: msg('People') };

export function careCharts(states: string[], hasBothSexes: boolean): Chart[] {
  const pick = ['population', 'sex', 'age', 'indicator'];
  return [
    {
      id: 'scenarios',
      title: msg('People of this age and over, under each scenario'),
      caption: msg('Each line is one assumption about health. The lines are not the bounds of an interval.'),
      table: 'people',
      mark: 'line',
      x: { column: 'year', label: msg('Year') },
      y: PEOPLE,
      pick,
      series: ['scenario'],
      guide: 'zero',
    },
    {
      id: 'drivers',
      title: msg('Where the change since the base year comes from'),
      caption: msg(
        'Growth is the change in the number of people of these ages, ageing the shift among them, and health the change at each age. The three add up to the whole change.',
      ),
      table: 'drivers',
      mark: 'bar',
      x: { column: 'scenario', label: msg('Scenario') },
      y: PEOPLE,
      pick: [...pick, 'year'],
      series: ['driver'],
      horizontal: true,
      hatchNegative: true,
      guide: 'zero',
    },
    {
      id: 'pyramid',
      title: msg('The population by age and health state'),
      table: 'pyramid',
      mark: 'bar',
      x: { column: 'ages', label: msg('Age') },
      y: PEOPLE,
      where: { state: states, ...(hasBothSexes && { sex: ['male', 'female'] }) },
      pick: ['population', 'year', 'scenario'],
      series: ['state'],
      facet: 'sex',
      stacked: true,
      horizontal: true,
      backToBack: true,
    },
  ];
}
