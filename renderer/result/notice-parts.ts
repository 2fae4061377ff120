import type { ShownNotice } from '../../core/report/shown.ts';
import { keyless } from '../state/keyless.ts';

export interface NoticeParts {
  /** What is the matter, and the advice. */
  text: string;
  /** What is the matter. */
  gist: string;
  /** The populations, sexes and years that it concerns. */
  places?: string;
}

/** Parts a notice's line from the cells that end it, in brackets. */
export function withPlaces(line: string): { message: string; places?: string } {
  const [, message = line, places] = /^(.*) \[([^[]+)\]$/s.exec(line) ?? [];
  return { message, places };
}

/** A result's notice as the window says it. */
export function partsOf({ message, remedy }: ShownNotice): NoticeParts {
  const { message: text, places } = withPlaces(message);
  return { text: keyless(text), gist: keyless(text.replace(remedy ? ` ${remedy.advice}` : '', '')), places };
}

/** Such a remedy only silences its warning, so it is offered only beside the advice that says when that is right. */
export function silences({ remedy }: ShownNotice): boolean {
  return remedy?.options?.findBreaks === false;
}
