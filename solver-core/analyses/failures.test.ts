import { describe, expect, test } from 'vitest';
import { Deck, expectSeries, G, GROUND, O, PLACEMENTS, X, Y, Z } from '../testing/deck.ts';
import { CRANK_ROCKER, fourBar, pendulum, push, slider } from '../testing/mechanisms.ts';

/** Expects one error, at the line of the element with this label, and returns the result. */
async function expectFailure(deck, label, cause) {
  const result = await deck.attempt();
  expect(result.status).toBe('failed');
  const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
  expect(errors).toEqual([
    { severity: 'error', line: deck.lineOf(`"${label}"`), message: expect.stringMatching(cause) },
  ]);
  expect(errors[0].message).toContain(`"${label}"`);
  for (const series of Object.values(result.channels)) {
    expect(series.every(Number.isFinite)).toBe(true);
  }
  return result;
}

describe.each(PLACEMENTS)('%s', (_name, placement) => {
  test.each([false, true])(
    'a lock-up keeps the frames before it (with a free body too: %s)',
    async (isDynamic) => {
      const deck = new Deck(placement).gravity([0, -G, 0]);
      const pins = fourBar(deck);
      deck.motion(pins[3], '-TIME', { label: 'Rocker drive' });
      if (isDynamic) pendulum(deck);
      const angle = deck.output(`AZ(${pins[3].i},${pins[3].j})`);
      const result = await expectFailure(deck.transient(6, 0.01), 'Rocker drive', /locks up/);

      // The rocker's travel ends where the crank and the coupler fold onto one another.
      const { crank, coupler, rocker, frame } = CRANK_ROCKER;
      const opening = (a, b, across) => Math.acos((a * a + b * b - across * across) / (2 * a * b));
      const travel = Math.PI - opening(frame - crank, rocker, coupler);
      const end = Math.PI - opening(frame, rocker, coupler - crank) - travel;
      expect(result.time.at(-1)).toBeCloseTo(Math.floor(100 * end) / 100, 10);
      expectSeries(result, angle, (t) => -t, 1e-9);
    },
  );

  test('a massless body that is free to turn', async () => {
    const deck = new Deck(placement);
    deck.joint('REVOLUTE', deck.rod('Loose tip', 0, X, [2, 0, 0]), pendulum(deck).bar, X);
    const result = await expectFailure(deck.transient(1), 'Loose tip', /no mass or inertia/);
    expect(result.dof).toBe(2);
  });

  test('a body with mass but no inertia that is free to spin', async () => {
    const deck = new Deck(placement);
    deck.joint('SPHERICAL', deck.body('Bob', 1, undefined, X), GROUND, O);
    await expectFailure(deck.transient(1), 'Bob', /no mass or inertia/);
  });

  test('a joint that cannot be assembled', async () => {
    const deck = new Deck(placement);
    const { bar } = pendulum(deck);
    const pair = {
      i_marker_id: deck.marker(bar, X),
      j_marker_id: deck.marker(GROUND, [1.5, 0, 0]),
    };
    deck.add('Constraint_Joint', { label: 'Too far', type: 'SPHERICAL', ...pair });
    await expectFailure(
      deck.transient(1),
      'Too far',
      /cannot be assembled.*off by 0\.5 m.*conflicts with Constraint_Joint/,
    );
  });

  test('two motions that part company', async () => {
    const deck = new Deck(placement);
    const { hinge } = pendulum(deck);
    deck.motion(hinge, 'TIME', { label: 'First' });
    deck.motion(hinge, 'TIME+STEP(TIME,0.5,0,1,1)', { label: 'Second' });
    const result = await expectFailure(deck.transient(1), 'Second', /cannot be satisfied.*"First"/);
    expect(result.time.at(-1)).toBe(0.5);
  });
});

test('a missing marker', async () => {
  const deck = new Deck();
  deck.add('Constraint_Joint', {
    label: 'Hinge',
    type: 'REVOLUTE',
    i_marker_id: pendulum(deck).hinge.i,
    j_marker_id: 777,
  });
  await expectFailure(
    deck.transient(1),
    'Hinge',
    /j_marker_id="777": there is no Reference_Marker 777/,
  );
});

test.each([
  ['at once', '1/TIME', 0],
  ['later', 'SQRT(0.55-TIME)', 6],
])('a force that stops being a number %s', async (_when, expression, frames) => {
  const deck = new Deck();
  const { guide } = slider(deck);
  push(deck, guide, '1', 'Sound');
  push(deck, guide, expression, 'Faulty');
  deck.output(`ACCX(${guide.i})`);
  expect(
    (await expectFailure(deck.transient(1), 'Faulty', /not a finite number/)).time,
  ).toHaveLength(frames);
});

test.each([
  ['at once', 'LOG(TIME)'],
  ['in its speed', 'TIME**0.5'],
  ['later', 'ASIN(2*TIME)+LOG(0.3-TIME)*0'],
])('a motion that stops being a number %s', async (_when, expression) => {
  const deck = new Deck();
  deck.motion(slider(deck).guide, expression, { label: 'Faulty' });
  await expectFailure(deck.transient(1), 'Faulty', /not a finite number/);
});

test('a request that stops being a number', async () => {
  const deck = new Deck();
  pendulum(deck);
  deck.add('Post_Request', { label: 'Root', type: 'EXPRESSION', expr3: 'SQRT(0.25-TIME)' });
  expect(
    (await expectFailure(deck.transient(1), 'Root', /SQRT\(0.25-TIME\) .* time 0\.3/)).time,
  ).toHaveLength(3);
});

test('a motion that grows without bound', async () => {
  const deck = new Deck();
  const { guide } = slider(deck, { v: X });
  push(deck, guide, `2*VX(${guide.i})**2`, 'Runaway');
  await expectFailure(deck.transient(2), 'Block', /cannot be followed at time 1/);
});

test('a force that depends on its own load', async () => {
  const deck = new Deck();
  const { guide } = slider(deck);
  push(deck, guide, `SFORCE(${deck.lastId + 1},0,1)`, 'Circle');
  await expectFailure(deck.transient(1), 'Circle', /its own load/);
});

test('a force that cancels the inertia', async () => {
  const deck = new Deck();
  const { guide } = slider(deck);
  push(deck, guide, `1+2*ACCX(${guide.i})`, 'Negative mass');
  await expectFailure(deck.transient(1), 'Block', /no accelerations and reactions agree/);
});

test('axes that are at right angles where they should be parallel', async () => {
  const deck = new Deck();
  const bar = deck.rod('Bar', 1, O, X);
  deck.joint('FIXED', bar, GROUND, O);
  deck.joint('REVOLUTE', bar, GROUND, O, Z, { zj: Y, label: 'Crossed' });
  await expectFailure(deck.transient(1), 'Crossed', /cannot be assembled/);
});

test('a print interval that would fill the memory', async () => {
  const deck = new Deck();
  pendulum(deck);
  await expectFailure(
    deck.command('Simulate', { label: 'Run', end_time: 1, print_interval: 1e-12 }),
    'Run',
    /limit/,
  );
});
