import { expect, test } from 'vitest';
import { elementReference, functionReference } from './markdown.ts';

test('the references are up to date (`npm run docs` rewrites them)', async () => {
  await expect(elementReference()).toMatchFileSnapshot('../../docs/elements.md');
  await expect(functionReference()).toMatchFileSnapshot('../../docs/functions.md');
});
