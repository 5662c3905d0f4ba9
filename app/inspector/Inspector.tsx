import { ArrowUpRight } from 'lucide-react';
import { useState } from 'react';
import { editAttribute, select, useDocument } from '../document/store.ts';
import { IconButton } from '../shell/IconButton.tsx';
import type { ElementOutline, Field } from '../worker/protocol.ts';
import { FieldEditor } from './FieldEditor.tsx';
import { titleOf } from './names.ts';
import './inspector.css';

function FieldRow({ element, field }: { element: ElementOutline; field: Field }) {
  const deckKey = useDocument((state) => state.recordedKey);
  const text = element.texts[field.name] ?? '';
  const target = useDocument(({ recording }) =>
    field.family
      ? recording?.outline.elements.find(
          ({ family, id }) => family === field.family && id === Number(text),
        )
      : undefined,
  );
  const id = `field-${field.name}`;

  return (
    <div className="field" data-type={field.type} title={field.description}>
      <label htmlFor={id}>{field.name}</label>
      <FieldEditor
        id={id}
        field={field}
        text={text}
        onCommit={(value) => editAttribute(deckKey, element.tag, field, value)}
      />
      {target ? (
        <IconButton
          icon={ArrowUpRight}
          label={`Go to ${titleOf(target)}`}
          onClick={() => select(target.tag)}
        />
      ) : (
        !field.choices && <span className="unit muted">{field.unit}</span>
      )}
    </div>
  );
}

function ElementForm({ element }: { element: ElementOutline }) {
  // Decided once, so that a field does not move away while it is typed in.
  const [givenAtFirst] = useState(element.texts);
  const isMain = ({ name, isRequired }: Field) => isRequired || name in givenAtFirst;
  const rowsOf = (fields: Field[]) =>
    fields.map((field) => <FieldRow key={field.name} element={element} field={field} />);
  const others = element.fields.filter((field) => !isMain(field));

  return (
    <>
      <header>
        <h2>{titleOf(element)}</h2>
        <p className="muted">
          {element.kind} {element.id} · line {element.line}
        </p>
      </header>
      {rowsOf(element.fields.filter(isMain))}
      {others.length > 0 && (
        <details>
          <summary>
            {others.length} more {others.length === 1 ? 'attribute' : 'attributes'}
          </summary>
          {rowsOf(others)}
        </details>
      )}
      <p className="about muted">{element.description.replaceAll('`', '')}</p>
    </>
  );
}

function ModelSummary() {
  const name = useDocument((state) => state.deck?.name);
  const scene = useDocument((state) => state.recording?.outline.scene);
  const outcome = useDocument((state) => (state.frameCount > 0 ? state.outcome : undefined));
  const facts = [
    ['Moving bodies', scene?.bodies.filter(({ isGround }) => !isGround).length],
    ['Degrees of freedom', outcome?.dof],
    ['Redundant constraints', outcome?.redundantConstraints],
    ['Analysis', outcome && (outcome.dof === 0 ? 'Kinematic' : 'Dynamic')],
    ['Steps', outcome?.counts.steps],
  ];

  return (
    <>
      <header>
        <h2>Model</h2>
        <p className="muted">{name}</p>
      </header>
      <dl>
        {facts.map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value ?? '–'}</dd>
          </div>
        ))}
      </dl>
      <p className="about muted">
        Select an element in the tree or in the scene, and change a number: the model is solved
        again at once. Drop a MotionSolve XML deck anywhere to open it.
      </p>
    </>
  );
}

export function Inspector() {
  const element = useDocument(({ recording, selection }) =>
    recording?.outline.elements.find(({ tag }) => tag === selection),
  );
  return (
    <section className="inspector" aria-label="Inspector">
      {element ? <ElementForm key={element.tag} element={element} /> : <ModelSummary />}
    </section>
  );
}
