import { groupBy, unique } from '../basics/collections.ts';
import { attempt } from '../basics/errors.ts';
import { isBoundaries } from './boundaries/recognise.ts';
import { unpack } from './bytes/unpack.ts';
import { chooseTables, reporting } from './choose-tables.ts';
import { COUNTS } from '../dataset/fields.ts';
import type { InputFile } from './input-file.ts';
import { isMicrodata } from './is-microdata.ts';
import type { Kind } from '../dataset/kinds.ts';
import { Findings } from './mapping/findings.ts';
import { planOf } from './mapping/plan.ts';
import { signatureOf } from './signature.ts';
import type { SourceObject } from './source.ts';

export interface FileGroup {
  fileIndices: number[];
  source: SourceObject;
}

const UNKNOWN_TABLE = 'unknown';

/** Files with one key form one dataset. Counts of mortality complement each other, as do the files of states. */
async function datasetKey(file: InputFile, wanted?: Kind, skipHidden?: boolean): Promise<string | undefined> {
  if (await isBoundaries(file)) return 'boundaries';
  if (await isMicrodata({ files: [file.name] }, [file], wanted)) return 'survey';
  const choices = await chooseTables(file, { files: [file.name], skipHidden }, wanted, new Findings());
  const { table, recognition } = choices.find(({ isUsed }) => isUsed) ?? {};
  if (!table || !recognition) return undefined;
  const { kind, header, mapping, publisher } = recognition;
  if (!kind) return UNKNOWN_TABLE;
  if (kind === 'survey') return kind;
  const plan = attempt(() => planOf({ table, header, kind, mapping }));
  const quantities = plan.ok
    ? plan.value.groups.flatMap(({ values }) =>
        values.map(({ quantity }) => quantity ?? plan.value.fixed.get('quantity') ?? ''),
      )
    : [''];
  const isPart =
    kind === 'mortality'
      ? quantities.every((quantity) => COUNTS.includes(quantity))
      : mapping.readFrom?.state === 'headings';
  return JSON.stringify([kind, publisher, isPart || signatureOf([table])]);
}

/** Sorts files that were dropped together into the datasets that they form. A file that cannot be placed stands alone. */
export async function groupFiles(
  paths: readonly string[],
  files: readonly InputFile[],
  wanted?: Kind,
  skipHidden?: boolean,
): Promise<FileGroup[]> {
  const members: { index: number; entry?: string; key: string | number }[] = [];
  for (const [index, file] of files.entries()) {
    const contents = (await reporting({ file: file.name }, new Findings(), () => unpack(file))) ?? [file];
    if (files.length === 1 && contents.length === 1)
      return [{ fileIndices: [0], source: { files: [...paths] } }];
    for (const inner of contents) {
      const key =
        (await reporting({ file: inner.name }, new Findings(), () =>
          datasetKey(inner, wanted, skipHidden),
        )) ?? members.length;
      members.push({ index, entry: inner === file ? undefined : inner.name, key });
    }
  }
  // Beside respondents, a table of no known kind is taken for more of their answers.
  const hasSurvey = members.some(({ key }) => key === 'survey');
  for (const [i, member] of members.entries())
    if (member.key === UNKNOWN_TABLE) member.key = hasSurvey ? 'survey' : i;
  return [...groupBy(members, ({ key }) => key).values()].map((own) => {
    const fileIndices = unique(own.map(({ index }) => index));
    const takesAll = members.every((member) => own.includes(member) || !fileIndices.includes(member.index));
    const entries = own.flatMap(({ entry }) => entry ?? []);
    return {
      fileIndices,
      source: { files: fileIndices.map((index) => paths[index]), ...(!takesAll && { entries }) },
    };
  });
}
