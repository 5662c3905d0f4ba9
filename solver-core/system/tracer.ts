import { compileKernel, type Store, storesTo } from '../codegen/kernel.ts';
import type { Address, Tape } from '../codegen/program.ts';
import { keyOf, type Reference } from '../deck/attributes.ts';
import type { Source } from '../deck/diagnostics.ts';
import type { Body, BodyMotion, Connection, Dimension, Marker, Scope } from '../elements/parts.ts';
import { memo, range } from '../math/arrays.ts';
import { derivativeAlong } from '../symbolic/derivative.ts';
import { type Frame, GLOBAL_FRAME, NO_WRENCH, type Wrench } from '../symbolic/frame.ts';
import { input, reachable } from '../symbolic/graph.ts';
import { add, div, ifPositive, mul, nearest, ONE, type Scalar, sub } from '../symbolic/scalar.ts';
import { plus } from '../symbolic/vector.ts';
import { Failure } from './failure.ts';
import { GLOBAL, type Integral, type Layout, type PlacedBody, velocityAddress } from './layout.ts';
import { traceLoads } from './loads.ts';
import { timeSwitches } from './switches.ts';

const PARAMETER_SLOT = 1;
/** An angle of exactly −π starts as +π, whichever way round-off fell. */
const HALF_TURN_MARGIN = 1e-9;

/** The inputs through which a kernel sees one body. */
export interface BodySymbols extends BodyMotion {
  readonly poseRate: readonly Scalar[];
  /** The slot of its share of the right-hand side. */
  readonly forceSlot: number;
}

/** A number that an element carries along. It costs nothing unless a result depends on it. */
interface Remembered {
  readonly symbol: Scalar;
  readonly initial: Scalar;
  /** Its new value after each accepted step. */
  readonly next?: Scalar;
  readonly integral?: Integral & { readonly rate: Scalar };
}

const symbolCache = new Map<string, BodySymbols>();

function bodySymbols({ kind, pose: { length } }: Body, slot: number): BodySymbols {
  return memo(symbolCache, `${kind.name} ${slot}`, () => {
    const pose = range(length).map((k) => input(slot, k));
    const velocity = kind.freedoms.map((_, k) => input(slot + 1, k));
    const acceleration = kind.freedoms.map((_, k) => input(slot + 2, k));
    const poseRate = kind.poseRate(pose, velocity);
    return { pose, velocity, acceleration, poseRate, forceSlot: slot + 3 };
  });
}

/**
 * The scope in which one element's equations are traced. It hands out inputs in the order in which
 * they are asked for, so elements of the same shape build the very same graph and differ only in
 * their pointers.
 */
export class Tracer implements Scope {
  readonly time = GLOBAL.time;
  readonly mode = GLOBAL.mode;
  readonly layout: Layout;
  readonly source: Source;
  readonly pointers: (Address | undefined)[];
  readonly bodies = new Map<PlacedBody, BodySymbols>();
  /** Set by `finish`: what the results read of the solution. */
  readonly reads = { accelerations: false, reactions: false };

  readonly #rates = new Map<Scalar, Scalar>([[GLOBAL.time, ONE]]);
  readonly #frames = new Map<number, Frame>([[0, GLOBAL_FRAME]]);
  readonly #loads = new Map<Connection, readonly [Wrench, Wrench] | undefined>();
  readonly #remembered: Remembered[] = [];

  readonly rate = derivativeAlong(this.#rates);

  constructor(layout: Layout, source: Source) {
    const { globals, parameters } = layout.regions;
    this.layout = layout;
    this.source = source;
    this.pointers = [globals.at(), parameters.at(parameters.size)];
  }

  /** The slot of a new pointer. */
  bind(address: Address | undefined): number {
    return this.pointers.push(address) - 1;
  }

  parameter(value: number): Scalar {
    const { offset } = this.layout.regions.parameters.append([value]);
    return input(PARAMETER_SLOT, offset - (this.pointers[PARAMETER_SLOT] as Address).offset);
  }

  body(placed: PlacedBody): BodySymbols {
    return memo(this.bodies, placed, () => {
      const { poses, resolved, rightSide } = this.layout.regions;
      const symbols = bodySymbols(placed.body, this.pointers.length);
      this.pointers.push(
        poses.at(placed.poseOffset),
        velocityAddress(this.layout, placed),
        resolved.at(placed.start),
        rightSide.at(placed.start),
      );
      for (const [k, pose] of symbols.pose.entries()) this.#rates.set(pose, symbols.poseRate[k]);
      for (const [k, v] of symbols.velocity.entries()) this.#rates.set(v, symbols.acceleration[k]);
      return symbols;
    });
  }

  marker(id: number): Frame {
    return memo(this.#frames, id, () => {
      const { bodyId, X_WM } = this.layout.parts.markers.get(id) as Marker;
      const body = this.layout.parts.bodies.get(bodyId) as Body;
      const placed = this.layout.bodies.get(body);
      const { pose, velocity } = placed ? this.body(placed) : { pose: [], velocity: [] };
      const attachment = body.attach(X_WM).map((value) => this.parameter(value));
      return body.kind.frame(pose, velocity, attachment);
    });
  }

