import { labelsOf, type Dataset } from '../../dataset/dataset.ts';
import { keyFields } from '../../dataset/fields.ts';
import { CODE_PAGES } from '../bytes/code-pages.ts';
import { guessRemark, telling, type Guess } from '../bytes/guess-encoding.ts';
import type { Findings } from './findings.ts';

/** A guessed code page matters only where it shapes a name that is kept. Each answer shows those names. */
export function askEncoding(
  guess: Guess | undefined,
  draft: Dataset,
  file: string,
  findings: Findings,
): void {
  if (!guess) return;
  const kept = keyFields(draft.kind)
    .flatMap((field) => labelsOf(draft, field))
    .join('\n');
  const { shown, readings } = telling(guess, (word) => kept.includes(word));
  if (shown.length === 0) return;
  const isSure = guess.isSure || (guess.rivals.length > 0 && readings.length === 1);
  findings.note(file, guessRemark({ ...guess, isSure }, shown));
  if (isSure || readings.length === 1) return;
  findings.ask({
    file,
    text: 'The file does not name its encoding. Which of these spells its names correctly?',
    answers: readings.map(({ encoding, words }) => ({
      label: `${words.join(', ')} · ${CODE_PAGES[encoding]}`,
      mapping: { encoding },
    })),
    required: !guess.isUsualPossible,
  });
}
