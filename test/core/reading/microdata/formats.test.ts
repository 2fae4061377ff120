import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fileFromBytes, fileFromText } from '../../../../core/reading/input-file.ts';
import { isMicrodata } from '../../../../core/reading/is-microdata.ts';
import { openRecordFiles } from '../../../../core/reading/microdata/formats/open.ts';
import { InputError } from '../../../../core/basics/errors.ts';

const SPSS = ['plain.sav', 'bytes.sav', 'zipped.zsav'];
const STATA = ['stata8.dta', 'stata12.dta', 'stata13.dta', 'stata14.dta', 'stata15.dta'];
const ALL = [...SPSS, ...STATA, 'stata7.dta', 'sas5.xpt', 'sas8.xpt'];
const LONG = 'abcdefghij'.repeat(230);

const bytesOf = (name) => new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));

async function contents(input) {
  const [file] = await openRecordFiles(input);
  const values = file.variables.map(() => []);
  await file.scan({
    sinks: values.map((own, i) => [i, { add: (value) => own.push(value) }]),
    onBatch: () => false,
  });
  return Object.fromEntries(
    file.variables.map((variable, i) => [variable.name, { ...variable, values: values[i] }]),
  );
}
const read = (name, bytes = bytesOf(name)) => contents(fileFromBytes(name, bytes));

test.each(ALL)('%s gives the numbers and texts that R wrote', async (name) => {
  const { id, sex, weight, town } = await read(name);
  expect(await isMicrodata({}, [fileFromBytes('renamed.txt', bytesOf(name))])).toBe(true);
  expect(id.values).toEqual([1, 2, 3, 4, 5, 123456789012]);
  expect(sex.values).toEqual([1, 2, 2, 1, 2, NaN]);
  expect(weight.values).toEqual([1234.5678, 0.1, -2.5, 0, NaN, 1e-7]);
  expect(town.values).toEqual(['Malmö', 'Lund', '', 'Örkelljunga kommun', 'Lund', 'Ystad']);
});

test.each(SPSS)('%s has its labels, missing codes and long texts', async (name) => {
  const { sex, town, note, limited_in_activities: limited } = await read(name);
  expect([sex.label, Object.fromEntries(sex.valueLabels)]).toEqual(['Kön', { 1: 'Man', 2: 'Kvinna' }]);
  expect(limited.values).toEqual([1, 2, 9, -2, NaN, 1]);
  expect([1, 2, 9, -1, -2, -5, -6].filter(limited.isMissingCode)).toEqual([9, -1, -2, -5]);
  expect(town.valueLabels.get('Lund')).toBe('Cathedral');
  expect(town.values.filter(town.isMissingCode)).toEqual(['Ystad']);
  expect(note.values).toEqual([LONG, '', 'b', LONG, 'c', 'd']);
});

test.each(STATA)('%s has its labels and lettered missing values', async (name) => {
  const { sex, note, limited_in_activities: limited } = await read(name);
  expect([sex.label, Object.fromEntries(sex.valueLabels)]).toEqual(['Kön', { 1: 'Man', 2: 'Kvinna' }]);
  expect(limited.values).toEqual([1, 2, '.a', '.z', NaN, 1]);
  expect(limited.valueLabels.get('.a')).toBe('Refused');
  expect(note.values).toEqual(/1[345]/.test(name) ? [LONG, '', 'b', LONG, 'c', 'd'] : Array(6).fill('n'));
});

test('SAS transport files have their labels and lettered missing values', async () => {
  const [five, eight] = [await read('sas5.xpt'), await read('sas8.xpt')];
  expect(five.sex.label).toBe('Sex of the respondent');
  expect(eight.sex.label).toBe('Sex of the respondent, as the population register gives it');
  expect(five.limited.values).toEqual([1, 2, '.a', '.z', NaN, 1]);
  expect(eight.limited_in_activities.values).toEqual(five.limited.values);
});

test.each(ALL)('%s reads the same however its bytes arrive', async (name) => {
  const bytes = bytesOf(name);
  async function* open() {
    for (let at = 0; at < bytes.length; at += 7) yield bytes.subarray(at, at + 7);
  }
  const values = (variables) => Object.values(variables).map((variable) => variable.values);
  expect(values(await contents({ name, size: bytes.length, open }))).toEqual(values(await read(name)));
});

test('a second data set in a transport file is refused, not read as records', async () => {
  const bytes = bytesOf('sas5.xpt');
  await expect(read('two.xpt', Uint8Array.from([...bytes, ...bytes.subarray(240)]))).rejects.toThrow(
    /several SAS data sets/,
  );
});

test('related formats are refused with the remedy', async () => {
  await expect(contents(fileFromText('a.xpt', '**COMPRESSED** **COMPRESSED**'))).rejects.toThrow(
    /CPORT.*XPORT/,
  );
  await expect(read('old.dta', Uint8Array.of(105, 2, 1, 0, 1, 0))).rejects.toThrow(/saveold/);
});

describe.each(ALL)('%s with damaged bytes', (name) => {
  const whole = bytesOf(name);
  const place = fc.nat(whole.length - 1);
  const outcome = (bytes) =>
    read(name, bytes).catch((error) => {
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toContain(name);
    });

  test('is read, or ends in a message that names it', async () => {
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 127, 128, 255));
    const property = fc.asyncProperty(
      fc.array(fc.tuple(fc.oneof(place, fc.nat(700)), byte), { minLength: 1, maxLength: 6 }),
      async (changes) => {
        const bytes = whole.slice();
        for (const [at, value] of changes) bytes[at] = value;
        await outcome(bytes);
      },
    );
    await fc.assert(property, { numRuns: 150 });
  });

  test('never loses records silently when it is cut short', async () => {
    // A transport file does not state its length, so a cut between two cards can pass for its end.
    const lengths = fc.integer({ min: 100, max: whole.length - 1 }).filter((length) => length % 80 !== 0);
    const property = fc.asyncProperty(lengths, async (length) => {
      const variables = await outcome(whole.subarray(0, length));
      expect(variables?.id.values.length ?? 6).toBe(6);
    });
    await fc.assert(property, { numRuns: 60 });
  });
});
