import type { Command } from 'commander';
import type { Product, Segment, Vtec } from '../product/types.js';
import { type Instant, iso } from '../time.js';
import { nowOption } from './options.js';

function isoOrNull(time: Instant | null): string | null {
  return time === null ? null : iso(time);
}

function asJson(file: string, { pil, office, issued, correction, fire, segments, warnings }: Product): string {
  return JSON.stringify({
    file,
    pil,
    office,
    issued: iso(issued),
    correction,
    fire,
    segments: segments.map(({ zones, expires, headlines, vtec }) => ({
      zones,
      expires: isoOrNull(expires),
      headlines,
      vtec: vtec.map(({ action, phenomenon, significance, etn, start, end }) => ({
        action,
        phenomenon,
        significance,
        etn,
        start: isoOrNull(start),
        end: isoOrNull(end),
      })),
    })),
    warnings,
  });
}

function eventLine({ action, phenomenon, significance, etn, start, end }: Vtec): string {
  const from = start === null ? 'already begun,' : `from ${iso(start)}`;
  return `${action} ${phenomenon}.${significance} ${etn}, ${from} until ${isoOrNull(end) ?? 'further notice'}`;
}

function segmentLines({ zones, expires, vtec, headlines }: Segment): string[] {
  const details = [
    ...vtec.map(eventLine),
    ...headlines,
    ...(expires === null ? [] : [`The text expires ${iso(expires)}`]),
  ];
  return [`  ${zones.join(' ')}`, ...details.map((line) => `    ${line}`)];
}

function asText(file: string, { pil, office, issued, correction, test, fire, segments, warnings }: Product): string {
  const notes = [correction && 'a correction', test && 'a test', fire ? 'fire weather' : 'not fire weather'];
  return [
    `${file}: ${pil} from ${office}, issued ${iso(issued)} (${notes.filter(Boolean).join(', ')})`,
    ...segments.flatMap(segmentLines),
    ...warnings.map((warning) => `  Note: ${warning}`),
  ].join('\n');
}

async function parse(files: string[], { json, now = Date.now() }: { json?: boolean; now?: Instant }): Promise<void> {
  const { readProductFile, reportBadFile } = await import('./product-files.js');
  for (const file of files) {
    const read = readProductFile(file, now);
    if ('error' in read) reportBadFile(read, json);
    else process.stdout.write(`${(json ? asJson : asText)(file, read.product)}\n`);
  }
}

export function addParse(program: Command): void {
  program
    .command('parse')
    .description('show the zones, events and headlines of NWS products')
    .argument('<file...>', 'text files, one product in each')
    .option('--json', 'print one JSON object for each file')
    .addOption(nowOption())
    .action(parse);
}
