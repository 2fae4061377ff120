import type { Analysis } from '../definition.ts';
import { multistate } from './definition.ts';
import { sideBySide } from './side-by-side.ts';

export const multistateAnalyses: Analysis[] = [multistate, sideBySide];
