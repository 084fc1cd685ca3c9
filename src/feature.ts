import type { Express } from 'express';
import type { Command } from '../commands/command.js';
import type { Context } from './context.js';
import type { Kind } from './coordination/state.js';
import type { Product } from './product/types.js';
import type { Settings } from './settings.js';
import type { Button, Form, Visit } from './slack/visit.js';
import type { Block, Picture } from './store/messages.js';
import type { Db } from './store/store.js';
import type { Period } from './time.js';

/** One area of the bot, and everything by which the outside reaches it. Names must differ from other features'. */
export interface Feature {
  commands?: Command[];
  buttons?: Record<string, Button>;
  /** A button with a form's name opens it. */
  forms?: Record<string, Form>;
  /** By the first word of a timer's key. Each is given the rest of the key. */
  timers?: Record<string, (context: Context, tx: Db, rest: string) => Promise<void>>;
  /** By the first word of a card's key. Each is given what a person wrote in that card's thread. */
  replies?: Record<string, (visit: Visit, tx: Db, key: string, text: string) => Promise<void>>;
  /** By a picture's kind. Undefined when there is nothing to draw. */
  pictures?: Record<string, (context: Context, spec: unknown) => Promise<{ png: Buffer; alt: string } | undefined>>;
  /** Called once for each product, after it is stored and announced. `quiet` is set while the past is loaded. */
  onProduct?(context: Context, tx: Db, product: Product, source: 'feed' | 'button', quiet: boolean): Promise<void>;
  /** What a contact should know when asked about these fire zones: lines for the request, and a picture. */
  briefing?(
    context: Context,
    db: Db,
    zones: readonly string[],
    period: Period,
    kind?: Kind,
  ): Promise<{ lines: string[]; picture?: Picture }>;
  /** Its part of `/firewx status` and the Home tab. */
  status?(visit: Visit): Promise<Block[]>;
  /** Adds routes and starts recurring work under `serve`. What it gives back stops that work. */
  start?(context: Context, settings: Settings, web: Express): Promise<() => Promise<void> | void>;
}

/** What the first feature that has this name gives for it. */
export function featured<Kind extends 'buttons' | 'forms' | 'timers' | 'replies' | 'pictures'>(
  { features }: Context,
  kind: Kind,
  name: string,
): NonNullable<Feature[Kind]>[string] | undefined {
  const holder = features.find((feature) => Object.hasOwn(feature[kind] ?? {}, name));
  return holder?.[kind]?.[name] as NonNullable<Feature[Kind]>[string] | undefined;
}
