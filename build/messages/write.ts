import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../project/installation.ts';
import { catalogueTemplate, messageUses } from './extract.ts';

mkdirSync(join(ROOT, 'locales'), { recursive: true });
writeFileSync(join(ROOT, 'locales', 'halecast.pot'), catalogueTemplate(messageUses()));
