import type { types } from '@slack/bolt';
import { followUps } from '../../../domain/coordination/checklist.js';
import { fallenShort } from '../../../domain/coordination/comparisons.js';
import { whyOver } from '../../../domain/coordination/guards.js';
import { clearedZones } from '../../../domain/coordination/standing.js';
import type { Issuance } from '../../../domain/coordination/state.js';
import { scopeOf } from '../../../domain/coordination/steps.js';
import { ranOutNotice } from '../../../domain/event/outlived.js';
import type { Piece } from '../../../domain/product/write/pieces.js';
import {
  buttons,
  code,
  escaped,
  joined,
  md,
  nextStep,
  plain,
  section,
  smallPrint,
} from '../../../platform/ui/blocks.js';
import { forecastersOf } from '../../../platform/ui/mentions.js';
import { actionButton } from '../../../platform/ui/refs.js';
import type { Block, SlackMessage } from '../../../store/messages.js';
import { digestOf } from '../codes.js';
import { asIssued } from '../issued/as-issued.js';
import { piecesFor, proseOf } from '../pieces.js';
import type { Texts } from '../text.js';
import type { DraftView } from '../view.js';
import { briefly, listing, scopeText, titleOf, when, zoneNames } from '../wording/names.js';
import { otherDraftLines } from '../wording/others.js';
import { outlivedText } from '../wording/outlived.js';
import { noteLines } from '../wording/progress.js';
import { shortText } from '../wording/record.js';
import { isAwaited } from '../wording/steps.js';
import { eventButtons } from './events.js';
import { areaLines, heading, longLists, productBlocks, remarkLines } from './summary.js';

function pieceBlocks(pieces: Piece[]): Block[] {
  return pieces.flatMap(({ label, text }) => [...smallPrint(label), ...code(text)]);
}

export function markIssuedButton({ state }: DraftView, texts: Texts, office: string): types.Button[] {
  const text = texts.final[office];
  if (typeof text !== 'object') return [];
  const ref = { id: state.id, office, seen: state.final[office]?.version, item: digestOf(text) };
  return [nextStep(actionButton('Mark issued', 'markIssued', ref))];
}

export function outdatedText(texts: Texts, office: string): string | undefined {
  return texts.outdated?.includes(office)
    ? '⚠️ The codes in the final text are out of date. If you have sent it, press Mark issued. If you have not, press Refresh text first.'
    : undefined;
}

/** What an office may issue now. When a clearance is withdrawn, the text goes with it. */
export function finalCard(view: DraftView, texts: Texts, office: string): SlackMessage {
  const { state } = view;
  const zones = clearedZones(view.zones, office);
  const text = texts.final[office];
  if (zones.length === 0 || text === undefined) {
    const why =
      whyOver(state) ??
      `${state.issued.some((out) => out.office === office && !out.takenBack) ? 'What has gone out stands. The rest of draft' : 'Draft'} ${state.id} is no longer cleared for ${office}. The message headed DRAFT ${state.id} says why.`;
    return { text: escaped(`Do not issue. ${why}`), blocks: [...heading(view, 'Do not issue'), ...section(why)] };
  }
  const ref = { id: state.id, office, seen: state.final[office]?.version };
  const others = view.zones.filter((zone) => zone.office === office && !zones.includes(zone)).map((zone) => zone.code);
  const ping = md`${forecastersOf(view, office)} Draft ${state.id} is cleared.`;
  const outlived = outlivedText(view) ?? ranOutNotice(state, state.final[office]?.at ?? view.now);
  const short = fallenShort(view.ruleContext, state, office, zones);
  const written = typeof text !== 'string';
  return {
    text: escaped(md`${ping} ${titleOf(state)} for ${scopeText(briefly(view), scopeOf(zones))}`),
    blocks: [
      ...heading(view, 'Cleared'),
      ...section(
        joined([
          md`${ping} ${written ? 'Send it from your workstation, then press Mark issued.' : 'There is no text to send, for the reason below.'}`,
          isAwaited(view, office) &&
            `⚠️ Other zones in this draft still wait for your answer. Press Agree or Disagree on the message headed DRAFT ${state.id}.`,
          outdatedText(texts, office),
          outlived && `⚠️ ${outlived}`,
          short.length > 0 && `⚠️ ${shortText(office, short)}`,
          areaLines(view, zones),
          ...otherDraftLines(view, texts.others ?? [], office, zones),
          others.length > 0 && `Not cleared, and left out: ${zoneNames(view, others)}.`,
          ...noteLines(listing(view, zones), zones).map((line) => `💬 ${line}`),
        ]),
      ),
      ...buttons([...markIssuedButton(view, texts, office), actionButton('Refresh text', 'refreshText', ref)]),
      ...longLists(view, zones),
      ...section(remarkLines(texts, office)),
      ...productBlocks(
        text,
        `Final text, as of ${when(view, state.final[office]?.at ?? view.now)}.${state.kind === 'statement' ? '' : ' Event numbers are provisional until the product shows on the NWS feed.'}`,
      ),
      ...pieceBlocks(
        written
          ? [...proseOf(text), ...piecesFor(view, office, scopeOf(zones), state.final[office]?.at ?? view.now)]
          : [],
      ),
    ],
  };
}

