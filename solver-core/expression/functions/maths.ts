import * as maths from '../../symbolic/scalar.ts';
import {
  abs,
  add,
  div,
  ifPositive,
  lift,
  mul,
  neg,
  polynomial,
  type Scalar,
  sub,
  trunc,
} from '../../symbolic/scalar.ts';
import type { DeckFunction } from './definition.ts';

function pure(
  signature: string,
  description: string,
  formula: (...values: Scalar[]) => Scalar,
): DeckFunction {
  const [name, ...names] = signature.split(/\W+/).filter(Boolean);
  const parameters = names.map((parameter) => ({ name: parameter }));
  return { name, parameters, description, trace: ({ values }) => formula(...values) };
}

/** A move from y0 to y1, where `blend` runs from 0 to 1 as its argument does. */
function step(name: string, shape: string, blend: (u: Scalar) => Scalar): DeckFunction {
  const description = `y0 up to x0, y1 from x1 on, and ${shape} between.`;
  return pure(`${name}(x, x0, y0, x1, y1)`, description, (x, x0, y0, x1, y1) => {
    const between = add(y0, mul(sub(y1, y0), blend(div(sub(x, x0), sub(x1, x0)))));
    return ifPositive(sub(x, x0), ifPositive(sub(x1, x), between, y1), y0);
  });
}

const withSignOf = (size: Scalar, sign: Scalar) => ifPositive(neg(sign), neg(size), size);

export const MATHS_FUNCTIONS: DeckFunction[] = [
  { name: 'TIME', parameters: [], description: 'The time.', trace: ({ scope }) => scope.time },
  {
    name: 'MODE',
    parameters: [],
    description: 'The analysis: 1 kinematic, 3 assembly, 4 dynamic.',
    trace: ({ scope }) => scope.mode,
  },
  pure('PI', 'π.', () => lift(Math.PI)),
  pure('DTOR', 'Radians per degree.', () => lift(Math.PI / 180)),
  pure('RTOD', 'Degrees per radian.', () => lift(180 / Math.PI)),
  pure('ABS(x)', 'Absolute value.', abs),
  pure('SQRT(x)', 'Square root.', maths.sqrt),
  pure('EXP(x)', 'Exponential.', maths.exp),
  pure('LOG(x)', 'Natural logarithm.', maths.log),
  pure('LOG10(x)', 'Logarithm to base 10.', (x) => div(maths.log(x), Math.LN10)),
  pure('SIN(x)', 'Sine.', maths.sin),
  pure('COS(x)', 'Cosine.', maths.cos),
  pure('TAN(x)', 'Tangent.', maths.tan),
  pure('ASIN(x)', 'Arc sine.', maths.asin),
  pure('ACOS(x)', 'Arc cosine.', maths.acos),
  pure('ATAN(x)', 'Arc tangent.', maths.atan),
  pure('ATAN2(y, x)', 'The angle of the point (x, y), in (−π, π].', maths.atan2),
  pure('SINH(x)', 'Hyperbolic sine.', maths.sinh),
  pure('COSH(x)', 'Hyperbolic cosine.', maths.cosh),
  pure('TANH(x)', 'Hyperbolic tangent.', maths.tanh),
  pure('AINT(x)', 'x without its fraction.', trunc),
  pure('ANINT(x)', 'The nearest integer. Halves go away from zero.', (x) =>
    trunc(add(x, withSignOf(lift(0.5), x))),
  ),
  pure('MAX(a, b)', 'The larger.', maths.max),
  pure('MIN(a, b)', 'The smaller.', maths.min),
  pure('MOD(a, b)', 'The remainder of a / b, with the sign of a.', (a, b) =>
    sub(a, mul(trunc(div(a, b)), b)),
  ),
  pure('DIM(a, b)', 'a − b if that is positive, else 0.', (a, b) => maths.max(0, sub(a, b))),
  pure('SIGN(a, b)', 'The size of a with the sign of b. Zero counts as positive.', (a, b) =>
    withSignOf(abs(a), b),
  ),
  pure(
    'IF(a, b, c, d)',
    'b if a < 0, c if a = 0, d if a > 0. Also `IF(a: b, c, d)`.',
    (a, b, c, d) => ifPositive(a, d, ifPositive(neg(a), b, c)),
  ),
  step('STEP', 'a cubic', (u) => polynomial(u, [0, 0, 3, -2])),
  step('STEP5', 'a quintic', (u) => polynomial(u, [0, 0, 0, 10, -15, 6])),
  step('HAVSIN', 'half a sine wave', (u) => div(sub(1, maths.cos(mul(Math.PI, u))), 2)),
];
