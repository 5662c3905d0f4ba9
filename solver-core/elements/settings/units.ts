import { keysOf, keyword, optional, positive } from '../../deck/attributes.ts';
import { DeckError } from '../../deck/diagnostics.ts';
import { UNITS } from '../../deck/units.ts';
import { defineElement } from '../definition.ts';

/** A factor typed to four digits still agrees with the units that it came from. */
const AGREEMENT = 1e-3;

export const units = defineElement({
  name: 'Param_Unit',
  group: 'Settings',
  description:
    'The units of every number in the deck and in its results. Without it, they are SI. ' +
    'Angles are always radians.',
  isUnique: true,
  attributes: {
    force_unit: keyword(keysOf(UNITS.force), 'The unit of force.', { fallback: 'NEWTON' }),
    mass_unit: keyword(keysOf(UNITS.mass), 'The unit of mass.', { fallback: 'KILOGRAM' }),
    length_unit: keyword(keysOf(UNITS.length), 'The unit of length.', { fallback: 'METER' }),
    time_unit: keyword(keysOf(UNITS.time), 'The unit of time.', { fallback: 'SECOND' }),
    mass_mult_factor: optional(
      positive('In place of the units: k in force = k · mass · acceleration.'),
    ),
  },

  build({ values, given }, model) {
    const force = UNITS.force[values.force_unit];
    const mass = UNITS.mass[values.mass_unit];
    const length = UNITS.length[values.length_unit];
    const time = UNITS.time[values.time_unit];
    const massFactor = (mass[1] * length[1]) / (force[1] * time[1] ** 2);

    const stated = values.mass_mult_factor;
    const named = [...given.keys()].filter((name) => name.endsWith('_unit'));
    if (stated !== undefined && named.length === 0) {
      model.parts.units = {
        force: ['F', 1],
        mass: ['M', 1],
        length: ['L', 1],
        time,
        massFactor: stated,
      };
      return;
    }
    if (stated !== undefined && stated !== 1 && Math.abs(stated / massFactor - 1) > AGREEMENT) {
      throw new DeckError(
        `its units give a factor of ${massFactor}, not ${stated}.`,
        'mass_mult_factor',
      );
    }
    if (!given.has('length_unit')) model.warn('it has no length_unit, so lengths are metres.');
    model.parts.units = { force, mass, length, time, massFactor };
  },
});
