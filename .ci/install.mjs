// Installs what is missing: the packages, and with --browser a Chromium for the browser tests.

import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

function succeeds(command) {
  console.log(`> ${command}`);
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

function fail(message) {
  console.error(message);
  process.exit(1);
}

const installed = 'node_modules/.package-lock.json';
const isCurrent =
  existsSync(installed) && statSync(installed).mtimeMs >= statSync('package-lock.json').mtimeMs;
if (!isCurrent && !succeeds('npm ci --include=dev --no-audit --no-fund')) {
  fail('The packages could not be installed.');
}

if (process.argv.includes('--browser')) {
  const { findChromium } = await import('./chromium.mjs');
  const mayUseApt = process.getuid?.() === 0 && existsSync('/usr/bin/apt-get');
  const installers = [
    ...(mayUseApt
      ? ['apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium']
      : []),
    'npx playwright install chromium',
  ];
  for (const installer of installers) if (!findChromium()) succeeds(installer);
  if (!findChromium()) {
    fail('The browser tests need Chromium. Install it, or set CHROMIUM to its path.');
  }
}
