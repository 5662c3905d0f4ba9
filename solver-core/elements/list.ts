import { pointBody } from './bodies/point.ts';
import { rigidBody } from './bodies/rigid.ts';
import { simulate, stop } from './commands/simulate.ts';
import { joint, jointPrimitive } from './constraints/joint.ts';
import { jointInitialVelocities } from './constraints/joint-initial-velocity.ts';
import type { Definition } from './definition.ts';
import { gravity } from './forces/gravity.ts';
import { scalarForce } from './forces/scalar-two-body.ts';
import { springDamper } from './forces/spring-damper.ts';
import { jointMotion } from './motions/joint-motion.ts';
import { markerMotion } from './motions/marker-motion.ts';
import { graphic } from './outputs/graphic.ts';
import { request } from './outputs/request.ts';
import { referenceMarker } from './references/marker.ts';
import { resultOutput } from './settings/result-output.ts';
import { transientSettings } from './settings/transient.ts';
import { units } from './settings/units.ts';

/** Every kind of element, in the order in which they are built. */
export const ELEMENTS: readonly Definition[] = [
  units,
  transientSettings,
  resultOutput,
  simulate,
  stop,
  referenceMarker,
  rigidBody,
  pointBody,
  joint,
  jointPrimitive,
  ...jointInitialVelocities,
  jointMotion,
  markerMotion,
  gravity,
  springDamper,
  scalarForce,
  request,
  graphic,
];

/** Tags that cannot change the result of a transient run. They are passed over, content and all. */
export const TAGS_WITHOUT_EFFECT = [
  'Model_Info',
  'Messaging',
  'Param_Simulation',
  'Param_Static',
  'Param_Linear',
  'Param_FreqResponse',
  'H3DOutput',
  'DebugOutput',
];
