import { describe, expect, test } from 'vitest';
import { loadModel } from '../../model/load.ts';
import { Deck, G, GROUND, O, X } from '../../testing/deck.ts';
import { pendulum } from '../../testing/mechanisms.ts';

const { sin, cos } = Math;

describe('marker requests', () => {
  // At t = 1 the bar is at 0.5 rad, and turns at 1 rad/s, gaining 1 rad/s². The axes are the bar's.
  const force = [-1 + 2 * G * sin(0.5), 1 + 2 * G * cos(0.5)];
  const torque = 2 / 3 + G * cos(0.5);
  test.each([
    ['MARKER_DISPLACEMENT', 'EULER_ANGLES', [1, 1, 0, 0, 0.5, 0.5, 0, 0]],
    ['MARKER_DISPLACEMENT', 'YPR', [1, 1, 0, 0, 0.5, 0.5, 0, 0]],
    ['MARKER_VELOCITY', 'YPR', [1, 0, 1, 0, 1, 0, 0, 1]],
    ['MARKER_ACCELERATION', 'YPR', [Math.SQRT2, -1, 1, 0, 1, 0, 0, 1]],
    ['MARKER_FORCE', 'YPR', [Math.hypot(...force), ...force, 0, torque, 0, 0, torque]],
  ])('%s with %s', async (type, angle_type, expected) => {
    const deck = new Deck().gravity([0, -G, 0]).command('ResOutput', { angle_type });
    const { bar, hinge } = pendulum(deck);
    deck.motion(hinge, 'TIME**2/2');
    const i_marker_id = type === 'MARKER_FORCE' ? hinge.i : deck.marker(bar, X);
    const id = deck.add('Post_Request', {
      type,
      i_marker_id,
      j_marker_id: hinge.j,
      ref_marker_id: hinge.i,
    });
    const { channels } = await deck.transient(1).run();
    const found = expected.map((_, k) => channels[`req${id}.f${k + 1}`].at(-1));
    expect(found).toEqual(expected.map((value) => expect.closeTo(value, 9)));
  });

  test.each([
    ['EULER_ANGLES', { psi: 0.3, theta: 0.4, phi: -0.5 }, [0.3, 0.4, -0.5]],
    ['YPR', { yaw: 0.3, pitch: 0.4, roll: -0.5 }, [0.3, -0.4, -0.5]],
  ])('angles as %s', async (angle_type, angles, expected) => {
    const deck = new Deck().command('ResOutput', { angle_type });
    const i_marker_id = deck.add('Reference_Marker', { body_id: GROUND, ...angles });
    const id = deck.add('Post_Request', { type: 'MARKER_DISPLACEMENT', i_marker_id });
    const { channels } = await deck.transient(1).run();
    expect([6, 7, 8].map((column) => channels[`req${id}.f${column}`][0])).toEqual(
      expected.map((value) => expect.closeTo(value, 12)),
    );
  });
});

describe('graphics', () => {
  function shapeOf(attributes, text) {
    const deck = new Deck();
    deck.marker(GROUND, [0, 3, 4], undefined, undefined, { id: 9 });
    deck.add(
      'Post_Graphic',
      { center_marker_id: 1, corner_marker_id: 1, ref_marker_id: 1, ...attributes },
      text,
    );
    const { parts, problems } = loadModel(deck.xml);
    expect(problems).toEqual([]);
    return parts.figures[0]?.figure.shape;
  }

  const edges = { length_x: 2, length_y: 4, length_z: 6 };
  test.each([
    [
      { type: 'BoxDefinedFromCenter', ...edges },
      { centre: O, size: [2, 4, 6] },
    ],
    [
      { type: 'BoxDefinedFromCorner', ...edges },
      { centre: [1, 2, 3], size: [2, 4, 6] },
    ],
    [{ type: 'Sphere', radius: 2 }, { radii: [2, 2, 2] }],
    [{ type: 'Ellipsoid', x_scale: 2, y_scale: 4, z_scale: 6 }, { radii: [1, 2, 3] }],
    [
      { type: 'Cylinder', radius: 1, length: 5, ends_type: 'TOP_ONLY' },
      { topRadius: 1, hasTop: true, hasBottom: false },
    ],
    [
      { type: 'Frustum', bottom_radius: 1, top_radius: 0, length: -5 },
      { bottomRadius: 1, topRadius: 0, length: -5 },
    ],
  ])('%o', (attributes, expected) => {
    expect(shapeOf(attributes)).toMatchObject(expected);
  });

  test.each([
    ['from 0', { num_vert: 3, num_tria: 1 }, '0 2 1'],
    ['from 1', { num_vert: 3, num_tria: 1 }, '1, 3, 2'],
    ['with a stale count', { num_vert: 8, num_tria: 1 }, '0 2 1'],
  ])('a mesh counted %s', (_name, counts, triangle) => {
    const { vertices, triangles } = shapeOf(
      { type: 'TriaMesh', ...counts },
      `0 0 0  1 0 0 <!-- row -->0 1 0.5\n${triangle}`,
    );
    expect([[...vertices], [...triangles]]).toEqual([
      [0, 0, 0, 1, 0, 0, 0, 1, 0.5],
      [0, 2, 1],
    ]);
  });

  test('an arc ends at its angle, at the radius of its marker', () => {
    const { ends } = shapeOf({ type: 'ArcFromRM', radius_marker_id: 9, angle: '90D', nseg: 4 });
    expect([...ends.slice(0, 3), ...ends.slice(-3)]).toEqual([
      5,
      0,
      0,
      expect.closeTo(0, 12),
      5,
      0,
    ]);
  });

  test('a hidden one is not drawn', () => {
    expect(shapeOf({ type: 'Sphere', radius: 1, hidden: 'TRUE' })).toBeUndefined();
  });
});
