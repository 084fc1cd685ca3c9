// Forecasters begin drafts and changes, edit them and send them on.
import { HOUR, type Named, type Place } from '../checker/journal.js';
import { isLeadCard } from '../checker/reading.js';
import { inEffect, type Line, lastLines, sameEvent } from '../checker/vtec.js';
import type { Screen } from '../world/screens.js';
import type { World } from '../world/world.js';
import { type Hands, type Move, pressing } from './hands.js';
import { ALL_FIGURES, afternoon, clockWords, hoursWords, onTheDay, weather } from './typing.js';

type Naming = Partial<Pick<Named, 'figures' | 'isChange'>> & { zones: string[]; also?: ('times' | 'pds' | 'ending')[] };

export function placesOf({ region }: World, office: string): Place[] {
  return region.places.filter((place) => place.office === office);
}

function addAuthor({ journal }: World, draft: number, office: string): void {
  const actedFor = journal.backups.filter((one) => one.office === office).map(({ actsFor }) => actsFor);
  journal.authors.set(draft, new Set([...(journal.authors.get(draft) ?? []), office, ...actedFor]));
}

function forgetNamed({ journal }: World, draft: number | undefined): void {
  journal.named = journal.named.filter((one) => one.draft !== draft);
}

async function begins(
  hands: Hands,
  office: string,
  line: string,
  { zones, also, figures = {}, isChange = true }: Naming,
): Promise<void> {
  const { world } = hands;
  const { journal, screens } = world;
  const channel = `C0${office}`;
  const known = new Set(screens.drafts);
  await hands.types(channel, line);
  const [draft, ...others] = [...screens.drafts].filter((one) => !known.has(one));
  if (!draft || others.length > 0 || !world.isCalm) return;
  hands.told.push(`(draft ${draft})`);
  hands.attends(draft, world.now);
  // A correction names no zones, and its card says which it is for.
  const card = [...journal.showing.values()].find((post) => post.draft === draft && isLeadCard(post));
  const named = new Set(zones.length > 0 ? zones : hands.areaOn(card?.text ?? '').keys());
  journal.named.push({ draft, office, isChange, figures, zones: named, also: new Set(also) });
}

function drafts(hands: Hands, office: string, kind: 'watch' | 'warning' | 'statement'): Promise<void> {
  const { world, dice } = hands;
  const places = dice.some(placesOf(world, office), 0.3);
  const { timeZone } = dice.pick(places);
  const first = afternoon(dice, world.now, timeZone, kind === 'watch' ? 18 : 0);
  const second = { start: first.start + 24 * HOUR, end: first.end + 24 * HOUR };
  const days = kind === 'watch' && dice.chance(0.1) ? [first, second] : [first];
  const zones = places.map(({ code }) => code);
  const line = [
    `${kind} draft ${zones.join(', ')}`,
    days.map((hours) => hoursWords(hours, timeZone)).join(' and '),
    dice.chance(0.08) ? 'wind 10 gusts 20 rh 40 temp 60' : weather(dice).words,
    kind === 'warning' && dice.chance(0.1) ? 'pds' : '',
    kind === 'statement' ? 'requested by the duty officer' : '',
  ];
  return begins(hands, office, line.filter(Boolean).join(' '), { zones, isChange: false });
}

function changes(hands: Hands, office: string, verb: string, live: Line[]): Promise<void> {
  const { world, dice } = hands;
  const one = dice.pick(live);
  const event = live.filter(({ kind, number }) => kind === one.kind && number === one.number).map(({ zone }) => zone);
  const zones = dice.chance(0.5) ? event : dice.some(event, 0.3);
  const places = placesOf(world, office);
  const { timeZone } = dice.pick(places);
  const which = `${one.kind === 'A' ? 'watch' : 'warning'} #${one.number}`;
  const where = `${which} ${zones === event ? '' : zones.join(', ')}`.trim();
  const { figures, words } = weather(dice, dice.some(ALL_FIGURES, 0.2));
  const until = `until ${clockWords(onTheDay(one.end - 1, timeZone, dice.between(16, 22)), timeZone)}`;
  const other = places.find(({ code }) => !event.includes(code))?.code;
  // An event's number also names the zones where it "will expire", and those that are marked issued but not on the feed.
  const { issued, unsettled } = world.journal;
  const unseen = [
    ...lastLines(issued, world.now).filter(({ action }) => action === 'EXP'),
    ...inEffect(unsettled, world.now),
  ]
    .filter((line) => line.office === office && sameEvent(line, { ...one, zone: line.zone }))
    .map(({ zone }) => zone);
  const send = (line: string, naming: Naming): Promise<void> =>
    begins(hands, office, line, naming.zones === event ? { ...naming, zones: [...event, ...unseen] } : naming);
  if (verb === 'cancels') return send(`cancel ${where} because it has rained`, { zones, also: ['ending'] });
  if (verb === 'updates') return send(`update ${where} ${words}`, { zones, figures });
  if (verb === 'corrects') return send(`correct ${words}`, { zones: [], figures });
  if (verb === 'upgrades') {
    if (dice.chance(0.25)) return send(`upgrade ${where} ${until}`, { zones, also: ['ending', 'times'] });
    if (dice.chance(0.3)) return send(`upgrade ${where} ${words}`, { zones, figures, also: ['ending'] });
    return send(`upgrade ${where}`, { zones, also: ['ending'] });
  }
  if (other && dice.chance(0.4)) return send(`extend ${which} ${other}`, { zones: [other], isChange: false });
  return send(`extend ${where} ${until}`, { zones, also: ['times'] });
}