  /** The derivative by time that remains when no body accelerates. */
  coastingRate(): (quantity: Scalar) => Scalar {
    const rates = new Map(this.#rates);
    for (const { velocity } of this.bodies.values()) for (const v of velocity) rates.delete(v);
    return derivativeAlong(rates);
  }

  atStart(quantity: Scalar): Scalar {
    const symbol = this.parameter(0);
    this.#remembered.push({ symbol, initial: quantity });
    return symbol;
  }

  unwrapped(angle: Scalar, period = 2 * Math.PI): Scalar {
    const last = this.parameter(0);
    const next = add(angle, mul(period, nearest(div(sub(last, angle), period))));
    const initial = ifPositive(add(angle, Math.PI - HALF_TURN_MARGIN), angle, Math.PI);
    this.#remembered.push({ symbol: last, initial, next });
    return next;
  }

  integral(rate: Scalar, initial: Scalar, dimension: Dimension, isSpeed = false): Scalar {
    const symbol = input(this.bind(undefined), 0);
    this.#rates.set(symbol, rate);
    this.#remembered.push({
      symbol,
      initial,
      integral: { source: this.source, rate, dimension, isSpeed },
    });
    return symbol;
  }

  loadsOf(connection: Connection): readonly [Wrench, Wrench] {
    let loads = this.#loads.get(connection);
    if (loads) return loads;
    if (this.#loads.has(connection)) {
      throw new Failure('circular', connection.source, 'its expression depends on its own load.');
    }
    this.#loads.set(connection, undefined);
    loads = traceLoads(this, connection);
    this.#loads.set(connection, loads);
    return loads;
  }

  loadOf(element: Reference, side: 0 | 1): Wrench {
    return this.loadsOf(this.layout.connectionsByName.get(keyOf(element)) as Connection)[side];
  }

  loadBetween(i: number, j: number): Wrench {
    let total = NO_WRENCH;
    for (const connection of this.layout.connectionsByMarker.get(i) ?? []) {
      const [side, other] = connection.i === i ? [0, connection.j] : [1, connection.i];
      if (j !== 0 && other !== j) continue;
      const { force, torque } = this.loadsOf(connection)[side];
      total = { force: plus(total.force, force), torque: plus(total.torque, torque) };
    }
    return total;
  }

  call(tape: Tape<Source>, stores: readonly Store[]): void {
    tape.call(compileKernel(stores), this.pointers, this.source);
  }

  /**
   * Ends the trace, and schedules the upkeep of what the results depend on. Returns a key that is
   * equal for traces whose derivatives are equal too.
   */
  finish(results: readonly Scalar[], { drivesMotion = false } = {}): string {
    const { regions, tapes } = this.layout;
    const needed = reachable(results);
    const kept: Remembered[] = [];
    // From the back, because each depends only on earlier ones.
    for (const one of this.#remembered.toReversed()) {
      if (!needed.has(one.symbol)) continue;
      kept.unshift(one);
      const sources = [one.initial, one.integral?.rate ?? one.initial];
      for (const node of reachable(sources)) needed.add(node);
    }
    for (const one of kept) this.#maintain(one);

    const accelerationSlots = [...this.bodies.values()].map((one) => one.acceleration[0].slot);
    for (const { slot } of needed) {
      if (this.pointers[slot]?.region !== regions.resolved) continue;
      this.reads[accelerationSlots.includes(slot) ? 'accelerations' : 'reactions'] = true;
    }

    const switches = drivesMotion ? timeSwitches(needed, PARAMETER_SLOT) : [];
    if (switches.length > 0) {
      this.call(
        tapes.switches,
        storesTo(this.bind(regions.switches.reserve(switches.length)), switches),
      );
    }

    return [
      results.map(({ id }) => id),
      [...this.bodies.values()].map(({ forceSlot }) => forceSlot),
      [...this.bodies.keys()].map(({ body }) => body.kind.name),
      kept.map(({ symbol, integral }) => [symbol.id, integral?.rate.id]),
      this.pointers.length,
    ].join('|');
  }

  #maintain({ symbol, initial, next, integral }: Remembered): void {
    const { regions, tapes, integrals } = this.layout;
    if (integral) {
      integrals.push(integral);
      this.pointers[symbol.slot] = regions.variables.reserve(1);
      this.call(tapes.forces, storesTo(this.bind(regions.rates.reserve(1)), [integral.rate]));
    }
    this.call(tapes.start, [[symbol, initial]]);
    if (next) this.call(tapes.commit, [[symbol, next]]);
  }
}
