import { type FormEvent, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from 'react';
import { type Entries, entriesOf } from '../slack/controls.js';
import type { Modal } from '../slack/limits.js';
import type { OpenView } from '../slack/team.js';
import { Blocks, type Use } from './blocks.js';
import { useSeat } from './seat.js';

/** What is typed stays in the page until a button or a live field sends it. */
function useEntries({ id, view, entries: given }: OpenView): { entries: Entries; onUse(use: Use): void } {
  const { act } = useSeat();
  const [typed, setTyped] = useState<Entries>({});
  const entries = entriesOf(view.blocks, { ...given, ...typed });
  return {
    entries,
    onUse({ block, control, key, entry }: Use): void {
      const next = control.type === 'button' ? entries : { ...entries, [key]: entry };
      setTyped(next);
      const isLive = block.type !== 'input' || (block.dispatch_action && control.type !== 'plain_text_input');
      if (isLive) void act({ type: 'view', id, entries: next, key });
    },
  };
}

export function FormDialog({ open }: { open: OpenView<Modal> }): ReactNode {
  const { act } = useSeat();
  const { id, view, errors } = open;
  const filling = useEntries(open);
  const dialog = useRef<HTMLDialogElement>(null);
  const [refusals, setRefusals] = useState(0);

  // Closing it before it leaves the page gives the focus back to whatever opened it.
  useLayoutEffect(() => {
    const element = dialog.current;
    element?.showModal();
    element?.querySelector<HTMLElement>('input, select, textarea')?.focus();
    return (): void => element?.close();
  }, []);

  useEffect(() => {
    if (refusals === 0) return;
    const field = dialog.current?.querySelector<HTMLElement>('[aria-invalid="true"]');
    field?.focus();
    field?.closest('.field')?.scrollIntoView({ block: 'nearest' });
  }, [refusals]);

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    await act({ type: 'submit', id, entries: filling.entries });
    setRefusals((count) => count + 1);
  }

  const close = (): void => void act({ type: 'close', id });
  return (
    <dialog ref={dialog} aria-labelledby="form-title" onCancel={close}>
      <form onSubmit={submit}>
        <h2 id="form-title">{view.title.text}</h2>
        <div className="scroll" tabIndex={-1}>
          <Blocks blocks={view.blocks} errors={errors} {...filling} />
        </div>
        <footer>
          <button type="button" className="button" onClick={close}>
            {view.close?.text ?? 'Cancel'}
          </button>
          {view.submit && (
            <button type="submit" className="button primary">
              {view.submit.text}
            </button>
          )}
        </footer>
      </form>
    </dialog>
  );
}

function HomeBlocks({ open }: { open: OpenView }): ReactNode {
  return <Blocks blocks={open.view.blocks} {...useEntries(open)} />;
}

export function HomeTab(): ReactNode {
  const { scene, user, act } = useSeat();
  useEffect(() => void act({ type: 'home', user }), [user, act]);
  const open = scene.homes?.find((home) => home.user === user);
  return <div className="scroll home">{open && <HomeBlocks key={open.id} open={open} />}</div>;
}
