import { msg, quote, type Value } from '../../basics/message.ts';
import { type Notice, type Remark } from '../../basics/notices.ts';
import { counted, quoted } from '../../basics/text.ts';
import type { Problem, Question } from '../inspection.ts';

export type Place = Omit<Problem, 'message'>;

const MOST_KEPT = 100;
const MOST_PRINTED = 5;

export function describePlace({ file, sheet, row, column }: Place): string {
  const parts = [
    file,
    sheet && `sheet ${quoted(sheet)}`,
    row && `row ${row}`,
    column && `column ${quoted(column)}`,
  ];
  return parts.filter(Boolean).join(', ');
}

function cutShort(cell: string): string {
  const text = cell.replace(/\p{Cc}+/gu, ' ');
  return text.length > 60 ? `${text.slice(0, 57)}...` : text;
}

/** A file's text in a problem or a question, cut short and without control characters. */
export function shown(cell: string): string {
  return quoted(cutShort(cell));
}

/** The same, as a value of a notice's message. */
export function cited(cell: string): Value {
  return quote(cutShort(cell));
}

function describeQuestion(question: Question): string {
  const options = question.answers
    .slice(0, 12)
    .map(({ label, mapping }) => `${JSON.stringify(mapping).slice(1, -1)}  (${label})`);
  if (question.field) options.push(`"constants":{"${question.field}":"..."}`);
  return `${describePlace(question)}: ${question.text} Answer on the import screen, or add to the source:\n${options.map((option) => `  ${option}`).join('\n')}`;
}

/** What reading found wrong, doubtful or worth telling. */
export class Findings {
  readonly problems: Problem[] = [];
  problemCount = 0;
  readonly questions: Question[] = [];
  readonly notices: Notice[] = [];
  private readonly noted = new Set<string>();

  /** `describe` is called only for the problems that are kept, as a file may have millions. */
  problem(describe: () => Problem): void {
    if (this.problemCount++ < MOST_KEPT) this.problems.push(describe());
  }

  /** Forgets all but the first problems, before a table is read again. */
  keepProblems(count: number): void {
    this.problemCount = count;
    this.problems.splice(count);
  }

  /** One answer serves all the sheets of a file, unless the question names a sheet. */
  ask(question: Question): void {
    const isAsked = this.questions.some(
      ({ file, sheet, text }) => file === question.file && sheet === question.sheet && text === question.text,
    );
    if (!isAsked && this.questions.length < MOST_KEPT) this.questions.push(question);
  }

  /** The notice begins with the file's name. */
  note(file: string, remark: Remark): void {
    const notice = { ...remark, message: msg('{file}: {message}', { file, message: remark.message }) };
    const id = JSON.stringify(notice);
    if (!this.noted.has(id)) this.notices.push(notice);
    this.noted.add(id);
  }

  copy(): Findings {
    return Object.assign(new Findings(), structuredClone(this));
  }

  get isClear(): boolean {
    return this.problemCount === 0 && !this.questions.some((question) => question.required);
  }

  /** Why the files cannot be read, for the command line. */
  describe(): string {
    const lines = this.problems.slice(0, MOST_PRINTED).map((problem) => {
      // A fault in the whole file comes as a message that names it already.
      return problem.message.startsWith(problem.file)
        ? problem.message
        : `${describePlace(problem)}: ${problem.message}`;
    });
    if (this.problemCount > MOST_PRINTED)
      lines.push(`And ${counted(this.problemCount - MOST_PRINTED, 'more problem')}.`);
    const open = this.questions.filter((question) => question.required);
    return [...lines, ...open.slice(0, MOST_PRINTED).map(describeQuestion)].join('\n');
  }
}
