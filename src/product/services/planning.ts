import { isIssueLine } from '../read/times.js';
import type { Product, Segment } from '../types.js';
import { rowUnder } from './columns.js';
import { type ForecastPeriod, passagesOf, periodOf } from './periods.js';

export interface ZoneForecast {
  layout: 'narrative' | 'tabular';
  headlines: string[];
  periods: ForecastPeriod[];
  /** What follows a table, and any row of it that could not be placed under its periods. */
  remarks: string[];
}

const PERIOD = /^(?:TODAY|TONIGHT|THIS|REST|OVERNIGHT|MON|TUE|WED|THU|FRI|SAT|SUN)/i;
const HEADING = /\S+(?: \S+)*/g;

function isTableHeading(line: string): boolean {
  const names = line.match(HEADING) ?? [];
  return line.startsWith('  ') && names.length > 1 && names.every((name) => PERIOD.test(name));
}

function readTable([heading = '', ...below]: string[]): Pick<ZoneForecast, 'periods' | 'remarks'> {
  const columns = [...heading.matchAll(HEADING)];
  const starts = columns.map(({ index }) => index);
  const end = below.findIndex((line) => /^(?:REMARKS|\.|&&)/i.test(line));
  const lines = (end < 0 ? below : below.slice(0, end)).filter(Boolean);
  const rows = lines.map((line) => rowUnder(line, starts));
  const after = end < 0 ? [] : below.slice(end);
  const next = after.findIndex((line) => /^(?:\.[A-Z]|&&)/i.test(line));
  const remarks = (next < 0 ? after : after.slice(0, next)).join(' ').trim();
  return {
    periods: columns.map(({ 0: name }, column) => ({
      name,
      elements: rows.flatMap(({ label, cells }) => (cells?.[column] ? { label, text: cells[column] } : [])),
    })),
    remarks: [...lines.filter((_, index) => !rows[index]?.cells), remarks]
      .map((line) => line.replace(/ +/g, ' '))
      .filter(Boolean),
  };
}

/** Reads one zone group of an FWF. */
export function readZoneForecast({ text, headlines }: Segment): ZoneForecast {
  const all = text.split('\n');
  const lines = all.slice(all.findIndex(isIssueLine) + 1);
  const heading = lines.findIndex(isTableHeading);
  const worded = passagesOf(lines).map(periodOf);
  if (heading < 0) return { layout: 'narrative', headlines, periods: worded, remarks: [] };
  const { periods, remarks } = readTable(lines.slice(heading));
  return { layout: 'tabular', headlines, periods: [...periods, ...worded], remarks };
}

export function discussionOf({ text }: Pick<Product, 'text'>): string | undefined {
  const lines = text.split('\n');
  const zones = lines.findIndex((line) => /^[A-Z]{2}Z\d{3}[->]/.test(line));
  const passage = passagesOf(zones < 0 ? lines : lines.slice(0, zones)).find(({ name }) =>
    /^(?:DISCUSSION|SYNOPSIS)/i.test(name),
  );
  return (
    passage &&
    periodOf(passage)
      .elements.map((element) => element.text)
      .join('\n')
  );
}
