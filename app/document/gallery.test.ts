import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadDeck, simulate } from '../../solver-core/index.ts';
import { EXAMPLES } from './files.ts';

test('the gallery lists every example', () => {
  expect(EXAMPLES.map(({ file }) => file).sort()).toEqual(readdirSync('public/examples').sort());
});

test.each(EXAMPLES)('$title runs without a warning, and its first plot moves', async ({ file }) => {
  const { status, diagnostics, channels } = await simulate(
    await loadDeck(readFileSync(`public/examples/${file}`)),
  );
  expect(status).toBe('completed');
  expect(diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
  const ranges = [channels['req1.f1'], channels['req1.f2']].map(
    (series) => Math.max(...series) - Math.min(...series),
  );
  expect(Math.max(...ranges)).toBeGreaterThan(0.1);
});
