import { decodeDeck } from '../deck/decode.ts';
import { DeckError, hasErrors, type Problem } from '../deck/diagnostics.ts';
import { parseXml, type XmlTag } from '../deck/xml.ts';
import { buildParts } from './build.ts';
import { readEntries } from './entries.ts';
import type { Model } from './model.ts';

function readTags(content: string | Uint8Array | ArrayBuffer, problems: Problem[]): XmlTag[] {
  let text: string;
  try {
    text = decodeDeck(content);
  } catch (error) {
    if (!(error instanceof DeckError)) throw error;
    problems.push({ severity: 'error', message: error.message });
    return [];
  }

  const { tags, syntaxError } = parseXml(text);
  if (tags.length === 0) {
    const message = 'This is not a MotionSolve XML deck: it holds no XML element.';
    problems.push({ severity: 'error', message });
  } else if (syntaxError) {
    problems.push(syntaxError);
  }
  return syntaxError ? [] : tags;
}

/** Reads a deck. Whatever is wrong with it is among the model's problems, by line. */
export function loadModel(content: string | Uint8Array | ArrayBuffer): Model {
  const problems: Problem[] = [];
  const entries = readEntries(readTags(content, problems), problems);
  const parts = buildParts(entries, problems);

  if (parts.bodies.size === 0 && !hasErrors(problems)) {
    problems.push({ severity: 'error', message: 'The deck has no bodies.' });
  }
  problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  return { entries, parts, problems };
}
