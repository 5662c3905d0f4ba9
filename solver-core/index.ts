import type { Diagnostic } from './deck/diagnostics.ts';
import { loadModel } from './model/load.ts';
import type { Model as LoadedModel } from './model/model.ts';
import { collectResult, toDiagnostic } from './results/collect.ts';
import type { Result } from './results/result.ts';

export type { Diagnostic, Result };

/** A deck, read and checked. It can be simulated any number of times. */
export interface Model {
  /** What reading found. With an error among them, `simulate` gives a failed result. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface LoadOptions {
  /** Resolves the files that a deck names. None of the supported elements names one. */
  readonly readFile?: (name: string) => string | Uint8Array | Promise<string | Uint8Array>;
}

export interface SimulateOptions {
  /** The error allowed per step. It replaces the deck's `integr_tol`. */
  readonly tolerance?: number;
}

const loaded = new WeakMap<Model, LoadedModel>();

/** Reads a MotionSolve XML deck. A faulty deck is not an exception: see `diagnostics`. */
export async function loadDeck(
  content: string | Uint8Array | ArrayBuffer,
  _options: LoadOptions = {},
): Promise<Model> {
  if (
    typeof content !== 'string' &&
    !ArrayBuffer.isView(content) &&
    !(content instanceof ArrayBuffer)
  ) {
    throw new TypeError('loadDeck takes the text or the bytes of a deck.');
  }
  const inner = loadModel(content);
  const model = { diagnostics: inner.problems.map(toDiagnostic) };
  loaded.set(model, inner);
  return model;
}

/** Runs the deck's commands. A run that fails is not an exception: see `status`. */
export async function simulate(model: Model, { tolerance }: SimulateOptions = {}): Promise<Result> {
  const inner = loaded.get(model);
  if (!inner) throw new TypeError('simulate takes a model from loadDeck.');
  if (tolerance !== undefined && !(Number.isFinite(tolerance) && tolerance > 0)) {
    throw new RangeError('The tolerance must be a number above zero.');
  }
  return collectResult(inner, { tolerance });
}
