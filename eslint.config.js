import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { builtinModules } from 'node:module';
import typescript from 'typescript-eslint';

const NODE = { regex: `^(node:|(${builtinModules.join('|')})$)`, message: 'This code does not run in Node.' };
const ELECTRON = { regex: '^electron($|/)', message: 'Only main/desktop and preload import Electron.' };
const OTHER_FEATURE = {
  regex: '^\\.\\./[^./]+/(?!index$)',
  message: 'A renderer feature reaches another only through its index file or a command.',
};

function folders(...names) {
  return { regex: `^(\\.\\./)+(${names.join('|')})/`, message: 'Imports point one way: see docs/architecture.md.' };
}

function forbid(files, ...patterns) {
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const APL_BEYOND_SYNTAX = 'apl/(?!syntax/)[^/]+|apl(?=/[^/]+$)';
const IN_RENDERER = [NODE, ELECTRON, folders(APL_BEYOND_SYNTAX, 'main', 'preload')];
const WORLD_GLOBALS = ['process', 'Buffer', 'require', 'window', 'document', 'console', 'fetch', 'setTimeout'];

export default defineConfig(
  { ignores: ['out/', 'dist/', 'test-results/', 'playwright-report/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      // Terminals are driven by control characters.
      'no-control-regex': 'off',
      'no-empty-pattern': ['error', { allowObjectPatternsAsParameters: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{apl,common,main,preload,renderer}/**/*.ts'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-properties': [
        'error',
        ...['innerHTML', 'outerHTML', 'insertAdjacentHTML'].map((property) => ({
          property,
          message: "Users' text must stay text.",
        })),
      ],
    },
  },
  // AssemblyScript has 64-bit integers.
  { files: ['kernels/**'], rules: { 'no-loss-of-precision': 'off' } },
  { files: ['apl/**'], rules: { 'no-restricted-globals': ['error', ...WORLD_GLOBALS] } },
  forbid('apl/**', NODE, ELECTRON, folders('common', 'main', 'preload', 'renderer')),
  forbid('common/**', NODE, ELECTRON, folders(APL_BEYOND_SYNTAX, 'main', 'preload', 'renderer')),
  forbid('main/**', ELECTRON, folders('preload', 'renderer')),
  forbid('main/desktop/**', folders('preload', 'renderer')),
  forbid('preload/**', NODE, folders('apl', 'main', 'renderer')),
  forbid('renderer/**', ...IN_RENDERER),
  forbid('renderer/*/*', ...IN_RENDERER, OTHER_FEATURE),
);
