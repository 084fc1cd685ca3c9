import type { Coordination } from '../coordination/state.js';

// A card's key begins with its draft's number, so that a reply in any card's thread finds the record.

export function officeKey({ id }: Pick<Coordination, 'id'>, office: string): string {
  return `${id}:office:${office}`;
}

export function askKey({ id }: Pick<Coordination, 'id'>, ask: number): string {
  return `${id}:ask:${ask}`;
}

/** An office has a final card for each product that it issues from a draft. Left out, `count` means the next one. */
export function finalKey(state: Coordination, office: string, count?: number): string {
  return `${state.id}:final:${office}:${count ?? state.issued.filter((issuance) => issuance.office === office).length}`;
}
