import { expect, test } from 'vitest';
import { faultIn } from '../support/at-a-glance.js';
import { story } from '../support/story.js';
import { drafted, linkIn, WEATHER, withOffices, withWdnr } from './scenes.js';

const coloured = ({ message }) =>
  message.blocks.flatMap(({ elements = [] }) => elements.filter(({ style }) => style).map(({ text }) => text.text));
const mapOn = ({ message }) => message.blocks.find(({ type }) => type === 'image')?.alt_text;
const times = (text, words) => text.toLowerCase().split(words).length - 1;

test('the check that every story applies refuses each kind of fault', () => {
  const words = (text) => ({ type: 'section', text: { type: 'mrkdwn', text } });
  const row = (...styles) => ({
    type: 'actions',
    elements: styles.map((style) => ({ type: 'button', style, text: { text: 'Agree' } })),
  });
  const head = { type: 'header', text: { text: 'DRAFT 1 · Fire Weather Watch' } };
  const fault = (...blocks) => faultIn({ blocks, notified: ['U0ONE'], channel: 'C0MKX' });
  expect(fault(words('Press Agree.'), row('primary', undefined))).toBeUndefined();
  expect(fault(row('primary', 'primary'))).toContain('coloured');
  expect(fault(row('danger'))).toContain('coloured');
  expect(fault(words('Press Discard.'), row('primary'))).toContain('carry its button');
  expect(fault(words('This draft is still waiting.'))).toContain('carry its button');
  expect(fault(head, words('Dane and Sauk, today'), words('approved Dane and Sauk'))).toContain('once');
  expect(fault(head, words(`${'Dane, '.repeat(12)}Rock and Sauk`), row('primary'))).toContain('below the buttons');
});

test(
  'the coloured button follows the draft, and a reminder carries it',
  story(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s);
    expect([coloured(card), coloured(ping)]).toEqual([['Send to fuel contacts'], ['Agree']]);
    await s.prologue(async () => {
      await grb.clicks(ping, 'Agree');
      expect(coloured(ping)).toEqual([]);
      expect(ping.text).not.toContain('asks for your view');
      await s.wait({ hours: 2 });
      await lead.clicks(s.expectReply(card, 'fuel contacts must have this draft'), 'Send to fuel contacts');
      expect(coloured(card)).toEqual(['Record a call']);
      expect(coloured(s.expectDm(s.contact('wisconsin.wdnr.1')))).toEqual(['Approve']);
    });
  }),
);

test(
  'a request and its phone page name the zones once, and only the offices that have spoken',
  story(async (s) => {
    const { lead, card, grb, ping } = await withOffices(s);
    await s.prologue(async () => {
      await grb.clicks(ping, 'Agree');
      await grb.submits({ 'Forecast confidence': 'High' });
      await lead.clicks(card, 'Send to fuel contacts');
      const wdnr = s.contact('wisconsin.wdnr.1');
      const request = s.expectDm(wdnr);
      const page = await (await fetch(linkIn(s.expectMail(wdnr)))).text();
      for (const text of [request.text, page.replace(/<form.*?<\/form>/gs, '')]) {
        expect(times(text, 'sauk')).toBe(1);
        expect(text).toContain('GRB: Agrees, and adds no zones. Confidence: High.');
        expect(text).toMatch(/southwest 15 to 25 mph with gusts up to 35 mph/i);
        expect(text).not.toMatch(/ARX|MPX|DLH/);
      }
      await wdnr.clicks(request, 'Approve');
      expect(request.text).toContain('approved both zones');
    });
  }),
);

test(
  'a long list is summarised above the buttons, and given whole below them',
  story(async (s) => {
    const { card, request } = await withWdnr(s, 'all');
    const names = s.context.workspace.atlas.all('fire').flatMap(({ office, name }) => (office === 'MKX' ? name : []));
    const buttonsAt = request.message.blocks.findIndex(({ type }) => type === 'actions');
    expect(card.text).toContain(`All ${names.length} of MKX's zones, named below`);
    expect(JSON.stringify(request.message.blocks.slice(0, buttonsAt))).not.toContain('Sauk');
    for (const name of names) expect(request.message.blocks[buttonsAt + 1].text.text).toContain(name);
    expect(times(request.text, 'sauk')).toBe(1);
  }),
);

test(
  'the draft and the request show a map marked as a draft, which follows an edit and goes with a discard',
  story(
    (s) =>
      s.prologue(async () => {
        const { lead, card } = await drafted(s);
        expect(mapOn(card)).toContain('Map. Draft for Sauk and Dane.');
        await lead.clicks(card, 'Edit');
        await lead.submits({ 'Or type zones': 'Rock', Weather: WEATHER });
        expect(mapOn(card)).toContain('Map. Draft for Sauk, Dane and Rock.');
        await lead.clicks(card, 'Send to offices');
        await lead.clicks(card, 'Send to fuel contacts');
        const request = s.expectDm(s.contact('wisconsin.wdnr.1'));
        expect(mapOn(request)).toBe(mapOn(card));
        await lead.clicks(card, 'Discard');
        expect([mapOn(card), mapOn(request)]).toEqual([undefined, undefined]);
      }),
    { pictures: true },
  ),
);

test(
  "a state's share of a long list is not listed again",
  story(async (s) => {
    await s.forecaster('ARX').types(`/firewx watch draft WI, IA tomorrow noon-7pm ${WEATHER}`);
    const card = s.expectPost('ARX', 'DRAFT');
    const { text } = card;
    s.expectReply(card, 'drafted');
    expect(text).toMatch(/Wisconsin guidelines\W* for the \d+ zones in WI/);
    expect(times(text.slice(0, text.indexOf('Draft text')), 'trempealeau')).toBe(1);
  }),
);

test(
  'a sentence that begins like a command is not corrected word by word',
  story(async (s) => {
    const { wdnr, card } = await withWdnr(s);
    await wdnr.says('ask warning - first, crews in Rock saw 0.4 overnight, I would leave it out');
    s.expectReply(card, 'crews in Rock');
    expect(s.expectDm(wdnr, 'on its way to MKX', 'send "help ask"').text).not.toContain('Sawyer');
  }),
);

test(
  'a request that another contact has approved has no coloured button',
  story((s) =>
    s.prologue(async () => {
      const { wdnr, request } = await withWdnr(s);
      await s.wait({ minutes: 21 });
      const second = s.expectDm(s.contact('wisconsin.wdnr.2'), 'DRAFT 1');
      expect(coloured(second)).toEqual(['Approve']);
      await wdnr.clicks(request, 'Approve');
      expect(second.text).toContain('approved already');
      expect(coloured(second)).toEqual([]);
    }),
  ),
);
