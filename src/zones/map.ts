import { geoMercator } from 'd3-geo';
import { z } from 'zod';
import { unique } from '../lists.js';
import { FONT, pngOf } from '../pictures/png.js';
import type { Db } from '../store/store.js';
import { type Html, html } from '../web/html.js';
import { census } from './counties.js';
import { type Layout, layoutOf, SHADES, type Shade } from './layout.js';
import {
  type Box,
  boxesMeet,
  boxOf,
  contains,
  distance,
  gridIn,
  middleOf,
  type Position,
  type Shape,
} from './shapes.js';

const specSchema = z.object({
  areas: z.array(
    z.object({
      zone: z.string(),
      kind: z.enum(['fire', 'public']),
      shade: z.enum(['watch', 'warning', 'statement']),
      name: z.string(),
    }),
  ),
});

// A phone shows the picture at under half this size, which is why the type is so large.
const WIDTH = 800;
const HEIGHT = 720;
const MARGIN = 24;
const LINE = 34;
/** In degrees, so that one county is seen among its neighbours. */
const LEAST_SPAN = 1.3;
const LETTERS_A_LINE = 54;

interface View {
  box: Box;
  place(at: Position): Position;
}

function viewOf(shapes: readonly Shape[]): View {
  const [west, south, east, north] = boxOf(shapes.flatMap(({ outline }) => outline.flat()));
  const pad = (span: number): number => Math.max(span * 0.08, (LEAST_SPAN - span) / 2);
  const [x, y, middle] = [pad(east - west), pad(north - south), (west + east) / 2];
  const corners = [
    [west - x - middle, south - y],
    [east + x - middle, north + y],
  ];
  const projection = geoMercator().fitSize([WIDTH, HEIGHT], { type: 'MultiPoint', coordinates: corners });
  const unplace = (at: Position): Position => {
    const [lon, lat] = projection.invert?.(at) ?? at;
    return [lon + middle, lat];
  };
  return {
    box: boxOf([unplace([0, 0]), unplace([WIDTH, HEIGHT])]),
    place: ([lon, lat]) => projection([lon - middle, lat]) ?? [0, 0],
  };
}

function pathOf(view: View, shapes: readonly Shape[]): string {
  const point = (at: Position): string => String(view.place(at).map((value) => value.toFixed(1)));
  return shapes.flatMap(({ outline }) => outline.map((ring) => `M${ring.map(point).join('L')}Z`)).join('');
}

function wrapped(text: string, width: number): string[] {
  return text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [];
}

interface Label {
  text: string;
  /** Where it may go, best first. */
  spots: Position[];
  size: number;
  strong?: boolean;
}

/** Earlier labels win, and one that would cover another or leave the map is left off. */
function labelled(view: View, labels: Label[]): Html[] {
  const taken: Box[] = [];
  return labels.flatMap(({ text, spots, size, strong }) => {
    const lines = wrapped(text, 11).map((line, index, all) => (index === 2 && all.length > 3 ? `${line}…` : line));
    lines.splice(3);
    const letter = text === text.toUpperCase() || strong ? 0.35 : 0.3;
    const halfWidth = Math.max(...lines.map(({ length }) => length)) * size * letter + 2;
    const halfHeight = lines.length * size * 0.55;
    const box = spots
      .map(view.place)
      .map(([x, y]): Box => [x - halfWidth, y - halfHeight, x + halfWidth, y + halfHeight])
      .filter(([left, top, right, bottom]) => left > 0 && top > 0 && right < WIDTH && bottom < HEIGHT)
      .find((spot) => !taken.some((other) => boxesMeet(spot, other)));
    if (!box) return [];
    taken.push(box);
    return lines.map(
      (line, index) => html`<text x="${box[0] + halfWidth}" y="${box[1] + (index + 0.85) * size * 1.1}"
        font-size="${size}" font-weight="${strong ? 'bold' : 'normal'}" fill="${strong ? '#111' : '#5c5c5c'}"
        text-anchor="middle" stroke="white" stroke-width="4" stroke-linejoin="round" paint-order="stroke">${line}</text>`,
    );
  });
}

