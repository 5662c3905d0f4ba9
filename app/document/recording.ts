import {
  frameLength,
  NUMBERS_PER_BODY,
  NUMBERS_PER_LOAD,
  type Opened,
  type Outline,
} from '../worker/protocol.ts';

/** A browser tab gets a few gigabytes at most, and the plots and traces need their share. */
export const MOST_BYTES = 512 * 2 ** 20;

/** The frames of one run. They grow in place and never pass through React. */
export class Recording {
  readonly outline: Outline;
  readonly start: number;
  /** Where the run means to end. */
  readonly end: number;
  readonly frames: Float64Array[] = [];

  readonly #length: number;

  constructor({ outline, span }: Pick<Opened, 'outline' | 'span'>) {
    this.outline = outline;
    [this.start, this.end] = span;
    this.#length = frameLength(outline);
  }

  /** The time of the last frame so far. */
  get reached(): number {
    return this.frames.at(-1)?.[0] ?? this.start;
  }

  get isFull(): boolean {
    return this.frames.length * this.#length * Float64Array.BYTES_PER_ELEMENT > MOST_BYTES;
  }

  append(numbers: Float64Array): void {
    for (let at = 0; at < numbers.length; at += this.#length) {
      this.frames.push(numbers.subarray(at, at + this.#length));
    }
  }

  channelOffset(index: number): number {
    return 1 + index;
  }

  bodyOffset(index: number): number {
    return this.channelOffset(this.outline.channelCount) + NUMBERS_PER_BODY * index;
  }

  loadOffset(index: number): number {
    return this.bodyOffset(this.outline.scene.bodies.length) + NUMBERS_PER_LOAD * index;
  }

  /** The last frame at or before a time, or the first one. */
  indexAt(time: number): number {
    let low = 0;
    let high = this.frames.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.frames[middle][0] <= time) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The two frames around a time, and how far it lies from the first to the second. */
  around(time: number): { before: Float64Array; after: Float64Array; share: number } | undefined {
    const index = this.indexAt(time);
    const before = this.frames[index];
    if (!before) return undefined;
    const after = this.frames[index + 1] ?? before;
    const share = after[0] > before[0] ? Math.max(0, time - before[0]) / (after[0] - before[0]) : 0;
    return { before, after, share };
  }

  valueAt(offset: number, time: number): number | undefined {
    const near = this.around(time);
    return near && near.before[offset] + near.share * (near.after[offset] - near.before[offset]);
  }

  /** At most about `count` frames, evenly spread. */
  sample(count: number): Float64Array[] {
    const stride = Math.ceil(this.frames.length / count);
    const last = this.frames.length - 1;
    const sampled: Float64Array[] = [];
    for (let index = 0; index < last; index += stride) sampled.push(this.frames[index]);
    return sampled.concat(this.frames.slice(-1));
  }
}
