/** The rules that keep a message readable at a glance. Every story holds all of the bot's messages to them. */
import { controlsOf } from '../../src/practice/slack/controls.js';
import { BOT, type Message, type Team } from '../../src/practice/slack/team.js';
import { Seen } from './story-reading.js';

const NAME = '[A-Z][a-z.]+(?: [A-Z][a-z.]+)*';
const LIST = new RegExp(`${NAME}(?:, ${NAME})* and ${NAME}`, 'g');
const ASKS = /\b(is still waiting|is late: it was due|has not been marked issued|Phone now|can press Go ahead)\b/;
/** More names than this, above the first button, push it off a phone's screen. */
const MOST_NAMES = 12;

/** The bot's own words: not a product's text, nor what someone is quoted as saying. */
function proseOf(blocks: Message['blocks']) {
  return blocks
    .flatMap((block) => (block.type === 'section' ? (block.text?.text ?? []) : []))
    .join('\n')
    .replace(/```.*?```|“.*?”/gs, '');
}

export function faultIn({ blocks, notified, channel }: Pick<Message, 'blocks' | 'notified' | 'channel'>) {
  const placed = controlsOf(blocks).filter(({ control }) => control.type === 'button');
  const buttons = placed.map(({ control }) => control);
  if (buttons.some(({ style }, index) => style === 'danger' || (style && index > 0)))
    return 'Only the next step may be coloured, and it comes first.';

  const prose = proseOf(blocks);
  const [first] = blocks;
  const isCard = first?.type === 'header';
  if (!isCard && notified.length > 0 && !channel.startsWith('D')) {
    const named = [...prose.matchAll(/\b[Pp]ress ([A-Z].*)/g)].map(([, rest]) => rest);
    const isCarried = (rest: string) => buttons.some(({ text }) => rest.startsWith(text.text));
    if (!named.every(isCarried) || (ASKS.test(prose) && buttons.length === 0))
      return 'A ping that asks for something must carry its button.';
  }

  if (!isCard || !first.text.text.includes(' · ')) return undefined;
  // Someone else's answer may be about other zones than the card's own.
  const [area] = prose.replace(/^💬.*/gm, '').match(LIST) ?? [];
  // Zones that the product treats differently must each be named beside what it says of them.
  const undivided = prose.replace(/product will say\*?(?:\n[^:\n]+: (?:watch|warning) \d.*){2,}/g, '');
  if ((undivided.match(LIST) ?? []).filter((list) => list === area).length > 1) return 'A card lists its zones once.';
  const top = proseOf(blocks.slice(0, placed[0] ? blocks.indexOf(placed[0].block) : 0));
  const isLong = (line: string) =>
    !line.startsWith('💬') && line.match(LIST)?.some((list) => list.split(', ').length >= MOST_NAMES);
  return buttons[0]?.style && top.split('\n').some(isLong) ? 'A long list goes below the buttons.' : undefined;
}

const passed = new WeakSet<object>();

/** What an earlier release posted is not held to these rules until it is edited. */
export function excuse(history: Message[]) {
  for (const { blocks } of history) passed.add(blocks);
}

export function glanceFaults(team: Team) {
  return team.messages.flatMap((message) => {
    if (message.user !== BOT.user || passed.has(message.blocks)) return [];
    const fault = faultIn(message);
    if (!fault) passed.add(message.blocks);
    return fault ? `${fault}\n\n${new Seen(team, message)}` : [];
  });
}