function labelsOf(view: View, { patches }: Layout, states: (Shape & { name: string })[]): Label[] {
  const middle = (shape: Shape): Position[] => [middleOf(gridIn(shape, 11))].filter((at) => at !== undefined);
  const isClear = (at: Position): boolean => !patches.some((patch) => contains(patch, at));
  const size = patches.length > 12 ? 20 : 25;
  const zones = patches.toReversed().map((patch) => ({ text: patch.name, spots: middle(patch), size, strong: true }));
  const stateNames = states.map(({ name, outline }) => {
    const clear = gridIn({ outline, box: view.box }, 16).filter(isClear);
    const centre = clear.length > 5 && middleOf(clear);
    const spots = centre ? clear.toSorted((a, b) => distance(a, centre) - distance(b, centre)) : [];
    return { text: name.toUpperCase(), spots, size: 26 };
  });
  // Counties around the area help to place it, but only where the map is close enough for them to be read.
  const counties = [...census().counties.values()].filter(({ box }) => boxesMeet(box, view.box));
  const around = counties.length > 45 ? [] : counties;
  return [
    ...zones,
    ...stateNames,
    ...around.map((county) => ({ text: county.name, spots: middle(county).filter(isClear), size: 20 })),
  ];
}

function svgOf(layout: Layout): string {
  const { patches } = layout;
  const view = viewOf(patches);
  const inView = ({ box }: Shape): boolean => boxesMeet(box, view.box);
  const states = census().states.filter(inView);
  const counties = [...census().counties.values()].filter(inView);
  const shades: Shade[] = unique(patches.map(({ shade }) => shade)).reverse();
  const notes = layout.notes.flatMap((note) => wrapped(note, LETTERS_A_LINE));
  const notesTop = HEIGHT + 16 + shades.length * (LINE + 10);
  const height = notesTop + notes.length * LINE + 12;
  return html`<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="${FONT}">
    ${shades.map(
      (shade) => html`<pattern id="${shade}" width="16" height="16" patternUnits="userSpaceOnUse"
        patternTransform="rotate(45)"><rect width="9" height="16" fill="${SHADES[shade].fill}"/></pattern>`,
    )}
    <rect width="${WIDTH}" height="${HEIGHT}" fill="#dfe6ea"/>
    <g fill-rule="evenodd" stroke-linejoin="round">
      <path d="${pathOf(view, states)}" fill="#fafaf7"/>
      ${patches.map(
        (patch) => html`<path d="${pathOf(view, [patch])}"
          fill="${patch.source === 'part' ? `url(#${patch.shade})` : SHADES[patch.shade].fill}"/>`,
      )}
      <path d="${pathOf(view, counties)}" fill="none" stroke="black" stroke-opacity="0.22" stroke-width="1.2"/>
      <path d="${pathOf(view, patches)}" fill="none" stroke="#333" stroke-width="1.8"/>
      <path d="${pathOf(view, states)}" fill="none" stroke="#222" stroke-width="3.5"/>
    </g>
    ${labelled(view, labelsOf(view, layout, states))}
    <rect y="${HEIGHT}" width="${WIDTH}" height="${height - HEIGHT}" fill="white"/>
    <path d="M0,${HEIGHT}H${WIDTH}" stroke="#999"/>
    ${shades.map(
      (shade, index) => html`<g transform="translate(${MARGIN},${HEIGHT + 16 + index * (LINE + 10)})">
        <rect width="52" height="${LINE}" fill="${SHADES[shade].fill}" stroke="#333"/>
        <text x="68" y="28" font-size="30" font-weight="bold">${SHADES[shade].label}</text></g>`,
    )}
    ${notes.map(
      (note, index) => html`<text x="${MARGIN}" y="${notesTop + 24 + index * LINE}" font-size="24">${note}</text>`,
    )}
  </svg>`.source;
}

export async function drawMap(db: Db, spec: unknown): Promise<{ png: Buffer; alt: string } | undefined> {
  // XML has no way to write a control character.
  const areas = specSchema
    .parse(spec)
    .areas.map(({ zone, name, ...area }) => ({ ...area, code: zone, name: name.replace(/\p{Cc}/gu, ' ') }));
  const layout = await layoutOf(db, areas);
  return layout && { png: await pngOf(svgOf(layout)), alt: layout.alt };
}
