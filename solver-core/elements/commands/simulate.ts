import { integer, keyword, nonNegative, optional, real } from '../../deck/attributes.ts';
import { DeckError } from '../../deck/diagnostics.ts';
import { defineElement } from '../definition.ts';
import type { TransientRun } from '../parts.ts';

export const DEFAULT_FRAME_COUNT = 200;

const time = { dimension: 'time' };

export const simulate = defineElement({
  name: 'Simulate',
  group: 'Commands',
  description:
    'Runs the model, from where the previous run ended. With no degrees of freedom the run is ' +
    `kinematic. Each run gives a frame at its start and at its end, and by default ` +
    `${DEFAULT_FRAME_COUNT} intervals between them.`,
  isCommand: true,
  attributes: {
    analysis_type: keyword(['Transient'], 'The analysis.', {
      fallback: 'Transient',
      synonyms: { Dynamic: 'Transient', Kinematic: 'Transient' },
    }),
    start_time: optional(real('The time at which the first run starts. By default, 0.', time)),
    end_time: optional(real('The time at which it ends.', time)),
    duration: optional(nonNegative('Its length, in place of end_time.', time)),
    print_interval: optional(nonNegative('The time between frames.', time)),
    num_step: optional(integer('The number of intervals.', { aliases: ['num_steps'] })),
    print_increment: optional(integer('A frame after every so many steps.')),
  },

  build({ source, values }, model) {
    const { runs, settings, isStopped } = model.parts;
    if (isStopped) return;

    const start = runs.at(-1)?.end ?? values.start_time ?? 0;
    if (values.start_time && values.start_time !== start) {
      model.warn(`it starts at ${start}, where the previous run ends, not at its start_time.`);
    }

    const { end_time, duration, print_interval, num_step, print_increment } = values;
    if (end_time && duration) throw new DeckError('it has both end_time and duration. Keep one.');
    const end = duration ? start + duration : end_time;
    if (end === undefined) throw new DeckError('it needs end_time or duration.');
    if (end < start) throw new DeckError(`it ends before its start, ${start}.`, 'end_time');

    if ([print_interval, num_step, print_increment].filter(Boolean).length > 1) {
      throw new DeckError('it has more than one of print_interval, num_step and print_increment.');
    }
    let output: TransientRun['output'] = { count: num_step || DEFAULT_FRAME_COUNT };
    if (print_interval) output = { interval: print_interval };
    if (print_increment) output = { everySteps: print_increment };
    runs.push({ source, start, end, output, settings });
  },
});

export const stop = defineElement({
  name: 'Stop',
  group: 'Commands',
  description: 'Ends the commands.',
  isCommand: true,
  attributes: {},

  build(_element, { parts }) {
    parts.isStopped = true;
  },
});
