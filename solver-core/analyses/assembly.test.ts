import { describe, expect, test } from 'vitest';
import {
  Deck,
  expectSeries,
  G,
  GROUND,
  messagesOf,
  named,
  O,
  PLACEMENTS,
  SKEWED,
  X,
  Y,
  Z,
} from '../testing/deck.ts';
import { CRANK_ROCKER, couplerPoint, fourBar, pendulum, slider } from '../testing/mechanisms.ts';

const GUESSED = Object.fromEntries(
  ['v', 'w'].flatMap((letter) =>
    ['x', 'y', 'z'].map((axis) => [`${letter}_ic_${axis}_flag`, 'FALSE']),
  ),
);

describe.each(PLACEMENTS)('%s', (_name, placement) => {
  /** The pendulum's speed at the start. Its centre's y axis is the problem's z. */
  async function startOfPendulum(extra, add = () => {}) {
    const deck = new Deck(placement);
    const { hinge } = pendulum(deck, { x: Y, ...extra });
    add(deck, hinge);
    const key = deck.output(`WZ(${hinge.i},1,1)`);
    const result = await deck.transient(0).run();
    return { speed: result.channels[key][0], warnings: messagesOf(result, 'warning') };
  }

  test.each([
    ['an exact angular velocity', { w: [0, 3, 0] }, 3],
    ['an exact velocity', { v: [0, 3, 0] }, 6],
    ['an angular velocity on other axes', { w: [0, 0, 3], wm_id: 1 }, 3],
    // The guess keeps its angular momentum about the hinge: I_c·3 of I_hinge = 4·I_c.
    ['a guessed angular velocity', { w: [0, 3, 0], ...GUESSED }, 0.75],
    [
      'an exact value beside a guess',
      { w: [0, 3, 0], v: [5, 5, 5], ...GUESSED, w_ic_y_flag: 'TRUE' },
      3,
    ],
    ['one flag for all three', { w: [0, 3, 0], w_ic_flag: 'FALSE' }, 0.75],
  ])('%s', async (_what, extra, speed) => {
    expect(await startOfPendulum(extra)).toEqual({
      speed: expect.closeTo(speed, 10),
      warnings: [],
    });
  });

  test("a joint's initial velocity beats a body's", async () => {
    const start = await startOfPendulum({ w: [0, 3, 0] }, (deck, { id }) =>
      deck.add('JointInitialVel_Rev', { joint_id: id, iv: -2 }),
    );
    expect(start).toEqual({
      speed: expect.closeTo(-2, 10),
      warnings: [expect.stringContaining('"Bar"')],
    });
  });

  test("a motion beats a joint's initial velocity", async () => {
    const start = await startOfPendulum({}, (deck, hinge) => {
      deck.add('JointInitialVel_Rev', { joint_id: hinge.id, iv: -2 });
      deck.motion(hinge, '7*TIME');
    });
    expect(start).toEqual({
      speed: expect.closeTo(7, 10),
      warnings: [expect.stringContaining('JointInitialVel_Rev')],
    });
  });

  test('a conflict leaves the other exact velocities alone', async () => {
    const deck = new Deck(placement);
    const { bar, hinge } = pendulum(deck, { wm_id: 1, w: [0, 0, 3] });
    const lower = deck.rod('Lower', 1, X, [2, 0, 0], { wm_id: 1, w: [0, 0, 5] });
    deck.joint('REVOLUTE', lower, bar, X);
    deck.add('JointInitialVel_Rev', { joint_id: hinge.id, iv: 1 });
    const keys = [bar, lower].map((body) => deck.output(`WZ(${body + 1},1,1)`));
    const result = await deck.transient(0).run();
    expectSeries(result, keys[0], 1, 1e-10);
    expectSeries(result, keys[1], 5, 1e-10);
  });

  test('translational and cylindrical joints take initial velocities, relative to their J', async () => {
    const deck = new Deck(placement);
    const { block, guide } = slider(deck);
    const sleeve = deck.joint('CYLINDRICAL', deck.body('Sleeve', 1, [1, 1, 1], O), block, O, X);
    deck.add('JointInitialVel_Trans', { joint_id: guide.id, iv: 2 });
    deck.add('JointInitialVel_Cyl', { joint_id: sleeve.id, trans_iv: 3, rot_iv: 4 });
    const [travel, turn] = [`DX(${sleeve.i},1,1)`, `AZ(${sleeve.i},${sleeve.j})`].map((one) =>
      deck.output(one),
    );
    const result = await deck.transient(2).run();
    expectSeries(result, travel, (t) => 5 * t, 1e-9);
    expectSeries(result, turn, (t) => 4 * t, 1e-9);
  });

  test('an open joint is closed, with a warning', async () => {
    const deck = new Deck(placement);
    const bar = deck.rod('Bar', 1, O, X);
    const pair = {
      i_marker_id: deck.marker(bar, O, [0.3, 0, 1]),
      j_marker_id: deck.marker(GROUND, [0, 0.2, 0]),
    };
    deck.add('Constraint_Joint', { type: 'REVOLUTE', label: 'Open', ...pair });
    const gap = deck.output(
      `DM(${pair.i_marker_id},${pair.j_marker_id})+THETA(${pair.i_marker_id},${pair.j_marker_id})`,
    );
    const result = await deck.transient(0).run();
    expectSeries(result, gap, 0, 1e-12);
    expect(messagesOf(result, 'warning')).toEqual([
      expect.stringMatching(/"Open": it is off by 0\.2 m and 0\.287 rad/),
    ]);
  });

  test('a motion that starts far from the deck takes the linkage there on its branch', async () => {
    const deck = new Deck(placement);
    const pins = fourBar(deck);
    deck.motion(pins[0], '4+TIME');
    const height = deck.output(`DY(${pins[2].i},1,1)`);
    expectSeries(
      await deck.transient(1).run(),
      height,
      (t) => couplerPoint(CRANK_ROCKER, 4 + t)[1],
      1e-11,
    );
  });

  test('a slider-crank may start at its dead centre', async () => {
    const deck = new Deck(placement);
    const { bar, hinge } = pendulum(deck);
    const rod = deck.rod('Rod', 1, X, [4, 0, 0]);
    const piston = deck.body('Piston', 1, [1, 1, 1], [4, 0, 0]);
    deck.joint('REVOLUTE', rod, bar, X);
    deck.joint('REVOLUTE', piston, rod, [4, 0, 0]);
    deck.joint('TRANSLATIONAL', piston, GROUND, [4, 0, 0], X);
    deck.motion(hinge, '5*TIME');
    const key = deck.output(`DX(${piston + 1},1,1)`);
    expectSeries(
      await deck.transient(2).run(),
      key,
      (t) => Math.cos(5 * t) + Math.sqrt(9 - Math.sin(5 * t) ** 2),
      1e-11,
    );
  });
});

