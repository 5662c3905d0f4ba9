import { type AnyValues, keyword, optional, real, type ValuesOf } from '../../deck/attributes.ts';
import { DeckError } from '../../deck/diagnostics.ts';
import type { Element } from '../../deck/schema.ts';
import { expression } from '../../expression/parse.ts';
import { sub } from '../../symbolic/scalar.ts';
import type { Builder } from '../definition.ts';
import type { Equation, Scope } from '../parts.ts';

/** The function MOTION finds both kinds of motion by their ids. */
export const MOTION = 'Motion';

const PER_TIME: Readonly<Record<string, string>> = { D: '', V: '/time', A: '/time²' };

/** The attributes that say how a coordinate moves. */
export function prescription(isRotation: (values: AnyValues) => boolean | undefined) {
  const dimension = (order?: string) => (values: AnyValues) => {
    const turns = isRotation(values);
    if (turns === undefined) return undefined;
    return (turns ? 'rad' : 'length') + PER_TIME[order ?? (values.val_type as string)];
  };
  return {
    val_type: keyword(
      ['D', 'V', 'A'],
      'Whether expr is a displacement, velocity or acceleration.',
      {
        fallback: 'D',
        synonyms: { DISPLACEMENT: 'D', VELOCITY: 'V', ACCELERATION: 'A' },
      },
    ),
    type: keyword(['EXPRESSION'], 'How the motion is given.', { fallback: 'EXPRESSION' }),
    expr: expression('The motion, as a function of TIME.', { dimension: dimension() }),
    ic_disp: optional(
      real("The initial displacement. By default, that of the deck's configuration.", {
        dimension: dimension('D'),
        onlyFor: ['val_type', 'V', 'A'],
      }),
    ),
    ic_vel: real('The initial velocity.', {
      dimension: dimension('V'),
      fallback: 0,
      onlyFor: ['val_type', 'A'],
    }),
  };
}

/** Adds the constraint that a coordinate between two markers follows the prescription. */
export function addMotion(
  { source, values }: Element<ValuesOf<ReturnType<typeof prescription>>>,
  model: Builder,
  driven: { i: number; j: number; coordinate(scope: Scope): Equation },
): void {
  const { val_type: order, expr, ic_disp, ic_vel } = values;
  if (expr.references.length > 0) {
    throw new DeckError('a motion may depend only on TIME, not on markers or loads.', 'expr');
  }

  function equations(scope: Scope): Equation[] {
    const { value, dimension } = driven.coordinate(scope);
    let wanted = expr.trace(scope);
    if (order === 'A') wanted = scope.integral(wanted, scope.parameter(ic_vel), dimension, true);
    if (order !== 'D') {
      wanted = scope.integral(
        wanted,
        ic_disp === undefined ? value : scope.parameter(ic_disp),
        dimension,
      );
    }
    return [{ value: sub(value, wanted), dimension }];
  }

  const name = { family: MOTION, id: source.id as number };
  model.parts.constraints.push({ source, name, i: driven.i, j: driven.j, equations });
}
