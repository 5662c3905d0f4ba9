import { expect, test } from 'vitest';
import { evaluate } from '../testing/evaluate.ts';
import { partial } from './derivative.ts';
import { input } from './graph.ts';
import * as maths from './scalar.ts';
import { norm } from './vector.ts';

const [x, y] = [input(0, 0), input(0, 1)];

const OPERATIONS = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  neg: (a) => -a,
  ...Object.fromEntries(
    'sqrt sin cos tan asin acos atan sinh cosh tanh exp log atan2 pow abs max min trunc'
      .split(' ')
      .map((name) => [name, Math[name]]),
  ),
};

test.each(Object.entries(OPERATIONS))('%s and its first two derivatives', (name, plain) => {
  // Both arguments vary with x, at x = 0.3 and y = 0.8.
  const f = { ...maths }[name](maths.mul(x, y), maths.add(x, y));
  const along = partial(x);
  const [value, slope, curvature] = evaluate([f, along(f), along(along(f))], [0.3, 0.8]);

  const h = 1e-4;
  const [behind, here, ahead] = [-h, 0, h].map((by) => plain((0.3 + by) * 0.8, 0.3 + by + 0.8));
  expect(value).toBeCloseTo(here, 14);
  expect(slope).toBeCloseTo((ahead - behind) / (2 * h), 6);
  expect(curvature).toBeCloseTo((ahead - 2 * here + behind) / h ** 2, 5);
});

test.each([
  ['a norm', norm([x, x, x]), 0, [0, 0, 0]],
  ['an angle', maths.atan2(x, x), 0, [0, 0, 0]],
  ['a first power', maths.pow(x, y), 1, [0, 1, 0]],
  ['a square', maths.pow(x, y), 2, [0, 0, 2]],
  ['a branch that is not taken', maths.ifPositive(x, maths.log(x), y), 7, [7, 0, 0]],
])('%s is regular at zero', (_name, f, yValue, expected) => {
  const along = partial(x);
  expect(evaluate([f, along(f), along(along(f))], [0, yValue]).map((value) => value + 0)).toEqual(
    expected,
  );
});

test('a sum of 60,000 terms overflows neither the stack nor the locals', () => {
  const f = maths.sum(Array.from({ length: 60_000 }, (_, k) => maths.mul(x, k + 1)));
  expect(evaluate([partial(x)(f), f], [2])).toEqual([30_000 * 60_001, 60_000 * 60_001]);
});
