import { stringify } from 'yaml';
import { unique } from '../base/lists.js';
import type { Office, Zone } from '../domain/product/types.js';
import { workspaceFrom } from '../platform/config/load.js';
import { officeNamed } from './draft-setting.js';
import { knownZones } from './known-zones.js';

function scalar(text: string): string {
  return stringify(text, { lineWidth: 0 }).trim();
}

function zoneLines(key: string, zones: Zone[], office: Office): string[] {
  const entries = zones.map(({ code, name, timeZone }) =>
    timeZone === office.timeZone
      ? `${code}: ${scalar(name)}`
      : `${code}: { name: ${JSON.stringify(name)}, timeZone: ${timeZone} }`,
  );
  return [`    ${key}:`, ...entries.map((entry) => `      ${entry}`)];
}

function starter(office: Office, zones: string[]): string {
  const id = office.id.toLowerCase();
  return `# A starter plan for ${office.id}. Its figures and roles are examples: replace them with your operating plan's.
# "firewx plan check FILE" reads it back in words, and "firewx practice --plan FILE" plays it.
# docs/writing-a-plan.md explains every key.
id: ${id}
name: ${scalar(office.city)}
timeZone: ${office.timeZone}

# Any one alternative is enough, and all within it must hold. A limit is atLeast, over, atMost or under.
# Winds are in mph, humidity and thunder in percent, and rain in inches.
criteria:
  - anyOf:
      - { name: Wind, wind: { atLeast: 20 }, humidity: { atMost: 15 }, hours: 3 }
      - { name: Gusts, gust: { atLeast: 35 }, humidity: { atMost: 15 }, hours: 3, within: 12 }
      - { name: Dry lightning, thunder: { atLeast: 15 }, rain: { under: 0.1 } }
  # A later entry changes what it names, in its own zones:
  # - { in: [ZONE], gust: { atLeast: 45 } }

# How many hours ahead each product is issued.
leadHours:
  watch: { min: 12, max: 72 }
  warning: { max: 24 }

# The jobs of those who are asked. The workspace file says who holds each.
roles:
  ${id}.fuels: Fuels specialist
  ${id}.dispatch: Dispatch

# Who must agree. An office that decides alone can delete the roles and the steps.
steps:
  - id: fuels
    name: Fuels
    kind: chain # Each is asked in turn, and any one can approve.
    for: [first, change] # A new watch or warning, and a change of its zones or times.
    chain: [${id}.fuels, ${id}.dispatch]
    waitMinutes: 20
    goAhead: [{ afterMinutes: 60 }] # The forecaster may go on after this much silence.

# The checklist after a product is issued.
followUps:
  - { id: forecast, text: Put the headline in the planning forecast, for: [first, upgrade, change, cancel], product: FWF }

offices:
  ${office.id}:
${zones.join('\n')}
`;
}

export async function initPlan({ office: named }: { office: string }): Promise<void> {
  const workspace = workspaceFrom({});
  const office = officeNamed(named, 'RFW', workspace);
  const { shipped, loaded } = await knownZones();
  const [fire = [], everyday = []] = (['fire', 'public'] as const).map((kind) => {
    const own = (zones: Zone[]): Zone[] => zones.filter((zone) => zone.office === office.id && zone.kind === kind);
    return own(own(loaded).length > 0 ? loaded : shipped).sort((a, b) => a.code.localeCompare(b.code));
  });
  const codes = (zones: Zone[]): string => zones.map(({ code }) => code).join();
  const lines = zoneLines('zones', fire, office);
  const notes: string[] = [];
  if (fire.length === 0) {
    const state = /[A-Z]{2}$/.exec(office.nameLine)?.[0] ?? 'US';
    const advice = `Type in the real ones, or load them with "firewx zones sync ${office.id}" or "firewx zones import", and run this command again.`;
    notes.push(`${office.id}'s zones are not loaded, so the starter has one stand-in zone. ${advice}`);
    lines.push(`      # ${office.id}'s zones were not loaded. Replace this stand-in with a line for each fire zone.`);
    lines.push(`      ${state}Z000: Example Zone`);
  } else if (everyday.length > 0 && codes(everyday) !== codes(fire)) {
    lines.push('    # Special Weather Statements use these.', ...zoneLines('publicZones', everyday, office));
  }
  const plans = unique(fire.flatMap(({ code }) => workspace.atlas.find(code)?.plan ?? []));
  for (const { id } of plans.filter(({ elsewhere }) => !elsewhere)) {
    notes.push(`Some of these zones are in the shipped plan "${id}". A workspace can list only one plan for a zone.`);
  }
  process.stdout.write(starter(office, lines));
  for (const note of notes) process.stderr.write(`Note: ${note}\n`);
}
