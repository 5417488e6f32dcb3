import { defineConfig } from '@playwright/test';
import session from '../session/playwright.config';

export default defineConfig(session, {
  testMatch: 'soak.ts',
  timeout: 0,
  expect: { timeout: 60_000 },
  use: { actionTimeout: 60_000 },
  reporter: 'list',
});
