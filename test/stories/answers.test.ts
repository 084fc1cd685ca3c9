import { expect, test } from 'vitest';
import { story } from '../support/story.js';
import { approved, withOffices, withWdnr } from './scenes.js';

test(
  'wet fuels mean no headline, until WDNR changes its mind',
  story(async (s) => {
    const { lead, card, wdnr, request } = await withWdnr(s);
    await wdnr.clicks(request, 'Do not issue');
    expect(s.expectReply(card, 'said do not issue for Dane and Sauk').notified).toEqual([lead.id]);
    await wdnr.submits({ Reason: 'Half an inch of rain overnight' });
    s.expectReply(card, 'Half an inch of rain overnight');
    expect(card.text).toContain('Refused: do not issue.');
    expect(card.buttons).not.toContain('Go ahead');

    await s.wait({ hours: 6 });
    await wdnr.clicks(request, 'Approve');
    s.expectReply(card, 'approved Dane and Sauk');
    s.expectPost('MKX', 'is cleared');
  }),
);

test(
  'an approval with fewer zones clears only those',
  story(async (s) => {
    const { lead, card, wdnr, request } = await withWdnr(s);
    await wdnr.clicks(request, 'Approve with changes');
    await wdnr.submits({ 'Zones approved': ['Dane'], Note: 'Sauk has greened up' });
    s.expectReply(card, 'approved with changes: Dane', 'not Sauk', 'Sauk has greened up');
    const final = s.expectPost('MKX', 'Not cleared, and left out: Sauk', 'WIZ063-');
    expect(final.text).not.toContain('056');

    await lead.clicks(final, 'Mark issued');
    s.expectReply(card, 'MKX issued for Dane,');
    const news = s.expectPost('partners', 'Dane');
    expect(news.text).not.toContain('Sauk');
    s.expectReply(news, 'WIZ063-');
    s.expectPost('MKX', 'Checklist');
  }),
);

test(
  'other times wait for the lead to accept them',
  story(async (s) => {
    const { lead, card, wdnr, request } = await withWdnr(s);
    await wdnr.clicks(request, 'Approve with changes');
    expect(await wdnr.submitsInVain({ 'Other times': 'whenever' })).toHaveProperty('Other times');
    await wdnr.submits({ 'Other times': '1pm-6pm' });
    s.expectReply(card, 'approved with changes', '1 PM to 6 PM CDT');
    await lead.clicks(card, 'Accept changes');
    s.expectReply(card, "accepted the contacts' changes");
    s.expectPost('MKX', 'is cleared', '.260417T1800Z-260417T2300Z/');
  }),
);

test(
  'a zone added after approval is asked again, and the rest stays cleared',
  story(async (s) => {
    const { lead, card, wdnr, final } = await approved(s);
    await lead.clicks(card, 'Edit');
    await lead.submits({ 'Or type zones': 'Rock' });
    s.expectReply(card, 'Dane, Rock and Sauk', 'Asking WDNR first contact');
    const again = s.expectDm(wdnr, 'Rock');
    s.expectMail(wdnr, '- Rock: Fri Apr 17');
    expect(final.text).toContain('Not cleared, and left out: Rock');

    await wdnr.clicks(again, 'Approve');
    expect(s.expectReply(card, 'Cleared for MKX to issue: Rock').notified).toEqual([lead.id]);
    expect(final.text).toContain('WIZ056-063-069-');
  }),
);

test(
  'longer hours after approval take the final text away',
  story(async (s) => {
    const { lead, card, wdnr, request, final } = await approved(s);
    const [oldFinal, oldRequest] = [final.frozen(), request.frozen()];
    await lead.clicks(card, 'Edit');
    await lead.submits({ When: 'tomorrow noon-9pm' });
    s.expectReply(card, 'No longer cleared for MKX: Dane and Sauk');
    s.expectDm(wdnr, 'noon to 9 PM CDT');
    s.expectMail(wdnr, 'noon to 9 PM CDT');
    expect(final.text).toContain('Do not issue');
    expect(final.buttons).toEqual([]);

    await lead.clicks(oldFinal, 'Mark issued');
    s.expectEphemeral(lead, "None of MKX's zones is cleared now");
    await wdnr.clicks(oldRequest, 'Do not issue');
    s.expectEphemeral(wdnr, 'a newer message replaces this one');
  }),
);

test(
  'shorter hours after approval need no new answer',
  story(async (s) => {
    const { lead, card, final } = await approved(s);
    const old = final.frozen();
    await lead.clicks(card, 'Edit');
    await lead.submits({ When: 'tomorrow 1pm-7pm' });
    s.expectReply(card, '1 PM to 7 PM CDT');
    expect(final.text).toContain('.260417T1800Z-260418T0000Z/');
    await lead.clicks(old, 'Mark issued');
    s.expectEphemeral(lead, 'The text changed after you saw it');
  }),
);

