import { type ReactNode, useEffect } from 'react';
import { timeText } from '../../time.js';
import { useSeat } from './seat.js';

export function Mailbox(): ReactNode {
  const { scene, act } = useSeat();
  const unread = scene.letters.length - scene.lettersRead;
  useEffect(() => {
    if (unread > 0) void act({ type: 'readMail' });
  }, [unread, act]);
  return (
    <div className="scroll">
      {scene.letters.length === 0 && <p className="empty">No email yet. All that the bot sends arrives here.</p>}
      {scene.letters.toReversed().map(({ id, to, at, subject, text }, index) => (
        <details key={id} className="letter" open={index === 0}>
          <summary>
            <b>{subject}</b>
            <small>
              To {to.join(', ')} · {timeText(at, scene.timeZone)}
            </small>
          </summary>
          <pre>{text}</pre>
        </details>
      ))}
    </div>
  );
}
