import { describe, expect, test } from 'vitest';
import {
  Deck,
  expectSeries,
  G,
  GROUND,
  integrate,
  O,
  PLACEMENTS,
  X,
  Y,
} from '../../testing/deck.ts';
import { pendulum } from '../../testing/mechanisms.ts';

const { sin, cos } = Math;

/** The angle and speed of a pendulum that starts level and at rest. */
const swing = (gOverLength, t) =>
  integrate(([angle, speed]) => [speed, -gOverLength * cos(angle)], [0, 0], t);

describe.each(PLACEMENTS)('%s', (_name, placement) => {
  test('a compound pendulum and the load on its hinge', async () => {
    const deck = new Deck(placement).gravity([0, -G, 0]);
    const { hinge } = pendulum(deck);
    const angle = deck.output(`AZ(${hinge.i},${hinge.j})`);
    const tension = deck.output(`JOINT(${hinge.id},0,2,${hinge.i})`);
    const onGround = deck.output(`JOINT(${hinge.id},1,2,${hinge.i})`);
    const result = await deck.transient(2).run();

    expectSeries(result, angle, (t) => swing(1.5 * G, t)[0], 1e-7);
    expectSeries(result, tension, (t) => 2.5 * 2 * G * sin(swing(1.5 * G, t)[0]), 1e-5);
    expectSeries(result, onGround, (t) => -2.5 * 2 * G * sin(swing(1.5 * G, t)[0]), 1e-5);
  });

  test('inertia given about a turned marker at the hinge, with products', async () => {
    const deck = new Deck(placement).gravity([0, -G, 0]);
    const bar = deck.lastId + 1;
    // A thin rod of 2 kg along (1, 1, 0)/√2 of the inertia marker: ∫xy dm = m·L²/6.
    const inertia = {
      inertia_xx: 1 / 3,
      inertia_yy: 1 / 3,
      inertia_zz: 2 / 3,
      inertia_xy: 1 / 3,
    };
    deck.body('Bar', 2, undefined, [0.5, 0, 0], { im_id: 900, ...inertia });
    deck.marker(bar, O, Y, [1, 0, 1], { id: 900 });
    const hinge = deck.joint('REVOLUTE', bar, GROUND, O);
    const angle = deck.output(`AZ(${hinge.i},${hinge.j})`);
    expectSeries(await deck.transient(1).run(), angle, (t) => swing(1.5 * G, t)[0], 1e-7);
  });

  test('a tumbling body keeps its angular momentum', async () => {
    const deck = new Deck(placement);
    const products = { inertia_xy: 0.3, inertia_yz: -0.2, inertia_xz: 0.1 };
    const tensor = [
      [2, -0.3, -0.1],
      [-0.3, 3, 0.2],
      [-0.1, 0.2, 4],
    ];
    const w = [1, 5, -2];
    const centre = deck.body('Box', 1, [2, 3, 4], O, { w, ...products }) + 1;
    const momentum = tensor.map((row) =>
      row.map((entry, k) => `(${entry})*W${'XYZ'[k]}(${centre},0,${centre})`).join('+'),
    );
    const alongX = deck.marker(GROUND, X);
    const global = momentum
      .map((term, k) => `(${term})*D${'XYZ'[k]}(${alongX},1,${centre})`)
      .join('+');
    const key = deck.output(global);
    expectSeries(await deck.transient(5).run(), key, 2 * 1 - 0.3 * 5 + 0.1 * 2, 1e-6);
  });

  test('a thrown point mass', async () => {
    const deck = new Deck(placement).gravity([0, 0, -G]);
    const centre = deck.point('Ball', 3, O, [2, 0, 5]) + 1;
    const [x, z] = ['DX', 'DZ'].map((name) => deck.output(`${name}(${centre},1,1)`));
    const result = await deck.transient(1).run();
    expect(result.dof).toBe(3);
    expectSeries(result, x, (t) => 2 * t, 1e-12);
    expectSeries(result, z, (t) => 5 * t - (G * t * t) / 2, 1e-12);
  });

  test.each([0, 1e-12, 1e-8])(
    'a point mass on a link of %s kg is a simple pendulum',
    async (mass) => {
      const deck = new Deck(placement).gravity([0, -G, 0]);
      const link = deck.rod('Link', mass, O, X);
      const hinge = deck.joint('REVOLUTE', link, GROUND, O);
      const ball = deck.joint('SPHERICAL', deck.point('Bob', 5, X), link, X);
      const angle = deck.output(`AZ(${hinge.i},${hinge.j})`);
      const tension = deck.output(`JOINT(${ball.id},0,1)`);
      const result = await deck.transient(2).run();
      expectSeries(result, angle, (t) => swing(G, t)[0], 1e-7);
      expectSeries(result, tension, (t) => -3 * 5 * G * sin(swing(G, t)[0]), 1e-5);
    },
  );

  test('a feather keeps its own inertia beside a ship', async () => {
    const deck = new Deck(placement).gravity([0, -G, 0]);
    deck.joint('FIXED', deck.body('Ship', 1e7, [1e9, 1e9, 1e9], [0, 0, 5]), GROUND, [0, 0, 5]);
    const hinge = deck.joint('REVOLUTE', deck.rod('Feather', 1e-5, O, X), GROUND, O);
    const angle = deck.output(`AZ(${hinge.i},${hinge.j})`);
    expectSeries(await deck.transient(1).run(), angle, (t) => swing(1.5 * G, t)[0], 1e-7);
  });
});
