import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { po } from 'gettext-parser';
import { parse } from 'svelte/compiler';
import ts from 'typescript';
import { groupBy, unique } from '../../core/basics/collections.ts';
import { ROOT } from '../../project/installation.ts';

const FOLDERS = ['core', 'project', 'cli', 'electron', 'renderer'];

/** One call of `msg`. */
export interface MessageUse {
  file: string;
  /** Undefined where it is not one string literal. */
  text?: string;
  /** Undefined where a spread or a variable hides some of them. */
  values?: string[];
}

function namesIn(values: ts.Expression | undefined): string[] | undefined {
  if (!values) return [];
  if (!ts.isObjectLiteralExpression(values)) return undefined;
  const names = values.properties.map(({ name }) => (name && 'text' in name ? name.text : undefined));
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** A component's scripts. Its markup makes no messages. */
function scriptsOf(source: string): string {
  const { instance, module } = parse(source, { modern: true });
  return [instance, module]
    .map((script) => (script ? source.slice(script.start, script.end).replace(/^<[^>]*>|<[^>]*>$/g, '') : ''))
    .join('\n');
}

export function usesIn(file: string, source: string): MessageUse[] {
  const uses: MessageUse[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === 'msg') {
      const [text, values] = node.arguments;
      uses.push({
        file,
        text: ts.isStringLiteralLike(text) ? text.text : undefined,
        values: namesIn(values),
      });
    }
    ts.forEachChild(node, visit);
  };
  if (source.includes('msg('))
    visit(
      ts.createSourceFile(
        file,
        file.endsWith('.svelte') ? scriptsOf(source) : source,
        ts.ScriptTarget.Latest,
      ),
    );
  return uses;
}

export function messageUses(): MessageUse[] {
  return FOLDERS.flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.(ts|svelte)$/.test(name))
      .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  )
    .sort()
    .flatMap((file) => usesIn(file, readFileSync(join(ROOT, file), 'utf8')));
}

/** The gettext template. It names files and no lines, so that it changes only with the messages. */
export function catalogueTemplate(uses: readonly MessageUse[]): string {
  const entries = [...groupBy(uses, ({ text }) => text ?? '')].map(([msgid, own]) => [
    msgid,
    { msgid, msgstr: [''], comments: { reference: unique(own.map(({ file }) => file)).join('\n') } },
  ]);
  const headers = { 'Project-Id-Version': 'Halecast', 'Content-Type': 'text/plain; charset=utf-8' };
  const translations = { '': Object.fromEntries(entries.filter(([msgid]) => msgid !== '')) };
  return po.compile({ charset: 'utf-8', headers, translations }, { foldLength: 0 }).toString();
}
