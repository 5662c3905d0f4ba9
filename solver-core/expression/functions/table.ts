import type { DeckFunction } from './definition.ts';
import { KINEMATIC_FUNCTIONS } from './kinematics.ts';
import { LOAD_FUNCTIONS } from './loads.ts';
import { MATHS_FUNCTIONS } from './maths.ts';

export const FUNCTIONS: ReadonlyMap<string, DeckFunction> = new Map(
  [...MATHS_FUNCTIONS, ...KINEMATIC_FUNCTIONS, ...LOAD_FUNCTIONS].map((one) => [one.name, one]),
);
