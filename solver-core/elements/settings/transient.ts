import { nonNegative, optional, positive } from '../../deck/attributes.ts';
import { defineElement } from '../definition.ts';
import type { IntegratorSettings } from '../parts.ts';

export const DEFAULT_SETTINGS: IntegratorSettings = {
  tolerance: 1e-6,
  largestStep: Infinity,
  smallestStep: 0,
  largestFirstStep: Infinity,
};

const step = (description: string) => optional(nonNegative(description, { dimension: 'time' }));

export const transientSettings = defineElement({
  name: 'Param_Transient',
  group: 'Settings',
  description:
    'Settings of the integrator. Among the commands, it changes them for the runs that follow. ' +
    'Linkwork chooses the method itself. A step bound of 0 is no bound.',
  isCommand: true,
  attributes: {
    integr_tol: optional(
      positive(
        'The error allowed per step, relative to the size of the bodies and to their speeds. ' +
          `By default, ${DEFAULT_SETTINGS.tolerance.toExponential()}.`,
      ),
    ),
    h_max: step('The largest step.'),
    h_min: step('A step below this gives a warning.'),
    h0_max: step('The largest first step.'),
  },
  withoutEffect: [
    'integrator_type',
    'max_order',
    'vel_tol_factor',
    'rel_abs_tol_ratio',
    'dae_index',
    'dae_constr_tol',
    'dae_alg_tol_factor',
    'dae_corrector_maxit',
    'dae_corrector_minit',
    'dae_vel_ctrl',
    'dae_jacob_eval',
    'dae_jacob_init',
    'dae_eval_expiry',
    'dae_interpolation',
    'newmark_beta',
    'newmark_gamma',
    'hht_alpha',
  ],

  build({ values }, { parts }) {
    const { tolerance, largestStep, smallestStep, largestFirstStep } = parts.settings;
    parts.settings = {
      tolerance: values.integr_tol ?? tolerance,
      largestStep: (values.h_max ?? largestStep) || Infinity,
      smallestStep: values.h_min ?? smallestStep,
      largestFirstStep: (values.h0_max ?? largestFirstStep) || Infinity,
    };
  },
});
