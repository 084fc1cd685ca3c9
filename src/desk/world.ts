import type { Context } from '../context.js';
import type { Actor, Reach, World } from '../coordination/state.js';
import { isOffice } from '../coordination/steps.js';
import { type Atlas, atlasOf } from '../plan/atlas.js';
import { planSchema } from '../plan/schema.js';
import type { Person, Workspace } from '../plan/workspace.js';
import { readPlans } from '../store/coordinations.js';
import type { Db } from '../store/store.js';

const atlases = new Map<string, Atlas>();

/** The plans that a coordination began with, whatever the workspace has loaded since. */
export async function storedAtlas(context: Context, db: Db, hash: string): Promise<Atlas> {
  const planned = atlases.get(hash) ?? atlasOf(planSchema.array().parse(await readPlans(db, hash)));
  atlases.set(hash, planned);
  const others = context.workspace.atlas;
  return {
    ...planned,
    find: (code, kind) => {
      const known = others.find(code, kind);
      return planned.find(code, kind) ?? (known && { ...known, plan: undefined });
    },
  };
}

export function worldOf({ workspace, canMail }: Context, atlas: Atlas = workspace.atlas): World {
  const reach = ({ name, slack, email, phone }: Person): Reach => ({
    name,
    routes: [...(slack ? ['slack' as const] : []), ...(email && canMail ? ['mail' as const] : [])],
    hasPhone: Boolean(phone),
  });
  return {
    atlas,
    people: (party, zone) => {
      if (isOffice(party)) return [reach({ name: party, slack: workspace.offices[party]?.channel })];
      return (workspace.contacts[party] ?? []).filter(({ zones }) => !zones || zones.includes(zone)).map(reach);
    },
  };
}

export function personOf(workspace: Workspace, seat: { party: string; person: string | null }): Person | undefined {
  return workspace.contacts[seat.party]?.find(({ name }) => name === seat.person);
}

export function actorOf(workspace: Workspace, slack: string, username: string | undefined, offices: string[]): Actor {
  const seats = Object.entries(workspace.contacts).flatMap(([role, people]) =>
    people.filter((person) => person.slack === slack).map(({ name }) => ({ role, person: name })),
  );
  return { slack, name: username || slack, offices, seats };
}
