import type { Scope } from '../coordination/state.js';
import { unique } from '../lists.js';
import type { Written } from '../product/write/index.js';
import type { Instant } from '../time.js';
import type { View } from './view.js';

/** Text to paste somewhere, under a label that says where. */
export interface Piece {
  label: string;
  text: string;
}

/** The workstation writes its own coded lines, so the prose is offered without them too. */
export function proseOf({ overview, segments }: Written): Piece[] {
  const bullets = unique(segments.map((segment) => segment.bullets).filter(Boolean));
  const whose = (text: string): string =>
    segments.flatMap((segment) => (segment.bullets === text ? segment.zones : [])).join(', ');
  return [
    { label: 'Overview', text: overview },
    ...bullets.map((text) => ({ label: bullets.length > 1 ? `Bullets for ${whose(text)}` : 'Bullets', text })),
    ...unique(segments.map(({ safety }) => safety)).map((text) => ({ label: 'Safety text', text })),
  ].filter(({ text }) => text !== '');
}

export function piecesFor(_view: View, _office: string, _scope: Scope, _at: Instant): Piece[] {
  return [];
}
