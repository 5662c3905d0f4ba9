import { type AnyValues, flag, isUnused, keyword, optional, real } from '../../deck/attributes.ts';
import { DeckError } from '../../deck/diagnostics.ts';
import { lineOfSight } from '../../expression/measures.ts';
import { expression } from '../../expression/parse.ts';
import { NO_WRENCH, reactionTo } from '../../symbolic/frame.ts';
import { scaled, ZERO_VECTOR } from '../../symbolic/vector.ts';
import { connectionOf, defineElement, MARKER_PAIR } from '../definition.ts';

const dimension = ({ type }: AnyValues) => (type === 'TORQUE' ? 'force·length' : 'force');

export const scalarForce = defineElement({
  name: 'Force_Scalar_TwoBody',
  family: 'Force_Scalar_TwoBody',
  group: 'Forces',
  description:
    'A force on I along the line from J, or a torque about z of J, with its reaction on J. ' +
    'An action-only force acts along z of J.',
  attributes: {
    type: keyword(['FORCE', 'TORQUE'], 'What it exerts.'),
    val: optional(real('A constant magnitude.', { dimension })),
    val_expression: optional(expression('The magnitude as an expression.', { dimension })),
    is_action_only: flag('There is no reaction on J.'),
    ...MARKER_PAIR,
  },

  build(element, model) {
    const connection = connectionOf(element);
    const { type, val, val_expression, is_action_only } = element.values;
    const formula = val_expression && !isUnused(val_expression.text) ? val_expression : undefined;
    if (!formula && val === undefined) throw new DeckError('it needs val or val_expression.');
    if (formula && val) throw new DeckError('it has both val and val_expression. Keep one.', 'val');

    model.parts.forces.push({
      ...connection,
      loads(scope) {
        const i = scope.marker(connection.i);
        const j = scope.marker(connection.j);
        const direction = type === 'FORCE' && !is_action_only ? lineOfSight(i, j) : j.z;
        const load = scaled(direction, formula?.trace(scope) ?? scope.parameter(val as number));
        const onI =
          type === 'FORCE'
            ? { force: load, torque: ZERO_VECTOR }
            : { force: ZERO_VECTOR, torque: load };
        return [onI, is_action_only ? NO_WRENCH : reactionTo(onI, i, j)];
      },
    });
    if (type === 'FORCE' && !is_action_only) {
      model.draw({ kind: 'polyline', at: [connection.i, connection.j] });
    }
  },
});
