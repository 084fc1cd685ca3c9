import type { types } from '@slack/bolt';
import type { Context } from '../context.js';
import type { Request } from '../coordination/actions.js';
import { repeat } from '../coordination/guards.js';
import type { Actor } from '../coordination/state.js';
import { act } from '../desk/desk.js';
import { loadView, type View } from '../desk/view.js';
import type { Block, SlackMessage } from '../store/messages.js';
import { firstSight } from '../store/seen.js';
import type { Db } from '../store/store.js';
import { clipped, escaped, section, type Text } from './blocks.js';
import type { Ref } from './refs.js';

/** One command, click, form or message from one person. */
export interface Visit {
  context: Context;
  actor: Actor & { slack: string };
  /** Names the request, so that it takes effect once however often Slack delivers it. */
  origin: string;
  channel?: string;
}

export type Modal = types.ModalView;

export interface Response {
  /** For the visitor alone. Beside `open`, it is said only where no form can be opened. */
  say?: SlackMessage;
  open?: Modal;
  /** A text file for the visitor's direct messages. */
  file?: { name: string; title: string; content: string };
}

export type Button = (visit: Visit, ref: Ref) => Promise<Response>;

export type VisitOf = (
  user: { id: string; name?: string; username?: string },
  origin: string,
  channel?: string,
) => Promise<Visit>;

export type Values = Record<string, string[]>;

export interface Form {
  open(visit: Visit, ref: Ref): Promise<Modal>;
  /** An InputError whose code is a field's id is shown under that field. */
  submit(visit: Visit, ref: Ref, values: Values): Promise<unknown>;
}

export function said(text: Text, ...more: Block[][]): Response {
  const [first = ''] = escaped(text).split('\n');
  return { say: { text: clipped(first, 300), blocks: [...section(text), ...more.flat()] } };
}

export function once<T>({ context, origin }: Visit, work: (tx: Db) => Promise<T>): Promise<T> {
  return context.store.transact(async (tx) => {
    if (!(await firstSight(tx, origin, context.clock()))) throw repeat('That has been done already.');
    return work(tx);
  });
}

export function perform(visit: Visit, id: number, request: Request): Promise<View> {
  return once(visit, (tx) => act(visit.context, tx, id, { ...request, actor: visit.actor }));
}

export function look({ context }: Visit, id: number): Promise<View> {
  return loadView(context, context.store.read, id);
}
