import { Download, FolderOpen, Moon, Sun } from 'lucide-react';
import { useRef } from 'react';
import { download, EXAMPLES, openExample, openFiles } from '../document/files.ts';
import { reopen, useDocument } from '../document/store.ts';
import { IconButton } from './IconButton.tsx';
import { toggleTheme, useSettings } from './settings.ts';

function Status() {
  const status = useDocument(({ deck, isSolving, outcome, frameCount }) => {
    if (isSolving || !deck) return 'Solving';
    if (outcome?.status === 'completed') return 'Solved';
    return frameCount > 0 ? 'Stopped' : 'Cannot run';
  });
  return (
    <span className="status" role="status" data-status={status}>
      {status}
    </span>
  );
}

function Gallery() {
  const setAside = useDocument((state) => state.setAside);

  function open(choice: string): void {
    const edited = setAside.find(({ key }) => `${key}` === choice);
    if (edited) reopen(edited);
    else void openExample(choice);
  }

  return (
    <select aria-label="Examples" value="" onChange={(event) => open(event.target.value)}>
      <option value="" hidden>
        Examples
      </option>
      {EXAMPLES.map(({ title, file }) => (
        <option key={file} value={file}>
          {title}
        </option>
      ))}
      {setAside.length > 0 && (
        <optgroup label="Edited in this tab">
          {setAside.map(({ key, name }) => (
            <option key={key} value={key}>
              {name}
            </option>
          ))}
        </optgroup>
      )}
    </select>
  );
}

export function Header() {
  const deck = useDocument((state) => state.deck);
  const theme = useSettings((state) => state.theme);
  const fileInput = useRef<HTMLInputElement>(null);

  return (
    <header className="header">
      <img src="icon.svg" alt="" width={24} height={24} />
      <h1>Linkwork</h1>
      <span className="deck-name">
        {deck?.name}
        {deck?.isEdited && <span className="muted"> (edited)</span>}
      </span>
      <Status />
      <Gallery />
      <button type="button" onClick={() => fileInput.current?.click()}>
        <FolderOpen size={15} /> Open
      </button>
      <input
        ref={fileInput}
        type="file"
        accept=".xml"
        aria-label="Deck file"
        hidden
        onChange={({ target }) => {
          void openFiles(target.files);
          // So that the same file can be chosen again after it has changed on disk.
          target.value = '';
        }}
      />
      <button type="button" disabled={!deck} onClick={() => deck && download(deck)}>
        <Download size={15} /> Save
      </button>
      <IconButton
        icon={theme === 'dark' ? Sun : Moon}
        label="Switch the theme"
        onClick={toggleTheme}
      />
    </header>
  );
}
