import type { InputFile } from './input-file.ts';
import type { Kind } from '../dataset/kinds.ts';
import { isMicrodataFile } from './microdata/index.ts';
import { surveyShape } from './microdata/schema.ts';
import type { SourceObject } from './source.ts';

/** Whether the source or a file's format says that these are respondents. A table's headings may also tell. */
export async function isMicrodata(
  source: SourceObject,
  files: readonly InputFile[],
  wanted?: Kind,
): Promise<boolean> {
  const kind = source.kind ?? wanted;
  if (kind) return kind === 'survey';
  if (Object.entries(source).some(([key, value]) => key in surveyShape && value !== undefined)) return true;
  return (await Promise.all(files.map(isMicrodataFile))).includes(true);
}
