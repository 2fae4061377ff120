import type { DatasetInspection } from '../../core/reading/inspection.ts';
import type { InputOf } from '../../project/operations/table.ts';
import type { CallOptions } from '../../project/protocol.ts';
import { host } from '../host/index.ts';
import { keyless } from '../state/keyless.ts';

const OF_DYING = ['deaths', 'mx', 'qx', 'lx', 'Lx'];

/** A projection must not take the name of the death rates beside it. */
function proposedName({ kind, name, preview }: DatasetInspection): string {
  const isOfPeople = kind === 'mortality' && !preview.columns.some((column) => OF_DYING.includes(column));
  return isOfPeople ? name.replace(/^Mortality,/, 'Population,') : name;
}

export function inWindowWords(inspection: DatasetInspection): DatasetInspection {
  const { problems, questions, microdata } = inspection;
  return {
    ...inspection,
    name: proposedName(inspection),
    problems: problems.map((problem) => ({ ...problem, message: keyless(problem.message) })),
    questions: questions.map((question) => ({ ...question, text: keyless(question.text) })),
    microdata: microdata && { ...microdata, problems: microdata.problems.map(keyless) },
  };
}

/** The datasets that the files form. */
export async function inspect(
  input: InputOf<'files.inspect'>,
  options: CallOptions,
): Promise<DatasetInspection[]> {
  return (await host.call('files.inspect', input, options)).datasets.map(inWindowWords);
}
