import { type ReactNode, useState } from 'react';
import type { GuideStep } from '../protocol.js';
import { nameOf, placeName, useSeat } from './seat.js';

interface Props {
  onCommand(text: string): void;
}

function NextProduct({ step }: { step: GuideStep }): ReactNode {
  const { user, go, act } = useSeat();
  async function play(): Promise<void> {
    go(user, step.place);
    await act({ type: 'nextProduct' });
    requestAnimationFrame(() => document.getElementById('play')?.focus());
  }
  return (
    <>
      <p>{step.text}</p>
      <button type="button" id="play" className="button primary" onClick={play}>
        Next product
      </button>
    </>
  );
}

function Advice({ step, onCommand }: Props & { step: GuideStep }): ReactNode {
  const { scene, user, place, go } = useSeat();
  const { command } = step;

  function follow(): void {
    go(step.user, step.place);
    if (command) onCommand(command);
    requestAnimationFrame(() => document.getElementById(command ? 'command' : 'main')?.focus());
  }

  const errand = user === step.user ? `Open ${placeName(scene, step.place)}` : `Switch to ${nameOf(scene, step.user)}`;
  return (
    <>
      <p>{step.text}</p>
      {command && <code>{command}</code>}
      {(command || user !== step.user || place !== step.place) && (
        <button type="button" className="button primary" onClick={follow}>
          {command ? 'Type it for me' : errand}
        </button>
      )}
    </>
  );
}

export function Guide({ onCommand }: Props): ReactNode {
  const { scene, act } = useSeat();
  const { id, name, setting, steps } = scene.drill;
  const [chosen, setChosen] = useState(id);
  // A step that was passed over does not hold the guide back.
  const next = steps.findLastIndex(({ done }) => done) + 1;
  return (
    <aside className="guide" aria-label="Guide">
      <h2>{name}</h2>
      <p>{setting}</p>
      <ol>
        {steps.map((step, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes, and two products may share a title.
          <li key={index} className={step.done ? 'done' : undefined} aria-current={index === next && 'step'}>
            <b>{step.title}</b>
            {step.done && <span className="spoken"> (done)</span>}
            {index === next &&
              (step.plays ? <NextProduct step={step} /> : <Advice step={step} onCommand={onCommand} />)}
          </li>
        ))}
      </ol>
      <p role="status" className="finished">
        {next === steps.length &&
          (steps[0]?.plays
            ? 'That was the last product. Move the clock to see its event end.'
            : 'The drill is done. Carry on as you like, or start over and answer differently.')}
      </p>
      <footer>
        {scene.drills.length > 1 && (
          <select aria-label="Drill" value={chosen} onChange={({ target }) => setChosen(target.value)}>
            {scene.drills.map((drill) => (
              <option key={drill.id} value={drill.id}>
                {drill.name}
              </option>
            ))}
          </select>
        )}
        <button type="button" className="button" onClick={() => act({ type: 'start', drill: chosen })}>
          {chosen === id ? 'Start over' : 'Start this drill'}
        </button>
      </footer>
    </aside>
  );
}
