import { type Attributes, reference, type ValuesOf } from '../deck/attributes.ts';
import type { Element, Schema } from '../deck/schema.ts';
import { MARKER } from '../expression/scope.ts';
import type { Connection, Figure, Parts } from './parts.ts';

/** What an element is given to add itself to a model. */
export interface Builder {
  readonly parts: Parts;
  /** What another element's `build` returned. It is built now, if it has not been. */
  productOf<Product>(definition: Definition<Attributes, Product>, id: number): Product;
  /** The ids of the markers on a body. */
  markersOn(bodyId: number): readonly number[];
  draw(figure: Figure): void;
  warn(message: string): void;
}

/** An element is its schema and its equations. */
export interface Definition<Table extends Attributes = Attributes, Product = unknown>
  extends Schema<Table> {
  /** It may stand among the commands, and then takes effect in their order. */
  readonly isCommand?: boolean;
  /** A deck may hold only one. */
  readonly isUnique?: boolean;
  /** Throws a `DeckError` if the values do not fit together. */
  build(element: Element<ValuesOf<Table>>, model: Builder): Product;
}

export function defineElement<Table extends Attributes, Product>(
  definition: Definition<Table, Product>,
): Definition<Table, Product> {
  return definition;
}

export const MARKER_PAIR = {
  i_marker_id: reference(MARKER, 'The I marker, where the element acts.'),
  j_marker_id: reference(MARKER, 'The J marker, where it reacts.'),
};

export function connectionOf(
  { source, values }: Element<ValuesOf<typeof MARKER_PAIR>>,
  family = source.kind,
): Connection {
  const name = { family, id: source.id as number };
  return { source, name, i: values.i_marker_id, j: values.j_marker_id };
}
