import { compileKernel, storesTo } from '../codegen/kernel.ts';
import { Machine } from '../codegen/machine.ts';
import { link, Region, Tape } from '../codegen/program.ts';

/** Runs expressions as WebAssembly, with `inputs` behind slot 0. */
export function evaluate(expressions, inputs) {
  const given = new Region();
  const results = new Region(expressions.length);
  const tape = new Tape();
  tape.call(compileKernel(storesTo(1, expressions)), [given.append(inputs), results.at()]);
  const machine = new Machine(link([given, results], [tape]));
  machine.play(tape);
  return [...machine.view(results)];
}
