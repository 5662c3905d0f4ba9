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
  Z,
} from '../testing/deck.ts';
import { CRANK_ROCKER, couplerPoint, fourBar, pendulum, slider } from '../testing/mechanisms.ts';

const { sin, cos, sqrt, exp, PI } = Math;

/** The angle and speed of a pendulum that starts level and at rest. */
const swing = (gOverLength, t) =>
  integrate(([angle, speed]) => [speed, -gOverLength * cos(angle)], [0, 0], t);

describe.each(PLACEMENTS)('%s', (_name, placement) => {
  const newDeck = (options) => new Deck({ ...placement, ...options });

  describe('bodies', () => {
    test('a compound pendulum and the load on its hinge', async () => {
      const deck = newDeck().gravity([0, -G, 0]);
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
      const deck = newDeck().gravity([0, -G, 0]);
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
      const deck = newDeck();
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
      const deck = newDeck().gravity([0, 0, -G]);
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
        const deck = newDeck().gravity([0, -G, 0]);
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
      const deck = newDeck().gravity([0, -G, 0]);
      deck.joint('FIXED', deck.body('Ship', 1e7, [1e9, 1e9, 1e9], [0, 0, 5]), GROUND, [0, 0, 5]);
      const hinge = deck.joint('REVOLUTE', deck.rod('Feather', 1e-5, O, X), GROUND, O);
      const angle = deck.output(`AZ(${hinge.i},${hinge.j})`);
      expectSeries(await deck.transient(1).run(), angle, (t) => swing(1.5 * G, t)[0], 1e-7);
    });
  });

  describe('joints', () => {
    test('a four-bar holds its branch, however coarse the output', async () => {
      const deck = newDeck({ tolerance: 1e-2 });
      const pins = fourBar(deck);
      deck.motion(pins[0], '10*TIME');
      const height = deck.output(`DY(${pins[2].i},1,1)`);
      const result = await deck.transient(4, 0.8).run();
      expect(result).toMatchObject({ dof: 0, redundantConstraints: 3 });
      expectSeries(result, height, (t) => couplerPoint(CRANK_ROCKER, 10 * t)[1], 1e-11);
    });

    test('a driven parallelogram passes its flat positions', async () => {
      const deck = newDeck();
      const cranks = [O, [2, 0, 0]].map(([x]) => deck.rod('Crank', 1, [x, 0, 0], [x, 1, 0]));
      const coupler = deck.rod('Coupler', 1, Y, [2, 1, 0]);
      const pivots = cranks.map((crank, k) => deck.joint('REVOLUTE', crank, GROUND, [2 * k, 0, 0]));
      for (const [k, crank] of cranks.entries())
        deck.joint('REVOLUTE', coupler, crank, [2 * k, 1, 0]);
      deck.motion(pivots[0], '2*PI*TIME');
      const follower = deck.output(`AZ(${pivots[1].i},${pivots[1].j})`);
      expectSeries(await deck.transient(3, 0.125).run(), follower, (t) => 2 * PI * t, 1e-6);
    });

    test('a four-bar that is nearly a parallelogram takes its sharp bend', async () => {
      const lengths = { crank: 0.9999, coupler: 2, rocker: 1, frame: 2 };
      const deck = newDeck();
      const pins = fourBar(deck, lengths, 1);
      deck.motion(pins[0], '3*TIME');
      const height = deck.output(`DY(${pins[2].i},1,1)`);
      expectSeries(
        await deck.transient(5).run(),
        height,
        (t) => couplerPoint(lengths, 1 + 3 * t)[1],
        1e-9,
      );
    });

    const BEND = 0.6;
    const shaft = [cos(BEND), sin(BEND), 0];
    const normal = [-sin(BEND), cos(BEND), 0];
    const cardan = (t) => (3 * cos(BEND)) / (1 - (sin(BEND) * sin(3 * t)) ** 2);
    test.each([
      ['UNIVERSAL', Z, { x: X, zj: normal, xj: Z }, cardan],
      ['HOOKE', X, { x: Z, zj: shaft, xj: [0, 0, -1] }, cardan],
      ['CONSTANT_VELOCITY', [-1, 0, 0], { x: Z, zj: shaft }, 3],
      ['CONSTANT_VELOCITY', X, { x: Z, zj: shaft }, 3],
    ])('the output speed of a %s joint', async (type, z, axes, expected) => {
      const deck = newDeck();
      const input = deck.rod('Input', 1, [-1, 0, 0], O);
      const output = deck.rod('Output', 1, O, shaft);
      deck.motion(deck.joint('REVOLUTE', input, GROUND, [-1, 0, 0], X), '3*TIME');
      const bearing = deck.joint('REVOLUTE', output, GROUND, shaft, shaft);
      deck.joint(type, input, output, O, z, axes);
      const speed = deck.output(`WZ(${bearing.i},${bearing.j},${bearing.j})`);
      expectSeries(await deck.transient(3).run(), speed, expected, 1e-10);
    });

    test('a nut runs down a screw', async () => {
      const deck = newDeck().gravity([0, 0, -G]);
      const nut = deck.body('Nut', 2, [0.01, 0.01, 0.01], O);
      const { i, j } = deck.joint('CYLINDRICAL', nut, GROUND, O);
      const screw = deck.joint('SCREW', nut, GROUND, O, Z, { pitch: 0.1 });
      const keys = [`DZ(${i},1,1)`, `AZ(${i},${j})`, `JOINT(${screw.id},0,8,1)`].map((one) =>
        deck.output(one),
      );
      const result = await deck.transient(2).run();

      const perLength = (2 * PI) / 0.1;
      const a = -G / (1 + (0.01 * perLength ** 2) / 2);
      expectSeries(result, keys[0], (t) => (a * t * t) / 2, 1e-8);
      expectSeries(result, keys[1], (t) => (perLength * a * t * t) / 2, 1e-6);
      expectSeries(result, keys[2], 0.01 * perLength * a, 1e-8);
    });

    test('a pinion moves its rack the way that its teeth go', async () => {
      const deck = newDeck();
      const pinion = deck.body('Pinion', 1, [0.01, 0.01, 0.01], O);
      const rack = deck.body('Rack', 3, [1, 1, 1], [0, -0.1, 0]);
      const drive = deck.motion(deck.joint('REVOLUTE', pinion, GROUND, O), '10*TIME**2');
      deck.joint('TRANSLATIONAL', rack, GROUND, [0, -0.1, 0], X);
      const markers = {
        i_marker_id: deck.marker(pinion, O),
        j_marker_id: deck.marker(rack, [0, -0.1, 0], X),
      };
      deck.add('Constraint_Joint', { type: 'RACK_PINION', pitch_diameter: 0.2, ...markers });
      const travel = deck.output(`DX(${rack + 1},1,1)`);
      const torque = deck.output(`MOTION(${drive},0,8,1)`);
      const result = await deck.transient(1).run();
      expectSeries(result, travel, (t) => t * t, 1e-11);
      expectSeries(result, torque, (0.01 + 3 * 0.1 ** 2) * 20, 1e-9);
    });

    test('three hinges share the weight of a door equally', async () => {
      const deck = newDeck().gravity([0, 0, -G]);
      const door = deck.body('Door', 30, [7, 8, 1.1], [0.4, 0, 1]);
      const hinges = [0.2, 1, 1.8].map((z) =>
        deck.joint('REVOLUTE', door, GROUND, [0, 0, z], Z, { label: `At ${z}` }),
      );
      deck.joint('REVOLUTE', deck.body('Knob', 0.001, [1, 1, 1], [9, 0, 0]), GROUND, [9, 0, 0], Z, {
        label: 'Apart',
      });
      const shares = hinges.map(({ id }) => deck.output(`JOINT(${id},0,4,1)`));
      const moment = deck.output(
        hinges
          .map(({ id }, k) => `JOINT(${id},0,7,1)+${0.2 + 0.8 * k}*JOINT(${id},0,2,1)`)
          .join('+'),
      );
      const result = await deck.transient(1).run();

      expect(result).toMatchObject({ dof: 2, redundantConstraints: 10 });
      for (const share of shares) expectSeries(result, share, 10 * G, 1e-3);
      expectSeries(result, moment, -0.4 * 30 * G, 1e-8);
      const [{ message }] = result.diagnostics;
      expect(message.match(/"[^"]+"/g).sort()).toEqual(['"At 0.2"', '"At 1"', '"At 1.8"']);
    });
  });

  describe('motions', () => {
    test.each([
      ['D', '0.5*SIN(2*TIME)', {}, (t) => 0.5 * sin(2 * t)],
      ['V', 'COS(2*TIME)', { ic_disp: 0 }, (t) => 0.5 * sin(2 * t)],
      ['A', '-2*SIN(2*TIME)', { ic_disp: 0.3, ic_vel: 1 }, (t) => 0.3 + 0.5 * sin(2 * t)],
    ])('given as %s, with the force that it takes', async (val_type, expr, initial, expected) => {
      const deck = newDeck();
      const { guide } = slider(deck);
      const motion = deck.motion(guide, expr, { val_type, ...initial });
      const position = deck.output(`DX(${guide.i},1,1)`);
      const force = deck.output(`MOTION(${motion},0,2,1)`);
      const result = await deck.transient(3).run();
      expectSeries(result, position, expected, 1e-8);
      expectSeries(result, force, (t) => 2 * -2 * sin(2 * t), 1e-9);
    });

    test('six marker motions place a body', async () => {
      const deck = newDeck();
      const centre = deck.body('Probe', 1, [1, 2, 2.5], O) + 1;
      const rates = { X: 1, Y: -2, Z: 0.5, B1: 4, B2: 0.7, B3: -5 };
      for (const [direction, rate] of Object.entries(rates)) {
        deck.add('Motion_Marker', {
          i_marker_id: centre,
          j_marker_id: 1,
          direction,
          expr: `${rate}*TIME`,
        });
      }
      const tip = deck.marker(centre - 1, X);
      const [x, y] = ['DX', 'DY'].map((name) => deck.output(`${name}(${tip},1,1)`));
      const result = await deck.transient(2).run();
      expectSeries(result, x, (t) => t + cos(0.7 * t) * cos(5 * t), 1e-10);
      expectSeries(
        result,
        y,
        (t) => -2 * t - cos(4 * t) * sin(5 * t) + sin(4 * t) * sin(0.7 * t) * cos(5 * t),
        1e-10,
      );
    });

    test('B2 turns a hinge right round', async () => {
      const deck = newDeck();
      const centre = deck.body('Wheel', 1, [1, 1, 1], O) + 1;
      const hinge = deck.joint('REVOLUTE', centre - 1, GROUND, O, Y);
      deck.add('Motion_Marker', {
        i_marker_id: centre,
        j_marker_id: 1,
        direction: 'B2',
        expr: '3*TIME',
      });
      const angle = deck.output(`AZ(${hinge.i},${hinge.j})`);
      expectSeries(await deck.transient(4).run(), angle, (t) => 3 * t, 1e-9);
    });

    test('a corner in a motion is an impulse, which conserves momentum', async () => {
      const deck = newDeck();
      const { block } = slider(deck);
      const rider = deck.body('Rider', 6, [1, 1, 1], O);
      deck.motion(deck.joint('TRANSLATIONAL', rider, block, O, X), 'MAX(0,TIME-0.45)');
      const position = deck.output(`DX(${block + 1},1,1)`);
      expectSeries(
        await deck.transient(1).run(),
        position,
        (t) => -0.75 * Math.max(0, t - 0.45),
        1e-10,
      );
    });
  });

  describe('forces', () => {
    test('a damped spring with preload', async () => {
      const deck = newDeck();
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
      const deck = newDeck();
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
      const deck = newDeck();
      const places = [X, O];
      const [i, j] = [1, 2].map((mass, k) =>
        deck.marker(
          deck.body('Body', mass, [mass / 2, mass / 2, mass / 2], places[k]),
          places[k],
          Y,
        ),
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
      for (const [k, key] of keys.entries())
        expect(channels[key].at(-1)).toBeCloseTo(expected[k], 8);
    });

    test('a short pulse in a long rest is not stepped over', async () => {
      const deck = newDeck();
      const { guide } = slider(deck);
      const val_expression = 'IF(TIME-70: 0, 0, IF(TIME-70.001: 4000, 0, 0))';
      deck.add('Force_Scalar_TwoBody', {
        type: 'FORCE',
        is_action_only: 'TRUE',
        val_expression,
        ...guide.pair,
      });
      const speed = deck.output(`VX(${guide.i},1,1)`);
      expectSeries(await deck.transient(100).run(), speed, (t) => (t > 70 ? 2 : 0), 1e-7);
    });

    test('friction from a reaction is solved within the step', async () => {
      const deck = newDeck().gravity([4, -G, 0]);
      const { guide } = slider(deck);
      const val_expression = `-0.3*ABS(JOINT(${guide.id},0,3,1))`;
      deck.add('Force_Scalar_TwoBody', {
        type: 'FORCE',
        is_action_only: 'TRUE',
        val_expression,
        ...guide.pair,
      });
      const position = deck.output(`DX(${guide.i},1,1)`);
      expectSeries(
        await deck.transient(1).run(),
        position,
        (t) => ((4 - 0.3 * G) * t * t) / 2,
        1e-9,
      );
    });

    test('a force that reads the acceleration adds mass', async () => {
      const deck = newDeck().gravity([G, 0, 0]);
      const { guide } = slider(deck);
      const val_expression = `-6*ACCX(${guide.i},1,1)`;
      deck.add('Force_Scalar_TwoBody', {
        type: 'FORCE',
        is_action_only: 'TRUE',
        val_expression,
        ...guide.pair,
      });
      const position = deck.output(`DX(${guide.i},1,1)`);
      expectSeries(await deck.transient(1).run(), position, (t) => (G * t * t) / 8, 1e-9);
    });
  });
});
