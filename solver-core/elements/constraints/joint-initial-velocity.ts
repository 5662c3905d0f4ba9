import { type Attribute, optional, real, reference } from '../../deck/attributes.ts';
import { sub } from '../../symbolic/scalar.ts';
import { defineElement } from '../definition.ts';
import { type Freedom, jointFreedom } from './joint-freedom.ts';

const SPEEDS: Record<Freedom, Attribute<number>> = {
  R: real('The angular velocity of I about z of J.', { dimension: 'rad/time' }),
  T: real('The velocity of I along z of J.', { dimension: 'length/time' }),
};

function initialVelocityElement(suffix: string, jointType: string, speeds: [string, Freedom][]) {
  const speedAttributes = speeds.map(([name, freedom]) => {
    return [name, speeds.length > 1 ? optional(SPEEDS[freedom]) : SPEEDS[freedom]] as const;
  });
  const attributes: Record<string, Attribute<number | undefined>> = {
    joint_id: reference('Constraint_Joint', 'The joint.'),
    ...Object.fromEntries(speedAttributes),
  };

  return defineElement({
    name: `JointInitialVel_${suffix}`,
    aliases: [`JointInitial_${suffix}`],
    group: 'Initial velocities',
    description:
      `The initial velocity of a ${jointType} joint. ` +
      'It gives way to motions, and the initial velocities of bodies give way to it.',
    attributes,

    build({ source, values }, model) {
      for (const [name, freedom] of speeds) {
        const speed = values[name];
        if (speed === undefined) continue;
        const { coordinate } = jointFreedom(model, values.joint_id as number, freedom);
        model.parts.velocityConditions.push({
          source,
          rank: 'joint',
          equations(scope) {
            const { value, dimension } = coordinate(scope);
            return [{ value: sub(scope.rate(value), scope.parameter(speed)), dimension }];
          },
        });
      }
    },
  });
}

export const jointInitialVelocities = [
  initialVelocityElement('Rev', 'revolute', [['iv', 'R']]),
  initialVelocityElement('Trans', 'translational', [['iv', 'T']]),
  initialVelocityElement('Cyl', 'cylindrical', [
    ['trans_iv', 'T'],
    ['rot_iv', 'R'],
  ]),
];