test.each([8, 6])(
  'a turned four-bar rounded to %i digits still moves, with sane reactions',
  async (digits) => {
    const results = await Promise.all(
      [17, digits].map((kept) => {
        const deck = new Deck({ world: SKEWED }).gravity([0, -G, 0]);
        const pins = fourBar(deck);
        deck.add('Post_Request', {
          id: 999,
          type: 'EXPRESSION',
          expr1: `DY(${pins[2].i},1,1)`,
          expr2: `JOINT(${pins[1].id},0,1)`,
        });
        // Each number is also disturbed, as if each marker had been rounded from its own source.
        let count = 0;
        const round = (number) => (Number(number) + 10 ** -kept * Math.sin(++count)).toFixed(kept);
        deck.lines = deck.lines.map((line) =>
          line.includes('Marker') ? line.replace(/-?\d\.\d{10,}/g, round) : line,
        );
        return deck.transient(1).run();
      }),
    );
    const [exact, rounded] = results;
    expect(rounded).toMatchObject({ dof: 1, redundantConstraints: 3 });
    const exactly = (key) => (t) => exact.channels[key][exact.time.indexOf(t)];
    expectSeries(rounded, 'req999.f1', exactly('req999.f1'), 100 * 10 ** -digits);
    expectSeries(rounded, 'req999.f2', exactly('req999.f2'), 0.1);
  },
);

test('a deck in millimetres and milliseconds takes the same steps as in metres and seconds', async () => {
  const results = await Promise.all(
    [
      [1, 'METER', 1, 'SECOND'],
      [1000, 'MILLIMETER', 1000, 'MILLISECOND'],
    ].map(([length, length_unit, time, time_unit]) => {
      const deck = new Deck({ tolerance: 1e-6 });
      deck.add('Param_Unit', { length_unit, time_unit });
      deck.add('Force_Gravity', named('grav_', [0, (-G * length) / time ** 2, 0]));
      const lengths = Object.entries(CRANK_ROCKER).map(([name, size]) => [name, size * length]);
      const pins = fourBar(deck, Object.fromEntries(lengths));
      deck.add('Post_Request', { id: 999, type: 'EXPRESSION', expr1: `JOINT(${pins[0].id},0,1)` });
      return deck.transient(2 * time).run();
    }),
  );
  expect(results[1].stats.steps).toBe(results[0].stats.steps);
  expectSeries(
    results[1],
    'req999.f1',
    (t) => results[0].channels['req999.f1'][Math.round(t / 200)],
    1e-6,
  );
});

test('a body with no centre and no mass carries its markers along', async () => {
  const deck = new Deck();
  const dummy = deck.add('Body_Rigid', {});
  const hinge = deck.joint('REVOLUTE', dummy, GROUND, Y, Z);
  deck.motion(hinge, 'TIME');
  const [tip, torque] = [`DX(${deck.marker(dummy, O)})`, `MOTION(${deck.lastId - 1},0,5)`].map(
    (one) => deck.output(one),
  );
  const result = await deck.transient(2).run();
  expectSeries(result, tip, Math.sin, 1e-12);
  expectSeries(result, torque, 0, 1e-15);
});
