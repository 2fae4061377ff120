// electron-builder's last step: lists the SHA-256 of every package, in the form that sha256sum --check reads.
import { writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { BuildResult } from 'electron-builder';
import { sha256Of } from '../project/files.ts';

export default function writeChecksums({ outDir, artifactPaths }: BuildResult): string[] {
  const lines = artifactPaths.map((path) => `${sha256Of(path)}  ${basename(path)}\n`);
  if (lines.length > 0) writeFileSync(join(outDir, 'SHA256SUMS.txt'), lines.join(''));
  return [];
}
