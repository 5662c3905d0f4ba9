import { create } from 'zustand';
import { withAttribute } from '../../solver-core/deck/edit.ts';
import { SolverClient } from '../worker/client.ts';
import type { Field, Opened, Outcome, Problem, Slice } from '../worker/protocol.ts';
import { MOST_BYTES, Recording } from './recording.ts';

/** The deck is the document: everything else is derived from its text. */
export interface Deck {
  readonly name: string;
  readonly text: string;
  /** The same through edits, and new for each deck that is opened. */
  readonly key: number;
  readonly isEdited: boolean;
}

interface DocumentState {
  deck?: Deck;
  /** Edited decks that another was opened over. They stay within reach. */
  setAside: readonly Deck[];
  /** The latest run, and the key of the deck that it belongs to. */
  recording?: Recording;
  recordedKey?: number;
  /** Changes whenever the recording grows. */
  frameCount: number;
  isSolving: boolean;
  outcome?: Outcome;
  problems: readonly Problem[];
  /** The tag of the selected element. */
  selection?: number;
}

export const useDocument = create<DocumentState>(() => ({
  setAside: [],
  frameCount: 0,
  isSolving: false,
  problems: [],
}));

const client = new SolverClient();
let lastKey = 0;

export function report(severity: Problem['severity'], message: string): void {
  useDocument.setState(({ problems }) => ({ problems: [{ severity, message }, ...problems] }));
}

function solve(deck: Deck): void {
  let recording: Recording | undefined;
  useDocument.setState({ deck, isSolving: true });

  function onSlice(opened: Opened, { frames, outcome }: Slice): boolean {
    recording ??= new Recording(opened);
    recording.append(frames);
    const isSolving = !outcome && !recording.isFull;
    useDocument.setState({
      recording,
      recordedKey: deck.key,
      frameCount: recording.frames.length,
      isSolving,
      outcome,
      problems: outcome?.problems ?? opened.problems,
    });
    if (!outcome && !isSolving) {
      const limit = `${MOST_BYTES / 2 ** 20} MB`;
      report(
        'error',
        `The run was stopped at ${limit} of frames. Raise print_interval, or use the command line.`,
      );
    }
    return isSolving;
  }

  function onCrash(reason: string): void {
    // What is on show must belong to the open deck.
    if (useDocument.getState().recordedKey !== deck.key) {
      useDocument.setState({ recording: undefined, frameCount: 0, problems: [] });
    }
    useDocument.setState({ isSolving: false, outcome: undefined });
    report('error', `The solver stopped (${reason}). The deck is unchanged.`);
  }

  client.solve(deck.text, { onSlice, onCrash });
}

export function reopen(deck: Deck): void {
  const { deck: open, setAside } = useDocument.getState();
  useDocument.setState({
    setAside: [...(open?.isEdited ? [open] : []), ...setAside].filter(
      ({ key }) => key !== deck.key,
    ),
    selection: undefined,
  });
  solve(deck);
}

export function openDeck(name: string, text: string): void {
  reopen({ name, text, key: ++lastKey, isEdited: false });
}

/** Sets an attribute of the deck with this key, or removes it if the text is empty, and solves again. */
export function editAttribute(
  key: number | undefined,
  tag: number,
  { spellings }: Field,
  value: string,
): void {
  const { deck } = useDocument.getState();
  if (!deck || deck.key !== key) return;
  const text = withAttribute(deck.text, tag, spellings, value.trim() || undefined);
  if (text !== deck.text) solve({ ...deck, text, isEdited: true });
}

export function select(selection: number | undefined): void {
  useDocument.setState({ selection });
}
