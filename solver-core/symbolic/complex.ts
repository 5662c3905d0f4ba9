import { add, div, mul, neg, type Scalar, square, sub, ZERO } from './scalar.ts';

/** With a zero imaginary part, every operation here simplifies to the real one. */
export interface Complex {
  readonly re: Scalar;
  readonly im: Scalar;
}

export const real = (re: Scalar): Complex => ({ re, im: ZERO });

export function sumOf(a: Complex, b: Complex): Complex {
  return { re: add(a.re, b.re), im: add(a.im, b.im) };
}

export function productOf(a: Complex, b: Complex): Complex {
  return {
    re: sub(mul(a.re, b.re), mul(a.im, b.im)),
    im: add(mul(a.re, b.im), mul(a.im, b.re)),
  };
}

/** a − b·c */
export function lessProduct(a: Complex, b: Complex, c: Complex): Complex {
  const { re, im } = productOf(b, c);
  return { re: sub(a.re, re), im: sub(a.im, im) };
}

export function reciprocal({ re, im }: Complex): Complex {
  if (im === ZERO) return real(div(1, re));
  const scale = div(1, add(square(re), square(im)));
  return { re: mul(re, scale), im: neg(mul(im, scale)) };
}
