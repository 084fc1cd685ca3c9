import type { Story } from '../support/story.js';

export const WEATHER = 'wind SW 15-25 gusts 35 rh 20 temp 78';
export const NEIGHBOURS = ['GRB', 'ARX', 'MPX', 'DLH'];

/** MKX has drafted a watch for Friday afternoon. */
export function drafted(s: Story, zones = 'Dane, Sauk') {
  return s.prologue(async () => {
    const lead = s.forecaster('MKX');
    await lead.types(`/firewx watch draft ${zones} tomorrow noon-7pm ${WEATHER}`);
    return { lead, card: s.expectPost('MKX', 'DRAFT') };
  });
}

export function withOffices(s: Story, zones?: string) {
  return s.prologue(async () => {
    const { lead, card } = await drafted(s, zones);
    await lead.clicks(card, 'Send to offices');
    return { lead, card, grb: s.forecaster('GRB'), ping: s.expectPost('GRB', 'MKX leads') };
  });
}

export function withWdnr(s: Story, zones?: string) {
  return s.prologue(async () => {
    const sent = await withOffices(s, zones);
    const wdnr = s.contact('wisconsin.wdnr.1');
    await sent.lead.clicks(sent.card, 'Send to fuel contacts');
    return { ...sent, wdnr, request: s.expectDm(wdnr, 'asks for your decision') };
  });
}

export function approved(s: Story, zones?: string) {
  return s.prologue(async () => {
    const asked = await withWdnr(s, zones);
    await asked.wdnr.clicks(asked.request, 'Approve');
    return { ...asked, final: s.expectPost('MKX', 'is cleared') };
  });
}

/** The watch is out, and its checklist is done. */
export function issued(s: Story, zones?: string) {
  return s.prologue(async () => {
    const cleared = await approved(s, zones);
    await cleared.lead.clicks(cleared.final, 'Mark issued');
    const news = s.expectPost('partners', 'Fire Weather Watch');
    await tickOff(s, 'MKX');
    return { ...cleared, news };
  });
}

export function tickOff(s: Story, office: string) {
  return s.prologue(async () => {
    const checklist = s.expectPost(office, 'Checklist');
    for (const [, item] of checklist.text.matchAll(/⬜ (.*)/g))
      await s.forecaster(office).clicks(checklist, 'Done', item);
  });
}

export const linkIn = ({ text }: { text: string }) => /http:\S+\/reply\/\S+/.exec(text)?.[0] ?? '';

export function mailedToWdnr(s: Story) {
  return s.prologue(async () => {
    const asked = await withWdnr(s);
    return { ...asked, link: linkIn(s.stage.mailbox.letters.at(-1)) };
  });
}
