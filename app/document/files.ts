import { decodeDeck } from '../../solver-core/deck/decode.ts';
import { type Deck, openDeck, report } from './store.ts';

export const EXAMPLES = [
  { title: 'Jansen leg', file: 'jansen-leg.xml' },
  { title: 'Crank and piston engine', file: 'engine.xml' },
  { title: 'Flyball governor', file: 'flyball-governor.xml' },
  { title: 'Bricard linkage', file: 'bricard-linkage.xml' },
  { title: 'Gyroscope', file: 'gyroscope.xml' },
  { title: 'Cardan shaft', file: 'cardan-shaft.xml' },
  { title: 'Double pendulum', file: 'double-pendulum.xml' },
];

let latestRequest = 0;

/** A file that cannot be read leaves the open deck as it is. */
async function open(name: string, read: () => Promise<ArrayBuffer>): Promise<void> {
  const request = ++latestRequest;
  try {
    const text = decodeDeck(await read());
    if (request === latestRequest) openDeck(name, text);
  } catch (error) {
    report('error', `${name} cannot be opened. ${(error as Error).message}`);
  }
}

function openAddress(name: string, address: string): Promise<void> {
  return open(name, async () => {
    const response = await fetch(address);
    if (!response.ok) throw new Error(`The server answered ${response.status}.`);
    return response.arrayBuffer();
  });
}

/** Of several files, the first XML one is the deck. */
export async function openFiles(list: FileList | null | undefined): Promise<void> {
  const files = [...(list ?? [])];
  const deck = files.find(({ name }) => /\.xml$/i.test(name)) ?? files[0];
  if (deck) await open(deck.name, () => deck.arrayBuffer());
}

export const openExample = (file: string) => openAddress(file, `examples/${file}`);

/** The deck that `linkwork serve` was given, or else the first example. */
export function openFirstDeck(): Promise<void> {
  const served = new URLSearchParams(location.search).get('deck');
  return served ? openAddress(served, 'deck') : openExample(EXAMPLES[0].file);
}

export function download({ name, text }: Deck): void {
  // The file is written as UTF-8, whatever it was read as.
  const declared = text.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8)[^"']+/i, '$1UTF-8');
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([declared], { type: 'application/xml' }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
