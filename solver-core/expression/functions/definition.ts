import type { Scalar } from '../../symbolic/scalar.ts';
import type { ExpressionScope } from '../scope.ts';

/** An argument is a value, unless it must be an id or a whole number in a range. */
export interface Parameter {
  readonly name: string;
  readonly isOptional?: boolean;
  /** The family of the element whose id it is. */
  readonly family?: string;
  readonly range?: readonly [lowest: number, highest: number];
}

export interface Arguments {
  readonly scope: ExpressionScope;
  /** The arguments that are values, in order. */
  readonly values: readonly Scalar[];
  /** The ids and whole numbers, in order. One that is left out is 0. */
  readonly integers: readonly number[];
}

export interface DeckFunction {
  readonly name: string;
  readonly parameters: readonly Parameter[];
  readonly description: string;
  /** The dimension of its value, where that is known, for the unit on a plot. */
  dimension?(integers: readonly number[]): string;
  trace(call: Arguments): Scalar;
}

/** For example `DX(i[, j[, k]])`. */
export function signatureOf({ name, parameters }: DeckFunction): string {
  if (parameters.length === 0) return name;
  const list = parameters.reduceRight((rest, parameter, position) => {
    const item = `${position > 0 ? ', ' : ''}${parameter.name}${rest}`;
    return parameter.isOptional ? `[${item}]` : item;
  }, '');
  return `${name}(${list})`;
}
