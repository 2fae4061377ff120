import type { z } from 'zod';
import { lastOf } from '../basics/collections.ts';
import type { SeriesKey } from '../basics/keys.ts';
import { msg, optionRef, runs, type Words } from '../basics/message.ts';
import { note, warning, type Notices, type Notify, type Rank, type Remark } from '../basics/notices.ts';
import { optionInfo, unmetCondition } from '../basics/option.ts';
import type { LifeTable } from '../demography/life-table.ts';
import type { MortalityOptions } from './options.ts';
import { isPresetValue } from './presets.ts';

/** Says that an option changes nothing. It is a warning where the user will take the figures to allow for it. */
export function idleOption(key: string, reason: Words, rank: Rank = 'none'): Remark {
  const message = msg('The option {option} has no effect. {reason}', { option: optionRef(key), reason });
  return rank === 'none' ? note('idle-option', message) : warning('idle-option', rank, message);
}

export function noteIdleLifeTableOptions(
  options: MortalityOptions,
  { ages }: LifeTable,
  notify: Notify,
): void {
  const isOwn = (key: 'a0' | 'openAge'): boolean =>
    options[key] !== undefined && !isPresetValue(options, key);
  if (isOwn('a0') && ages[0].start > 0) notify(idleOption('a0', msg('The life table starts after infancy.')));
  if (isOwn('openAge') && lastOf(ages).start < Number(options.openAge))
    notify(idleOption('openAge', msg('The life table ends, or has its open group, at a lower age.')));
}

export function noteIdleBreaks(
  { breaks = [] }: Pick<MortalityOptions, 'breaks'>,
  keys: readonly SeriesKey[],
  notices: Notices,
): void {
  const outside = breaks.filter(
    (year) =>
      !keys.some(({ period }) => period.first < year) || !keys.some(({ period }) => period.last >= year),
  );
  if (outside.length === 0) return;
  notices.add(
    note(
      'idle-option',
      msg('The result does not span {years}, so listing that in {option} has no effect.', {
        years: runs(outside),
        option: optionRef('breaks'),
      }),
    ),
  );
}

/** Names the options that were set, but that the chosen data or the other options leave out of play. */
export function noteIdleOptions(
  shape: z.ZodRawShape,
  options: Record<string, unknown>,
  roles: readonly string[],
  notices: Notices,
): void {
  for (const [key, schema] of Object.entries(shape)) {
    const info = optionInfo.get(schema as z.ZodType);
    const usual = (schema as z.ZodType).safeParse(undefined).data;
    if (!info || JSON.stringify(options[key]) === JSON.stringify(usual)) continue;
    const unmet = unmetCondition(info, options);
    if (info.withData && !info.withData.some((role) => roles.includes(role)))
      notices.add(idleOption(key, msg('It does not apply to this kind of data.')));
    else if (unmet)
      notices.add(
        idleOption(key, msg('It does not apply with this choice of {other}.', { other: optionRef(unmet) })),
      );
  }
}