/** `issuance` is a place in the draft's `issued`. */
export function notIssuedButton(id: number, issuance: number): types.Button {
  const confirm = {
    title: plain('Take back Mark issued?'),
    text: plain('Do this only if the workstation did not send it. Partners are told that it was announced by mistake.'),
    confirm: plain('Not issued'),
    deny: plain('Leave it'),
  };
  return { ...actionButton('Not issued', 'notIssued', { id, item: String(issuance) }), confirm };
}

/** The final card once its product is out. The text stays, in case the button was pressed before the paste. */
export function issuedCard(whole: DraftView, issuance: Issuance): SlackMessage {
  const { scope, differences, ...real } = asIssued(whole, issuance);
  // A statement's figures are not read back, so its text is shown to check the pieces against.
  const text = issuance.text || whole.state.kind === 'statement' ? real.text : undefined;
  // The product's text has every name.
  const view = text ? briefly(real.view) : real.view;
  const { state } = view;
  const { office, by, at, onFeed, uncleared, confirmed, without, takenBack } = issuance;
  if (takenBack) {
    const why = `${takenBack.by.name} took back Mark issued at ${when(view, takenBack.at)}. The message for draft ${state.id}, further up, shows where it stands.`;
    const blocks = [...heading(view, 'Not issued'), ...section(joined([why, scopeText(view, takenBack.scope)]))];
    return { text: escaped(`Not issued: ${titleOf(state)}. ${why}`), blocks };
  }
  const how = by ? `Marked issued by ${by.name}` : 'Seen on the feed';
  const mailed = followUps(view.ruleContext, state).some(
    (item) =>
      state.issued[item.issuance] === issuance && item.source.mail && item.done && item.done.at <= (onFeed?.at ?? 0),
  );
  const live =
    state.kind !== 'statement' && state.verb !== 'cancel' && Object.values(scope).some(({ end }) => end > view.now);
  return {
    text: escaped(`Issued: ${titleOf(state)} for ${scopeText(view, scope)}`),
    blocks: [
      ...heading(view, 'Issued'),
      ...section(
        joined([
          `${how} at ${when(view, at)}, from draft ${state.id}.${confirmed ? ' The feed has confirmed it.' : ''}`,
          scopeText(view, scope),
          differences.length > 0 &&
            md`⚠️ *The product differs from the draft:* ${differences.join('; ')}. This card follows the product.`,
          differences.length > 0 && by && mailed && "⚠️ The checklist's mail went out as drafted, so tell its readers.",
          state.kind === 'statement' &&
            onFeed?.text &&
            "The hours above and the pieces below are the draft's. Check them against the statement as issued.",
          without && md`⚠️ *Not in the product that went out:* ${zoneNames({ ...view, listed: without }, without)}`,
          uncleared.length > 0 &&
            md`⚠️ *Not cleared when it went out:* ${zoneNames({ ...view, listed: Object.keys(scope) }, uncleared)}`,
        ]),
      ),
      ...(live ? eventButtons(office, state.kind, `@${Object.keys(scope)[0]}`) : []),
      ...buttons([by && text !== undefined && !confirmed && notIssuedButton(state.id, state.issued.indexOf(issuance))]),
      ...(text ? code(text) : []),
      ...pieceBlocks(piecesFor(view, office, scope, at, onFeed?.headlines)),
    ],
  };
}
