import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import type { Act, Scene } from '../protocol.js';
import { Conversation } from './conversation.js';
import { Guide } from './guide.js';
import { Mailbox } from './mailbox.js';
import { placeName, SeatContext } from './seat.js';
import { Sidebar } from './sidebar.js';
import { TopBar } from './top-bar.js';
import { FormDialog, HomeTab } from './views.js';

const NO_ANSWER = 'The practice room did not answer. See the terminal where it was started.';

async function fetchScene(act?: Act): Promise<Scene | { error: string }> {
  const post = { method: 'POST', headers: { 'content-type': 'application/json' }, body: JSON.stringify(act) };
  try {
    return await (await (act ? fetch('act', post) : fetch('scene'))).json();
  } catch {
    return { error: NO_ANSWER };
  }
}

function Room({ scene, act }: { scene: Scene; act(act: Act): Promise<boolean> }): ReactNode {
  const { steps } = scene.drill;
  const first = steps.find(({ done }) => !done) ?? steps[0];
  const [{ user, place }, setSpot] = useState({ user: first?.user ?? '', place: first?.place ?? '' });
  const [typed, setTyped] = useState('');
  const modal = scene.modals.findLast((open) => open.user === user);
  const go = (nextUser: string, nextPlace: string): void => setSpot({ user: nextUser, place: nextPlace });
  const conversation = <Conversation key={user + place} typed={typed} onTyped={setTyped} />;
  return (
    <SeatContext value={{ scene, user, place, go, act }}>
      <TopBar />
      <Sidebar />
      <main id="main" tabIndex={-1}>
        <h2 className="place">{placeName(scene, place)}</h2>
        {{ mailbox: <Mailbox />, home: <HomeTab /> }[place] ?? conversation}
      </main>
      <Guide onCommand={setTyped} />
      {modal && <FormDialog key={modal.id} open={modal} />}
    </SeatContext>
  );
}

function Page(): ReactNode {
  const [scene, setScene] = useState<Scene>();
  const [error, setError] = useState('');
  const queue = useRef(Promise.resolve(true));

  // One at a time, so that an older scene never replaces a newer one.
  const act = useCallback((next?: Act): Promise<boolean> => {
    queue.current = queue.current.then(async () => {
      const answer = await fetchScene(next);
      if ('error' in answer) {
        setError(answer.error);
        return false;
      }
      setScene(answer);
      setError('');
      return true;
    });
    return queue.current;
  }, []);

  // An answer may have been given on a reply page, in another tab.
  useEffect(() => {
    const refresh = (): void => void act();
    refresh();
    window.addEventListener('focus', refresh);
    return (): void => window.removeEventListener('focus', refresh);
  }, [act]);

  return (
    <>
      {scene && <Room key={scene.run} scene={scene} act={act} />}
      <p className="trouble" role="alert">
        {error}
      </p>
    </>
  );
}

createRoot(document.getElementById('room') ?? document.body).render(<Page />);
