import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../project/installation.ts';
import { referencePages } from './pages.ts';

for (const [name, text] of Object.entries(referencePages()))
  writeFileSync(join(ROOT, 'docs', 'reference', name), text);
