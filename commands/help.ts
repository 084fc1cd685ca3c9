import { groupBy } from '../src/lists.js';
import { joined, type Markup, md, section, smallPrint } from '../src/slack/blocks.js';
import type { Response } from '../src/slack/visit.js';
import type { Call, Command } from './command.js';

function lineFor({ name, example, does }: Command): Markup {
  return md`\`/firewx ${`${name} ${example}`.trim()}\`\n${does}`;
}

/** `all` is a function, since help is itself in the list. */
export function helpFor(all: () => readonly Command[]): Command {
  async function run({ words }: Call): Promise<Response> {
    const asked = all().filter(({ name }) => name === words.toLowerCase().split(/\s/)[0]);
    const groups = groupBy(asked.length > 0 ? asked : all(), ({ group }) => group);
    const blocks = [...groups].flatMap(([group, commands]) =>
      section(joined([md`*${group}*`, ...commands.map(lineFor)])),
    );
    const hint = smallPrint('To act for another office, begin with its name: /firewx for GRB watch draft.');
    return { say: { text: 'What firewx can do', blocks: [...blocks, ...hint] } };
  }
  return { name: 'help', group: 'Keep track', does: 'This list, or one command from it.', example: 'watch', run };
}
