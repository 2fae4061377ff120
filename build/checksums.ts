// electron-builder's last step: lists the SHA-256 of every package, in the form that sha256sum --check reads.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildResult } from 'electron-builder';
import { diskFile, inputFile, sha256Of } from '../project/files.ts';

export default async function writeChecksums({ outDir, artifactPaths }: BuildResult): Promise<string[]> {
  const files = artifactPaths.map((path) => inputFile(diskFile(path)));
  const lines = await Promise.all(files.map(async (file) => `${await sha256Of(file)}  ${file.name}\n`));
  if (lines.length > 0) writeFileSync(join(outDir, 'SHA256SUMS.txt'), lines.join(''));
  return [];
}
