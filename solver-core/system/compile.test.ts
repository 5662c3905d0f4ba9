import { expect, test } from 'vitest';
import { range } from '../math/arrays.ts';
import { loadModel } from '../model/load.ts';
import { Deck, expectSeries, G, GROUND, O, SKEWED, Z } from '../testing/deck.ts';
import { fourBar } from '../testing/mechanisms.ts';
import { compileSystem } from './compile.ts';

const compiled = (deck) => compileSystem(loadModel(deck.xml).parts, true).program;

test('changing numbers, in attributes or in expressions, compiles nothing', () => {
  const [first, second] = [
    [{}, 0.5, '2*TIME**2'],
    [{ world: SKEWED }, 0.4, '-0*TIME**1'],
  ].map(([options, crank, expression]) => {
    const deck = new Deck(options).gravity([0, -crank, 0]);
    deck.motion(fourBar(deck, { crank, coupler: 1.2, rocker: 0.8, frame: 1 })[0], expression);
    return compiled(deck);
  });
  expect(second.module).toBe(first.module);
});

test('a long chain shares the kernels of a short one, and its program grows in proportion', () => {
  const [short, long] = [20, 200].map((count) => {
    const deck = new Deck();
    range(count).reduce((parent, k) => {
      const link = deck.rod('Link', 1, [k, 0, 0], [k + 1, 0, 0]);
      deck.joint('REVOLUTE', link, parent, [k, 0, 0]);
      return link;
    }, GROUND);
    return compiled(deck);
  });
  expect(long.module).toBe(short.module);
  expect(long.end / short.end).toBeLessThan(10.5);
});

test('a hub with many blades, one of them braced to the ground, has the right freedoms and loads', async () => {
  const deck = new Deck({ world: SKEWED }).gravity([0, 0, -G]);
  const hub = deck.body('Hub', 5, [1, 1, 1], O);
  const bearing = deck.joint('REVOLUTE', hub, GROUND, O);
  const blades = range(24).map((k) => {
    const at = [Math.cos(k), Math.sin(k), 0];
    const blade = deck.body('Blade', 1, [1, 1, 1], at);
    deck.joint('REVOLUTE', blade, hub, at);
    return blade;
  });
  deck.joint('INPLANE', blades[0], GROUND, [1, 0, 0], [0, 1, 0]);
  deck.joint('PARALLEL_AXES', blades[1], GROUND, O, Z);
  const weight = deck.output(`JOINT(${bearing.id},0,4,1)`);
  const result = await deck.transient(0.1).run();
  expect(result).toMatchObject({ dof: 24, redundantConstraints: 2 });
  expectSeries(result, weight, 29 * G, 1e-8);
});