test(
  'a contact whose form is overtaken by an edit is shown the edit, and keeps what they typed',
  story(async (s) => {
    const { lead, card, wdnr, request } = await withWdnr(s);
    await wdnr.clicks(request, 'Approve with changes');
    await lead.clicks(card, 'Edit');
    await lead.submits({ When: 'tomorrow 2pm-7pm' });
    s.expectReply(card, '2 PM to 7 PM');
    s.expectReply(request, 'The draft was changed');
    s.expectMail(wdnr, 'The draft was changed');

    await wdnr.submits({ 'Zones approved': ['Dane'], Note: 'Sauk is wet' });
    expect(wdnr.form.text).toMatch(/changed after you saw it[\s\S]*2 PM to 7 PM/);
    expect(wdnr.form.values.Note).toBe('Sauk is wet');
    await wdnr.submits();
    s.expectReply(card, 'approved with changes: Dane, Fri Apr 17, 2 PM to 7 PM CDT');
    s.expectPost('MKX', 'is cleared');
  }),
);

test(
  "an office's objection goes to the lead, and is shown to the contacts",
  story(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s);
    await grb.clicks(ping, 'Disagree');
    expect(s.expectReply(card, 'GRB disagreed').notified).toEqual([lead.id]);
    await grb.submits({ Reason: 'Clouds will hold the humidity up' });
    s.expectReply(card, 'Clouds will hold');
    await lead.clicks(card, 'Send to fuel contacts');
    s.expectReply(card, 'Asking WDNR');
    s.expectDm(s.contact('wisconsin.wdnr.1'), 'GRB disagreed', 'Clouds will hold the humidity up');
    s.expectMail('wisconsin.wdnr.1', 'GRB disagreed', 'Clouds will hold the humidity up');
  }),
);

test(
  "USFS's objection stops its own land only, even after WDNR approved",
  story(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s);
    const [wdnr, usfs] = [s.contact('wisconsin.wdnr.1'), s.contact('wisconsin.usfs.1')];
    const { final, notice } = await s.prologue(async () => {
      await grb.clicks(ping, 'Add our zones');
      await grb.submits({ Zones: ['Vilas', 'Portage'] });
      await lead.clicks(card, 'Send to fuel contacts');
      await wdnr.clicks(s.expectDm(wdnr), 'Approve');
      return { final: s.expectPost('GRB', 'is cleared', 'WIZ005-036-'), notice: s.expectDm(usfs) };
    });
    await usfs.clicks(notice, 'Do not issue');
    s.expectReply(card, 'said do not issue for Vilas');
    expect(s.expectReply(ping, 'No longer cleared for GRB: Vilas').notified).toEqual([grb.id]);
    expect(final.text).toContain('WIZ036-');
  }),
);

test(
  'an answer by phone is recorded as one',
  story(async (s) => {
    const { lead, card, request } = await withWdnr(s);
    await lead.clicks(card, 'Record a call');
    expect(lead.form.values['Who did you call?']).toBe('WDNR first contact');
    const errors = await lead.submitsInVain({ 'What did they say?': 'Approved', 'Zones approved': ['Dane'] });
    expect(errors['What did they say?']).toContain('Approved with changes');
    await lead.submits({ 'Zones approved': ['Dane', 'Sauk'] });
    s.expectReply(card, 'WDNR first contact approved Dane and Sauk', 'by phone, recorded by');
    s.expectPost('MKX', 'is cleared');
    expect(request.text).toContain('Your answer is on the record');
  }),
);

test(
  'the lead is handed over',
  story(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s);
    const old = card.frozen();
    await lead.clicks(card, 'Hand over');
    await lead.submits({ 'New lead office': 'GRB' });
    expect(s.expectReply(ping, 'handed the lead from MKX to GRB').notified).toEqual([grb.id]);
    await lead.clicks(old, 'Send to fuel contacts');
    s.expectEphemeral(lead, 'Only the lead office, GRB');
    await grb.clicks(ping, 'Send to fuel contacts');
    s.expectReply(ping, 'Asking WDNR');
    s.expectDm(s.contact('wisconsin.wdnr.1'), 'GRB asks for your decision');
    s.expectMail('wisconsin.wdnr.1');
  }),
);

test(
  'a discarded draft is withdrawn from the contact',
  story(async (s) => {
    const { lead, card, wdnr, request, ping } = await withWdnr(s);
    const old = request.frozen();
    await lead.clicks(card, 'Discard');
    s.expectReply(card, 'discarded the draft');
    s.expectReply(request, 'withdrawn this draft');
    s.expectMail(wdnr, 'withdrawn this draft');
    expect([card.buttons, ping.buttons]).toEqual([[], []]);
    expect(request.buttons).not.toContain('Approve');
    await wdnr.clicks(old, 'Approve');
    s.expectEphemeral(wdnr, 'Draft 1 was discarded');
    await s.wait({ days: 2 });
  }),
);
