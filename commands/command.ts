import type { Context } from '../src/context.js';
import { InputError } from '../src/errors.js';
import { listText } from '../src/lists.js';
import type { Workspace } from '../src/plan/workspace.js';
import type { Response, Visit } from '../src/slack/visit.js';

export interface Call extends Visit {
  /** What was typed after the command's name. */
  words: string;
  /** The whole command with other words, for a button that runs it again. */
  again(words: string): string;
  /** The office named by a leading `for GRB`. */
  named?: string;
  /** The person asked for the form, whatever the words say. */
  wantsForm: boolean;
}

export interface Command {
  name: string;
  /** Its heading in the help. */
  group:
    | 'Draft'
    | 'Change what is in effect'
    | 'Keep track'
    | 'Look ahead and back'
    | 'Look up'
    | 'For contacts and partners';
  does: string;
  /** What follows the name. */
  example: string;
  run(call: Call): Promise<Response>;
  /** Whether it answers a text that begins with no command's name. */
  takes?(text: string): boolean;
}

export function commandsOf({ features }: Context): Command[] {
  return features.flatMap(({ commands = [] }) => commands);
}

export function backupsOf({ plans }: Workspace, office: string): string[] {
  return plans.flatMap(({ offices }) => offices[office]?.backups ?? []);
}

/** The office that a forecaster is acting for: the one named, the one whose channel this is, or else their own. */
export function officeFor({ actor, named, channel, context }: Call): string {
  const here = actor.offices.find((office) => context.workspace.offices[office]?.channel === channel);
  const office = named ?? here ?? actor.offices[0];
  if (office && actor.offices.includes(office)) return office;
  if (named && backupsOf(context.workspace, named).some((backup) => actor.offices.includes(backup))) {
    throw new InputError('not-yours', `To act for ${named}, first tell both offices with /firewx backup ${named}.`);
  }
  if (actor.offices.length > 0)
    throw new InputError('not-yours', `You can act for ${listText(actor.offices)}, not for ${named}.`);
  throw new InputError(
    'not-yours',
    "Only forecasters can do that, and you are not listed as one. Ask your administrator to add you to your office's forecasters.",
  );
}
