import { z } from 'zod';
import { pastRequest } from '../analysing.ts';
import { compareVersions } from '../comparing.ts';
import { replyOf, valueOf } from '../protocol.ts';
import { currentAuthor, updateSettings } from '../settings.ts';
import { blockReader, runRecord, runReport } from '../store/analyses.ts';
import { listEntries } from '../store/entries.ts';
import { annotateVersion, releaseVersion, restoreVersion, saveVersion } from '../store/versions.ts';
import { id, name, operation, stepOptions, version } from './operation.ts';
import type { Words } from '../../core/basics/message.ts';

const note = z.string().max(10_000).default('');

export interface Verification {
  name: string;
  status: 'same' | 'different' | 'failed';
  /** How many cells differ. */
  count: number;
  /** The first differences, or why the run failed. */
  details: string[];
  /** Why it failed, for the window. */
  words?: Words;
  /** Given when the method has changed since the run. */
  methodVersions?: { stored: number; current: number };
}

export const versionOperations = {
  'version.save': operation(
    { name, note, author: name.optional(), release: z.boolean().default(false) },
    ({ release, author, ...caption }, { store }) =>
      store.change(() => {
        const saved = saveVersion(store, { ...caption, author: author ?? currentAuthor() });
        return release ? releaseVersion(store, saved.id) : saved;
      }),
  ),

  /** The name under which this user's later changes and versions are recorded. */
  'author.set': operation({ author: name }, ({ author }) => updateSettings({ author })),

  'version.annotate': operation({ id, name, note }, (input, { store }) =>
    annotateVersion(store, input.id, input),
  ),
  'version.release': operation({ id }, (input, { store }) => releaseVersion(store, input.id)),
  'version.restore': operation({ id }, (input, { store }) =>
    restoreVersion(store, input.id, currentAuthor()),
  ),

  'version.compare': operation(
    { before: version, after: version },
    ({ before, after }, { store, pool }, options) =>
      compareVersions({ store, pool }, [before, after], options),
  ),

  /** Recomputes each result of a version from its stored inputs, options and seed. It changes nothing. */
  'version.verify': operation({ version }, async (input, { store, pool }, options) => {
    const analyses = listEntries(store, input.version, 'analysis');
    const verifications: Verification[] = [];
    for (const [i, { name: own, runId }] of analyses.entries()) {
      const record = runRecord(store, runId);
      const step = stepOptions(options, i, analyses.length, own);
      const reply = await replyOf(() =>
        pool.run(
          'recompute',
          { request: pastRequest(store, record), stored: runReport(store, runId), run: Number(runId) },
          { ...step, read: blockReader(store) },
        ),
      );
      if (!reply.ok && reply.error.code === 'cancelled') valueOf(reply);
      const current = await replyOf(() => pool.run('methodVersion', record.analysis));
      const outcome: Omit<Verification, 'name'> = reply.ok
        ? {
            status: reply.value.count === 0 ? 'same' : 'different',
            count: reply.value.count,
            details: reply.value.examples,
          }
        : { status: 'failed', count: 0, details: [reply.error.message], words: reply.error.words };
      const stored = record.methodVersion;
      verifications.push({
        name: own,
        ...outcome,
        ...(current.ok && current.value !== stored && { methodVersions: { stored, current: current.value } }),
      });
    }
    return verifications;
  }),
};
