import { closest, distance } from 'fastest-levenshtein';
import { allOf, msg, quote, type Message } from './message.ts';
import { joined, runsOf, spell } from './spelling.ts';

/** "a", "a and b", "a, b and c"; past `most` items, "a, b and 7 more". */
export function listOf(items: readonly (string | number)[], most = 8): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return joined(shown.map(String));
}

/** Whole numbers with their runs joined: "2004-2007 and 2010". */
export function listOfRuns(numbers: Iterable<number>): string {
  return listOf(runsOf([...new Set(numbers)].sort((a, b) => a - b)));
}

export function counted(count: number, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? singular : plural}`;
}

export function quoted(text: string): string {
  return `"${text}"`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The end of a message about an unknown name: the nearest known one, or else all of them. */
export function suggest(unknown: string, known: readonly string[]): Message {
  if (known.length === 0) return msg('Leave it out.');
  const lowered = known.map((name) => name.toLowerCase());
  const nearest = closest(unknown.toLowerCase(), lowered);
  return distance(unknown.toLowerCase(), nearest) <= Math.max(2, unknown.length / 2)
    ? msg('Did you mean {name}?', { name: quote(known[lowered.indexOf(nearest)]) })
    : msg('Choose from {names}.', { names: allOf(known.map(quote), 15) });
}

/** The same as text, for an error that no result will hold. */
export function suggestion(unknown: string, known: readonly string[]): string {
  return spell(suggest(unknown, known));
}

/** `wanted`, or "wanted (2)" and so on if that is taken. */
export function firstFree(wanted: string, taken: readonly string[]): string {
  let name = wanted;
  for (let copy = 2; taken.includes(name); copy++) name = `${wanted} (${copy})`;
  return name;
}
