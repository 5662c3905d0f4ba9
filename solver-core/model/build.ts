import { keyOf } from '../deck/attributes.ts';
import { DeckError, type Problem, problemAt } from '../deck/diagnostics.ts';
import { applies, quoted } from '../deck/schema.ts';
import { SI } from '../deck/units.ts';
import type { Builder, Definition } from '../elements/definition.ts';
import { ELEMENTS } from '../elements/list.ts';
import type { Parts } from '../elements/parts.ts';
import { DEFAULT_SETTINGS } from '../elements/settings/transient.ts';
import { MARKER } from '../expression/scope.ts';
import { memo } from '../math/arrays.ts';
import type { Entry } from './model.ts';

/** An element needs one that has failed. That one has its error, so this one needs none. */
class BrokenDependency extends Error {}

/** Markers may be placed on one another this deep, which the call stack holds with ease. */
const DEEPEST_DEPENDENCY = 500;

/** By kind and id, so that no result depends on the order of the deck. Commands keep theirs. */
function buildOrder(entries: readonly Entry[]): Entry[] {
  const lastCommandKind = ELEMENTS.findLastIndex(({ isCommand }) => isCommand);
  const stage = ({ definition, isAmongCommands }: Entry) =>
    isAmongCommands ? lastCommandKind + 0.5 : ELEMENTS.indexOf(definition);
  const number = ({ definition, element }: Entry) =>
    definition.family ? (element.source.id ?? 0) : element.source.tag;
  return entries.toSorted((a, b) => stage(a) - stage(b) || number(a) - number(b));
}

/** Lets each element add its parts, after checking that what it names exists. */
class ModelBuilder {
  readonly parts: Parts = {
    units: SI,
    bodies: new Map(),
    markers: new Map(),
    constraints: [],
    forces: [],
    velocityConditions: [],
    outputs: [],
    figures: [],
    runs: [],
    settings: DEFAULT_SETTINGS,
    angleType: 'EULER_ANGLES',
    isStopped: false,
  };
  readonly #problems: Problem[];
  readonly #byKey = new Map<string, Entry>();
  readonly #ambiguous = new Set<string>();
  readonly #markersByBody = new Map<unknown, number[]>();
  readonly #products = new Map<Entry, unknown>();
  readonly #failed = new Set<Entry>();
  readonly #underway = new Set<Entry>();

  constructor(problems: Problem[]) {
    this.#problems = problems;
  }

  register(entry: Entry): void {
    const { definition, element, isAmongCommands } = entry;
    const { source, values } = element;
    const key = definition.family
      ? source.id && keyOf({ family: definition.family, id: source.id })
      : definition.isUnique && definition.name;
    const earlier = key && this.#byKey.get(key)?.element.source;

    if (!element.isSound) this.#failed.add(entry);
    if (isAmongCommands && !definition.isCommand) {
      this.#refuse(entry, 'changing an element among the commands is not supported.');
    } else if (earlier) {
      const clash = definition.family ? 'its id is taken by' : 'a deck has only one, and there is';
      this.#refuse(entry, `${clash} the ${earlier.kind} of line ${earlier.line}.`);
    } else if (key) {
      this.#byKey.set(key, entry);
      if (definition.looseFamily) {
        const looseKey = keyOf({ family: definition.looseFamily, id: source.id as number });
        if (this.#byKey.has(looseKey)) this.#ambiguous.add(looseKey);
        this.#byKey.set(looseKey, entry);
      }
      if (definition.name === MARKER) {
        memo(this.#markersByBody, values.body_id, () => []).push(source.id as number);
      }
    }
  }

  build(entry: Entry): void {
    if (this.#products.has(entry) || this.#failed.has(entry)) return;
    this.#checkReferences(entry);
    if (this.#failed.has(entry)) return;

    this.#underway.add(entry);
    try {
      this.#products.set(entry, entry.definition.build(entry.element, this.#builderFor(entry)));
    } catch (error) {
      if (error instanceof DeckError) this.#refuse(entry, error.message, error.attribute);
      else if (error instanceof BrokenDependency) this.#failed.add(entry);
      else throw error;
    }
    this.#underway.delete(entry);
  }

  #checkReferences(entry: Entry): void {
    const { values, given } = entry.element;
    for (const [name, found] of given) {
      const attribute = entry.definition.attributes[name];
      if (!attribute?.references || !applies(attribute, values)) continue;
      for (const key of new Set(attribute.references(values[name]).map(keyOf))) {
        if (!this.#byKey.has(key)) {
          this.#refuse(entry, `${quoted(found)}: there is no ${key}.`, name);
        } else if (this.#ambiguous.has(key)) {
          this.#refuse(entry, `${quoted(found)}: two elements are ${key}. Renumber one.`, name);
        }
      }
    }
  }

  #productOf(definition: Definition, id: number): unknown {
    const key = keyOf({ family: definition.family as string, id });
    const entry = this.#byKey.get(key);
    if (!entry) throw new DeckError(`there is no ${key}.`);
    if (this.#underway.has(entry)) throw new DeckError(`it depends on itself, through ${key}.`);
    if (this.#underway.size > DEEPEST_DEPENDENCY) {
      throw new DeckError(`it ends a chain of over ${DEEPEST_DEPENDENCY} dependent elements.`);
    }
    this.build(entry);
    if (this.#failed.has(entry)) throw new BrokenDependency();
    return this.#products.get(entry);
  }

  #builderFor({ element: { source } }: Entry): Builder {
    return {
      parts: this.parts,
      productOf: (definition, id) => this.#productOf(definition, id) as never,
      markersOn: (bodyId) => this.#markersByBody.get(bodyId) ?? [],
      draw: (figure) => this.parts.figures.push({ source, figure }),
      warn: (message) => this.#problems.push(problemAt(source, 'warning', message)),
    };
  }

  #refuse(entry: Entry, message: string, attribute = ''): void {
    const { source, given } = entry.element;
    this.#problems.push(problemAt(source, 'error', message, given.get(attribute)?.line));
    this.#failed.add(entry);
  }
}

export function buildParts(entries: readonly Entry[], problems: Problem[]): Parts {
  const builder = new ModelBuilder(problems);
  const ordered = buildOrder(entries.filter(({ element }) => element.isActive));
  for (const entry of ordered) builder.register(entry);
  for (const entry of ordered) builder.build(entry);
  return builder.parts;
}
