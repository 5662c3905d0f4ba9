import { series, XYZ } from '../../deck/attributes.ts';
import { DeckError } from '../../deck/diagnostics.ts';
import { expression } from '../../expression/parse.ts';
import { vec3 } from '../../symbolic/vector.ts';
import { defineElement } from '../definition.ts';

const ADAMS_NAMES = { x: 'igrav', y: 'jgrav', z: 'kgrav' };

export const gravity = defineElement({
  name: 'Force_Gravity',
  group: 'Forces',
  description: 'Uniform gravity. Its components are numbers, or functions of TIME.',
  isUnique: true,
  attributes: series('grav_', XYZ, (axis) =>
    expression(`The acceleration along global ${axis}.`, {
      dimension: 'length/time²',
      fallback: 0,
      aliases: [ADAMS_NAMES[axis]],
    }),
  ),

  build({ source, values }, model) {
    const components = XYZ.map((axis) => values[`grav_${axis}`]);
    if (components.some(({ references }) => references.length > 0)) {
      throw new DeckError('gravity may depend only on TIME, not on markers or loads.');
    }
    model.parts.gravity = {
      source,
      acceleration: (scope) => vec3((k) => components[k].trace(scope)),
    };
  },
});
