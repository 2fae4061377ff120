import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { spellNotice } from '../../core/basics/notice-text.ts';
import { openSession } from '../support/session.ts';

/** Synthetic deaths and exposures. `deaths` gives the count of a row. */
function table(
  years,
  { populations = ['Eastland', 'Westland'], ages = ['60-79', '80+'], deaths = () => 100 } = {},
) {
  const lines = populations.flatMap((population) =>
    ['female', 'male'].flatMap((sex) =>
      years.flatMap((year) => ages.map((age) => [population, sex, year, age, deaths(year), 3000].join())),
    ),
  );
  return `population,sex,year,age,deaths,exposure\n${lines.join('\n')}\n`;
}

const KEY = { population: 'Eastland', sex: 'male', year: '2019', age: '80+' };

async function project() {
  const opened = await openSession();
  const { call, written, contents } = opened;
  const { id, revisionId } = await call('dataset.import', {
    name: 'Deaths',
    files: [written('first.csv', table([2018, 2019, 2020]))],
  });
  return {
    ...opened,
    id,
    revisionId,
    current: async () => (await contents()).datasets[0],
    update: (text, more) => call('dataset.revise', { id, files: [written('new.csv', text)], ...more }),
    correct: (deaths) =>
      call('dataset.correct', { id, key: KEY, values: { deaths }, reason: 'Late returns' }),
    mark: (more) =>
      call('dataset.markBreak', {
        id,
        year: 2019,
        series: [{ population: 'Westland', sex: 'male' }],
        reason: 'New register',
        ...more,
      }),
    run: () =>
      call('analysis.run', {
        name: 'Life',
        specification: { analysis: 'life-table', data: { mortality: id } },
      }),
  };
}

describe('an update', () => {
  it.each([
    ['one new year', table([2021]), 'append', 0],
    ['one population', table([2018, 2019, 2020, 2021], { populations: ['Eastland'] }), 'append', 0],
    ['the whole series again', table([2018, 2019, 2020, 2021]), 'replace', 0],
    ['other age groups', table([2018, 2019, 2020], { ages: ['60-74', '75+'] }), 'replace', 1],
  ])('with %s keeps the history where it can', async (_, text, mode, losses) => {
    const preview = await (await project()).update(text, { preview: true });
    expect([preview.mode, preview.removes.length]).toEqual([mode, losses]);
  });

  it('tells what it would remove and which findings are new, and stores nothing', async () => {
    const { update, current } = await project();
    expect(
      (await update(table([2020], { populations: ['Eastland'] }), { mode: 'replace', preview: true }))
        .removes,
    ).toEqual(['2 years (2018-2019)', 'the population Westland']);
    await update(table([2022]));
    const { findings } = await update(table([2023, 2025]), { preview: true });
    expect(findings.map((finding) => spellNotice(finding))).toEqual([expect.stringMatching(/missing.*2024/)]);
    expect(spellNotice(findings[0])).not.toContain('2021');
    expect((await current()).revision).toBe(2);
  });

  it('is undone, latest first, and its results are up to date again', async () => {
    const { call, update, current, contents, run, id } = await project();
    await run();
    const [first, second] = [await update(table([2021])), await update(table([2022]))].map(
      ({ dataset }) => dataset.change,
    );
    await call('item.rename', { id, name: 'Renamed' });
    expect((await call('log.list', {})).find((entry) => entry.id === first).undoable).toBe(false);
    await expect(call('change.undo', { change: first })).rejects.toThrow('changed again since');
    for (const change of [second, first]) await call('change.undo', { change });
    expect(await current()).toMatchObject({ name: 'Renamed', revision: 1 });
    expect((await contents()).analyses[0].outOfDate).toEqual([]);
  });

  it('that drops a series says so on the refreshed result, unlike a narrower selection', async () => {
    const { call, update, contents, run } = await project();
    // Enough rows for the earlier result's table to be stored in blocks.
    const ages = [...Array(90).keys(), '90+'];
    const years = Array.from({ length: 12 }, (_, i) => 2009 + i);
    await update(table(years, { ages }), { mode: 'replace' });
    const { id, name, specification } = await run();
    await update(table(years.slice(2), { ages, populations: ['Westland'] }), { mode: 'replace' });
    const dropped = ['2 years (2009-2010)', 'the population Eastland'];
    expect(await call('project.refresh', {})).toMatchObject([{ dropped }]);
    expect((await contents()).analyses[0].run.dropped).toEqual(dropped);
    const narrower = { ...specification, select: { sexes: ['male'] } };
    expect((await call('analysis.run', { id, name, specification: narrower })).run.dropped).toBeUndefined();
  });

  it('keeps marks in either mode, and names one whose year goes', async () => {
    const { mark, update, current } = await project();
    await mark();
    for (const mode of ['append', 'replace']) {
      expect((await update(table([2018, 2019, 2020]), { mode })).changes).toMatchObject({
        changed: 0,
        removed: 0,
      });
      expect((await current()).marks).toEqual([
        { population: 'Westland', sex: 'male', year: 2019, reason: 'New register' },
      ]);
    }
    expect((await update(table([2020]), { mode: 'replace' })).removes).toContain(
      'the mark of a break (Westland, male, 2019)',
    );
  });

  it('keeps a correction that it does not touch, and names one that it overwrites', async () => {
    const { correct, update, current, call, id } = await project();
    await correct(120);
    await call('dataset.mergePopulations', { id, names: ['Eastland'], into: 'Eastmark' });
    const populations = ['Eastmark', 'Westland'];
    expect((await update(table([2021], { populations }))).overwrites).toEqual([]);
    expect((await current()).corrections).toHaveLength(1);
    expect(
      (await update(table([2019], { populations, deaths: () => 120 }), { preview: true })).overwrites,
    ).toEqual([]);
    expect((await update(table([2019], { populations }))).overwrites).toEqual([
      'deaths of Eastmark, male, 2019, age 80+: 100 in place of 120 (Late returns)',
    ]);
    expect((await current()).corrections).toEqual([]);
  });
});

