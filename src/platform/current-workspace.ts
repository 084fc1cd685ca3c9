import { groupBy, unique } from '../base/lists.js';
import { type Atlas, inArea } from '../domain/plan/atlas.js';
import { goesByFuels } from '../domain/plan/fuels.js';
import type { Workspace } from '../domain/plan/workspace.js';
import { type Arrangement, arrangementsAt, handoversAmong } from '../store/arrangements.js';
import { fuelReports } from '../store/fuels.js';
import type { Db } from '../store/schema/tables.js';
import { withLoadedZones } from '../store/zones.js';
import type { Context, Runtime } from './context.js';
import { relievedBy, withHolders } from './handovers.js';

function withArrangements(listed: Workspace, all: readonly Arrangement[]): Workspace {
  let { offices } = listed;
  for (const item of all) {
    const desk = item.kind === 'stand-in' && listed.offices[item.by];
    if (desk) offices = { ...offices, [item.subject]: { ...desk, standIn: item.by } };
  }
  return {
    ...listed,
    offices,
    contacts: withHolders(listed.contacts, all),
    relieved: relievedBy(listed.contacts, handoversAmong(all)),
    criteriaChanges: all.filter((item) => item.kind === 'criteria'),
  };
}

/** Most plans' rules need none, and then the store is not asked. */
async function reportsForRules(db: Db, { plans }: Workspace): Promise<Workspace['fuelReports']> {
  const offices = plans.filter(goesByFuels).flatMap((plan) => Object.values(plan.offices));
  const reports = await fuelReports(
    db,
    offices.flatMap(({ zones }) => Object.keys(zones)),
  );
  return groupBy(reports, ({ zone }) => zone);
}

// Every job asks, and a loaded country has thousands of zones.
const placedAreas = new WeakMap<Atlas, Map<string, string[]>>();

function codesIn(atlas: Atlas, area: string[]): string[] {
  const known = placedAreas.get(atlas) ?? new Map<string, string[]>();
  const codes =
    known.get(area.join()) ??
    unique([...atlas.all('fire'), ...atlas.all('public')].flatMap((zone) => (inArea(area, zone) ? zone.code : [])));
  placedAreas.set(atlas, known.set(area.join(), codes));
  return codes;
}

/** The states and offices that a contact of the plan for elsewhere answers for, as the zones that are known now. */
function contactsElsewhere({ plans, atlas }: Workspace, contacts: Workspace['contacts'] = {}): Workspace['contacts'] {
  const roles = Object.keys(plans.find(({ elsewhere }) => elsewhere)?.roles ?? {});
  const placed = roles.flatMap((role) => {
    const people = contacts[role]?.map((person) =>
      person.zones ? { ...person, zones: codesIn(atlas, person.zones) } : person,
    );
    return people ? [[role, people]] : [];
  });
  return { ...contacts, ...Object.fromEntries(placed) };
}

/** Inside a transaction, pass its `tx`. A job that changes an arrangement calls this again to see the change. */
export async function currentContext(runtime: Runtime, db: Db = runtime.store.read): Promise<Context> {
  const { workspaceFile, clock } = runtime;
  const workspace = withArrangements(workspaceFile, await arrangementsAt(db, clock()));
  workspace.fuelReports = await reportsForRules(db, workspace);
  workspace.atlas = await withLoadedZones(db, workspaceFile.atlas);
  const contacts = contactsElsewhere(workspace, workspace.contacts);
  return {
    ...runtime,
    workspace: { ...workspace, contacts, relieved: contactsElsewhere(workspace, workspace.relieved) },
  };
}

export function transactInContext<T>(runtime: Runtime, work: (context: Context, tx: Db) => Promise<T>): Promise<T> {
  return runtime.store.transact(async (tx) => work(await currentContext(runtime, tx), tx));
}
