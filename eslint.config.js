import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import svelte from 'eslint-plugin-svelte';
import globals from 'globals';
import ts from 'typescript-eslint';

const layer = (name, allowTypeImports = false) => ({
  regex: `^(\\.\\./)+${name}/`,
  message: 'Imports point one way: electron, cli → project → core, and renderer → core.',
  allowTypeImports,
});
const electron = { regex: '^electron(/|$)', message: 'Only electron/ imports Electron.' };
const sqlite = { regex: '^better-sqlite3', message: 'Only project/ opens SQLite.' };
const node = { regex: '^node:', message: 'This layer also runs in the sandboxed window.' };

const boundary = (folder, patterns) => ({
  files: [`${folder}/**`],
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
});

export default defineConfig(
  { ignores: ['dist/', 'release/', 'coverage/', 'test-results/'] },
  js.configs.recommended,
  ts.configs.strict,
  svelte.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['**/*.svelte', '**/*.svelte.ts'],
    languageOptions: { parserOptions: { parser: ts.parser } },
  },
  {
    files: ['**/*.ts', '**/*.svelte'],
    ignores: ['test/**'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  boundary('core', [
    ...['project', 'electron', 'cli', 'renderer'].map((name) => layer(name)),
    electron,
    sqlite,
    node,
  ]),
  boundary('project', [...['electron', 'cli', 'renderer'].map((name) => layer(name)), electron]),
  boundary('cli', [layer('electron'), layer('renderer'), electron, sqlite]),
  boundary('electron', [layer('cli'), layer('renderer'), sqlite]),
  boundary('renderer', [layer('project', true), layer('electron'), layer('cli'), electron, sqlite, node]),
  {
    files: ['core/**'],
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'process', 'Buffer', 'fetch'],
      'no-restricted-properties': [
        'error',
        {
          object: 'Math',
          property: 'random',
          message: 'Draw from a seeded stream: core/numerics/random.ts.',
        },
      ],
    },
  },
);