describe('revisions', () => {
  it('show a correction in the log, the comparison of versions and the result', async () => {
    const { call, correct, run } = await project();
    const version = await call('version.save', { name: 'Before' });
    await correct(120);
    const said =
      'Corrected "Deaths": revision 2, deaths of Eastland, male, 2019, age 80+ from 100 to 120. Reason: Late returns';
    expect((await call('log.list', {}))[0].message).toBe(said);
    expect((await call('version.compare', { before: version.id })).changes).toMatchObject([
      { steps: [said], cells: { changed: 1 } },
    ]);
    const { report } = await call('run.get', { runId: (await run()).run.id });
    expect(spellNotice(report.notices.find(({ code }) => code === 'value-corrected'))).toMatch(
      /from 100 to 120.*Late returns/,
    );
  });

  it('can each be made current again, and later ones follow from that', async () => {
    const { call, correct, mark, current, written, id, revisionId } = await project();
    await correct(120);
    const version = await call('version.save', { name: 'Corrected' });
    expect((await call('dataset.restore', { id, revisionId, preview: true })).overwrites).toHaveLength(1);
    expect((await current()).revision).toBe(2);
    await call('dataset.restore', { id, revisionId });
    expect(await mark()).toMatchObject({ revision: 3, follows: 1, corrections: [] });
    expect((await call('version.compare', { before: version.id })).changes[0].steps).toEqual([
      expect.stringMatching(/^Taken back: Corrected/),
      'Marked a break in "Deaths": revision 3, Westland, male, 2019. Reason: New register',
    ]);
    const other = await call('dataset.import', {
      name: 'Other',
      files: [written('other.csv', table([2000]))],
    });
    await expect(call('dataset.restore', { id, revisionId: other.revisionId })).rejects.toThrow(
      'not one of "Deaths"',
    );
  });

  it('need a reason, and something to change', async () => {
    const { mark } = await project();
    await expect(mark({ reason: ' ' })).rejects.toThrow('give a reason');
    await expect(mark({ marked: false })).rejects.toThrow('No break in 2019');
    await mark();
    await expect(mark()).rejects.toThrow('already');
    expect((await mark({ marked: false, series: [{}] })).marks).toEqual([]);
  });
});

it("a survey's mark outlasts an update, and travels with a saved specification", async () => {
  const { call, written, grant, folder, id: mortality } = await project();
  const people = (year) =>
    Array.from(
      { length: 240 },
      (_, i) => `Eastland,${i % 2 ? 'male' : 'female'},${year},${60 + (i % 31)},${i % 3 ? 'well' : 'ill'},1`,
    );
  const files = (...years) => [
    written('people.csv', ['population,sex,year,age,state,weight', ...years.flatMap(people)].join('\n')),
  ];
  const { id } = await call('dataset.import', { name: 'Survey', files: files(2018, 2019) });
  await call('dataset.markBreak', { id, year: 2019, series: [{ sex: 'male' }], reason: 'New question' });
  const { dataset, removes } = await call('dataset.revise', { id, files: files(2019, 2020) });
  const marks = [{ population: 'Eastland', sex: 'male', year: 2019 }];
  expect([dataset.marks, removes]).toMatchObject([marks, []]);

  const specification = {
    analysis: 'sullivan',
    data: { mortality, survey: id },
    select: { populations: ['Eastland'] },
  };
  const analysis = await call('analysis.run', { name: 'Health', specification });
  await call('export.specification', {
    analysisId: analysis.id,
    to: grant('write', join(folder, 'spec.zip')),
  });
  const archive = unzipSync(readFileSync(join(folder, 'spec.zip')));
  const source = JSON.parse(strFromU8(archive['spec.json'])).data.survey;
  const again = await call('dataset.import', {
    name: 'Again',
    source,
    files: [written('survey.csv', archive['survey.csv'])],
  });
  expect(again.marks).toMatchObject(marks);
});
