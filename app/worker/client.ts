import { type Remote, wrap } from 'comlink';
import type { Opened, Slice, Solver } from './protocol.ts';

/** A slice takes milliseconds, and compiling a very large model some seconds. */
const STUCK_MS = 60_000;
/** How long a newer request waits for the worker to come free before it gets a new one. */
const IMPATIENT_MS = 1500;

export interface RunListener {
  /** Called with each slice, the first of which may be the last. Returning false ends the run. */
  onSlice(opened: Opened, slice: Slice): boolean;
  onCrash(reason: string): void;
}

/** One worker, with a watchdog on every call. */
class Connection {
  isAlive = true;

  readonly #worker = new Worker(new URL('./endpoint.ts', import.meta.url), { type: 'module' });
  readonly #solver = wrap<Solver>(this.#worker);
  #abandon?: (error: Error) => void;

  constructor() {
    this.#worker.addEventListener('error', (event) =>
      this.end(event.message || 'it could not be started'),
    );
  }

  async call<Answer>(ask: (solver: Remote<Solver>) => Promise<Answer>): Promise<Answer> {
    const watchdog = setTimeout(
      () => this.end(`it gave no answer for ${STUCK_MS / 1000} s`),
      STUCK_MS,
    );
    try {
      return await new Promise<Answer>((resolve, reject) => {
        this.#abandon = reject;
        ask(this.#solver).then(resolve, reject);
      });
    } finally {
      clearTimeout(watchdog);
    }
  }

  end(reason: string): void {
    this.isAlive = false;
    this.#worker.terminate();
    this.#abandon?.(new Error(reason));
  }
}

/** The page's only door to the solver. A newer request cancels an older one. */
export class SolverClient {
  #connection?: Connection;
  #latest?: RunListener;
  #queue = Promise.resolve();

  solve(text: string, listener: RunListener): void {
    this.#latest = listener;
    const impatience = setTimeout(
      () => this.#connection?.end('a newer request came'),
      IMPATIENT_MS,
    );
    this.#queue = this.#queue.then(() => {
      clearTimeout(impatience);
      return this.#run(text, listener);
    });
  }

  async #run(text: string, listener: RunListener): Promise<void> {
    const isWanted = () => this.#latest === listener;
    if (!isWanted()) return;
    if (!this.#connection?.isAlive) this.#connection = new Connection();
    const connection = this.#connection;

    try {
      const opened = await connection.call((solver) => solver.open(text));
      while (isWanted()) {
        const slice = await connection.call((solver) => solver.nextSlice());
        if (!isWanted() || !listener.onSlice(opened, slice) || slice.outcome) return;
      }
    } catch (error) {
      connection.end('it failed');
      if (isWanted()) listener.onCrash(error instanceof Error ? error.message : String(error));
    }
  }
}
