import type { Problem } from '../deck/diagnostics.ts';
import type { Element } from '../deck/schema.ts';
import type { Definition } from '../elements/definition.ts';
import type { Parts } from '../elements/parts.ts';

export interface Entry {
  readonly definition: Definition;
  readonly element: Element;
  /** It stands in the command block. */
  readonly isAmongCommands: boolean;
}

/** A deck as read. With errors among its problems, the parts are those that could be built. */
export interface Model {
  readonly entries: readonly Entry[];
  readonly parts: Parts;
  readonly problems: readonly Problem[];
}
