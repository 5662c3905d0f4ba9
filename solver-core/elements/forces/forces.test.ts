import { describe, expect, test } from 'vitest';
import { Deck, expectSeries, G, GROUND, O, PLACEMENTS, X, Y } from '../../testing/deck.ts';
import { push, slider } from '../../testing/mechanisms.ts';

const { sin, cos, sqrt, exp } = Math;

describe.each(PLACEMENTS)('%s', (_name, placement) => {
  test('a damped spring with preload', async () => {
    const deck = new Deck(placement);
    const { block } = slider(deck);
    const ends = { i_marker_id: block + 1, j_marker_id: deck.marker(GROUND, [-1, 0, 0]) };
    const spring = deck.add('Force_SpringDamper', {
      stiffness: 50,
      damping: 4,
      length: 0.8,
      preload: 5,
      ...ends,
    });
    const position = deck.output(`DX(${block + 1},1,1)`);
    const imbalance = deck.output(`SPDP(${spring},0,2,1)-2*ACCX(${block + 1},1,1)`);
    const result = await deck.transient(3).run();
    const w = sqrt(25 - 1);
    expectSeries(
      result,
      position,
      (t) => -0.1 + 0.1 * exp(-t) * (cos(w * t) + sin(w * t) / w),
      1e-8,
    );
    expectSeries(result, imbalance, 0, 1e-9);
  });

  test('a torsion spring counts its turns', async () => {
    const deck = new Deck(placement);
    const hinge = deck.joint(
      'REVOLUTE',
      deck.body('Wheel', 1, [0.3, 0.3, 0.5], O, { w: [0, 0, 40] }),
      GROUND,
      O,
    );
    deck.add('Force_SpringDamper', { type: 'ROTATIONAL', stiffness: 2, ...hinge.pair });
    const angle = deck.output(`AZ(${hinge.i},${hinge.j})`);
    expectSeries(await deck.transient(4, 1).run(), angle, (t) => 20 * sin(2 * t), 1e-6);
  });

  test.each([
    ['FORCE', 'FALSE', 'DX', [3, -1.5]],
    ['FORCE', 'TRUE', 'DY', [3, 0]],
    ['TORQUE', 'FALSE', 'WY', [12, -6]],
    ['TORQUE', 'TRUE', 'WY', [12, 0]],
  ])('a scalar %s, action only %s', async (type, is_action_only, measure, expected) => {
    const deck = new Deck(placement);
    const places = [X, O];
    const [i, j] = [1, 2].map((mass, k) =>
      deck.marker(deck.body('Body', mass, [mass / 2, mass / 2, mass / 2], places[k]), places[k], Y),
    );
    const starts = places.map((at) => deck.marker(GROUND, at));
    deck.add('Force_Scalar_TwoBody', {
      type,
      is_action_only,
      val: 6,
      i_marker_id: i,
      j_marker_id: j,
    });
    const keys = [i, j].map((marker, k) => deck.output(`${measure}(${marker},${starts[k]},1)`));
    const { channels } = await deck.transient(1).run();
    for (const [k, key] of keys.entries()) expect(channels[key].at(-1)).toBeCloseTo(expected[k], 8);
  });

  test('a short pulse in a long rest is not stepped over', async () => {
    const deck = new Deck(placement);
    const { guide } = slider(deck);
    const val_expression = 'IF(TIME-70: 0, 0, IF(TIME-70.001: 4000, 0, 0))';
    push(deck, guide, val_expression);
    const speed = deck.output(`VX(${guide.i},1,1)`);
    expectSeries(await deck.transient(100).run(), speed, (t) => (t > 70 ? 2 : 0), 1e-7);
  });

  test('friction from a reaction is solved within the step', async () => {
    const deck = new Deck(placement).gravity([4, -G, 0]);
    const { guide } = slider(deck);
    const val_expression = `-0.3*ABS(JOINT(${guide.id},0,3,1))`;
    push(deck, guide, val_expression);
    const position = deck.output(`DX(${guide.i},1,1)`);
    expectSeries(await deck.transient(1).run(), position, (t) => ((4 - 0.3 * G) * t * t) / 2, 1e-9);
  });

  test('a force that reads the acceleration adds mass', async () => {
    const deck = new Deck(placement).gravity([G, 0, 0]);
    const { guide } = slider(deck);
    const val_expression = `-6*ACCX(${guide.i},1,1)`;
    push(deck, guide, val_expression);
    const position = deck.output(`DX(${guide.i},1,1)`);
    expectSeries(await deck.transient(1).run(), position, (t) => (G * t * t) / 8, 1e-9);
  });
});
