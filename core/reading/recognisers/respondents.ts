import { looksLikeMicrodata } from '../microdata/recognise.ts';
import type { Recogniser } from './recogniser.ts';

/** One row a respondent. Such tables have a mapping of their own, with joins and rules. */
export const respondents: Recogniser = ({ header, wanted }) =>
  !wanted && looksLikeMicrodata(header.names)
    ? { publisher: 'Survey microdata', kinds: ['survey'], mapping: {} }
    : undefined;