async function edits(hands: Hands, screen: Screen, label: string): Promise<void> {
  const { world, dice } = hands;
  const { channel, draft = 0 } = screen.post;
  await hands.presses(screen, label);
  const form = hands.form(channel);
  const field = form?.fields.get('Zones');
  if (!form || !field) return;
  const offered = world.region.places.filter(({ code }) => field.options.some((option) => option.includes(code)));
  if (offered.length === 0) return;
  const { office, timeZone } = dice.pick(offered);
  const isNew = field.shown.length === 0;
  const zones = isNew || dice.chance(0.4) ? dice.some(offered, 0.4).map(({ code }) => code) : undefined;
  const [hours] = [...hands.areaOn(screen.post.text).values()].flat();
  const moved = hours && afternoon(dice, onTheDay(hours.end - 1, timeZone, 0), timeZone, 0);
  const when = moved && form.fields.has('When') && dice.chance(0.4) ? hoursWords(moved, timeZone) : undefined;
  const told = form.fields.has('Weather') && (isNew || dice.chance(0.4)) ? weather(dice) : undefined;
  if (!(await hands.submits(channel, { Zones: zones, When: when, Weather: told?.words }))) return;
  addAuthor(world, draft, office);
  const named = hands.named(draft, office);
  if (!named) return;
  for (const zone of zones ?? []) named.zones.add(zone);
  // Zones that join a change take its hours and weather.
  if (when || zones) named.also.add('times');
  if (zones && !told) named.isChange = false;
  Object.assign(named.figures, told?.figures);
}

async function leads(hands: Hands, screen: Screen, label: string): Promise<void> {
  const { world, dice } = hands;
  const { channel, draft = 0 } = screen.post;
  addAuthor(world, draft, channel.slice(2));
  await hands.presses(screen, label);
  if (label.startsWith('Send') && dice.chance(0.05)) await hands.presses(screen, label);
  if (label === 'Accept changes') forgetNamed(world, draft);
  if (label.startsWith('Join')) {
    const twin = Number(/\d+/.exec(label)?.[0]);
    forgetNamed(world, twin);
    hands.attends(twin, world.now);
    addAuthor(world, twin, channel.slice(2));
  }
  const form = hands.form(channel);
  const next = form?.fields.get('New lead office');
  if (next) {
    const office = dice.pick(next.options);
    if (await hands.submits(channel, { 'New lead office': office })) world.handedTo.set(draft, office);
  } else if (form?.fields.has('Reason for going on')) {
    await hands.submits(channel, { 'Reason for going on': 'The grass is cured.' });
  } else if (form && label.startsWith('Go ahead')) {
    const marker = hands.marker();
    world.journal.goAheads.push({ draft, area: hands.areaOn(form.text), at: world.now });
    const reading = form.fields.has('Reading') ? '6% at the county airport' : undefined;
    if (await hands.submits(channel, { Reason: marker, Reading: reading })) hands.wrote(marker, 'to go ahead', draft);
  }
}

const LEADING = {
  'Send to offices': 12,
  'Send to fuel contacts': 12,
  'Get final text': 12,
  'Accept changes': 6,
  'Nothing changes': 6,
  'Go ahead': 6,
  'Join draft': 3,
  'Hand over': 0.4,
  Discard: 0.7,
  'Withdraw our zones': 2,
  'Keep our zones': 2,
};

export function forecasterMoves(world: World): Move[] {
  const { journal, region, now } = world;
  const open = [...journal.showing.values()].filter(isLeadCard).length;
  const offices = [...new Set(region.places.map(({ office }) => office))];
  const eagerness = 4 / (1 + open) ** 2 / offices.length;
  const all = inEffect(journal.issued, now);
  const own = offices.flatMap((office) => {
    const live = all.filter((line) => line.office === office);
    const watches = live.filter(({ kind }) => kind === 'A');
    const move = (kind: string, weight: number, play: Move['play']): Move[] =>
      weight > 0 ? [{ name: `${office} ${kind}`, kind, weight: weight * eagerness, play }] : [];
    return [
      move('drafts a watch', 2, (hands) => drafts(hands, office, 'watch')),
      move('drafts a warning', 1.5, (hands) => drafts(hands, office, 'warning')),
      move('drafts a statement', /albany|iowa/.test(region.name) ? 0 : 0.3, (hands) =>
        drafts(hands, office, 'statement'),
      ),
      move('upgrades', watches.length && 3, (hands) => changes(hands, office, 'upgrades', watches)),
      ...Object.entries({ extends: 2, updates: 1.5, cancels: 1.2, corrects: 0.5 }).map(([verb, weight]) =>
        move(verb, live.length && weight, (hands) => changes(hands, office, verb, live)),
      ),
    ].flat();
  });
  return [...own, ...pressing(world, LEADING, leads), ...pressing(world, { Edit: 1, 'Add our zones': 0.6 }, edits)];
}
