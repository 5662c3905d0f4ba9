import { DeckError } from './diagnostics.ts';

/** The XML declaration comes first in a file, and is short. */
const DECLARATION_BYTES = 200;

function utf16Encoding([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return undefined;
}

function tryDecoding(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    // As a stream, because some releases of Node 20 otherwise read Windows-1252 as Latin-1.
    const decoder = new TextDecoder(encoding, { fatal: true });
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

/**
 * The text of a deck file. Editors often change the encoding and leave the declaration, so the
 * bytes come first: UTF-16 and valid UTF-8 are recognised, then the declaration is believed,
 * and without one the text is Windows-1252.
 */
export function decodeDeck(content: string | Uint8Array | ArrayBuffer): string {
  if (typeof content === 'string') return content.replace(/^\uFEFF/, '');
  const bytes = content instanceof Uint8Array ? content : new Uint8Array(content);

  const wide = utf16Encoding(bytes);
  const unicode = tryDecoding(bytes, wide ?? 'utf-8');
  if (unicode !== undefined) return unicode;

  const head = String.fromCharCode(...bytes.subarray(0, DECLARATION_BYTES));
  const declared = /<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(head)?.[1];
  const encoding = wide ?? (declared && !/^utf/i.test(declared) ? declared : 'windows-1252');
  const text = tryDecoding(bytes, encoding);
  if (text === undefined) {
    throw new DeckError(`The file cannot be read as ${encoding} text. Save it as UTF-8.`);
  }
  return text;
}
