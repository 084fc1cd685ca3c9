import { createContext, useContext } from 'react';
import type { Act, Scene } from '../protocol.js';
import type { Message } from '../slack/team.js';

/** The room as the person at the keyboard has it. */
export interface Seat {
  scene: Scene;
  user: string;
  /** A channel, `home` or `mailbox`. */
  place: string;
  go(user: string, place: string): void;
  /** Gives whether the act was taken. */
  act(act: Act): Promise<boolean>;
}

export const SeatContext = createContext<Seat | null>(null);

export function useSeat(): Seat {
  const seat = useContext(SeatContext);
  if (!seat) throw new Error('This part of the page is outside the room');
  return seat;
}

export function nameOf({ directory }: Scene, user: string): string {
  return directory.users.find(({ id }) => id === user)?.name ?? user;
}

export function placeName({ directory }: Scene, place: string): string {
  const channel = directory.channels.find(({ id }) => id === place);
  if (!channel) return place === 'home' ? 'Home' : 'Mailbox';
  return channel.kind === 'im' ? channel.name : `#${channel.name}`;
}

export function visibleTo({ messages, directory }: Scene, user: string): Message[] {
  const joined = directory.channels.filter(({ members }) => members.includes(user)).map(({ id }) => id);
  return messages.filter(({ channel, onlyFor = user }) => joined.includes(channel) && onlyFor === user);
}

export function unreadBy(scene: Scene, user: string): Message[] {
  const read = new Set(scene.read[user]);
  return visibleTo(scene, user).filter((message) => message.user !== user && !read.has(message.ts));
}

export function isInChannel({ thread, broadcast }: Message): boolean {
  return !thread || Boolean(broadcast);
}

export function pingsFor(scene: Scene, user: string): Message[] {
  return unreadBy(scene, user).filter(({ notified }) => notified.includes(user));
}
