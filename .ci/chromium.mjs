import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

/** The browser for the tests: the one named in CHROMIUM, the system's, or Playwright's own. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = [
    process.env.CHROMIUM,
    ...folders.map((folder) => join(folder, 'chromium')),
    chromium.executablePath(),
  ];
  return candidates.find((path) => path && existsSync(path));
}
