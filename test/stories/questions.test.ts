import { expect, test } from 'vitest';
import { workspaceFrom } from '../../src/platform/config/load.js';
import { castOf } from '../../src/practice/cast.js';
import { forget, loosely } from './loosely.js';
import { issued, WEATHER, withOffices } from './scenes.js';

const albany = { workspace: () => castOf(workspaceFrom({ plans: ['albany'] }).plans) };

test(
  'a question about how to do something gets that command’s help, and does nothing',
  loosely(async (s) => {
    const { lead } = await issued(s);
    for (const [question, command] of [
      ['how do I cancel a warning?', 'cancel'],
      ['how can we take Sauk out of the watch', 'drop'],
      ['How to issue a red flag', 'warning'],
      ['is there a way to let it expire?', 'expire'],
      ["what's the command to upgrade?", 'upgrade'],
      ['how do I see the log?', 'log'],
      ['how do i back up GRB', 'backup'],
      ['how do i push back the start time', 'extend'],
      ['how do I cancel a draft', 'discard'],
      ['how do I cancel my subscription', 'unsubscribe'],
      ['how do I cancel a spot', "On the spot request's card"],
      ['how do i take back an issued warning', 'If Mark issued was a slip'],
      ['how do I record a call', 'Press Record a call'],
      ['how do I hand over the lead', 'Press Hand over'],
      ['how do I add a contact', 'People, with their phones'],
    ]) {
      await lead.says(question);
      expect(s.expectDm(lead, new RegExp(`^${command}\\b`)).text).not.toMatch(/not a command|has none|no help/);
    }
    await lead.says('how do I cancel my lunch order');
    s.expectDm(lead, /^cancel/, 'only the nearest help');
    await lead.says('status');
    s.expectDm(lead, 'None that concerns you');
    for (const question of ['what is a red flag warning?', "what's the difference between a watch and a warning"]) {
      await s.stranger.says(question);
      s.expectDm(s.stranger, 'Fire Weather Watch', 'possible', 'Red Flag Warning', 'expected');
    }
    await s.stranger.says('how do I stop getting these?');
    s.expectDm(s.stranger, /^unsubscribe /);
    await s.stranger.says('can I burn brush in Sauk county today?');
    s.expectPost('MKX', 'burn brush');
    s.expectDm(s.stranger, 'is on its way to MKX');
    await s.wait({ hours: 12 });
    await s.stranger.says('can I burn brush today?');
    s.expectDm(s.stranger, 'No forecaster has seen this', 'name of your county', 'cannot answer that question');
  }),
);

test(
  'a partner’s words go to the offices of every county that they can mean, and a county alone goes to none',
  loosely(
    async (s) => {
      for (const [words, offices] of [
        ['wildfire in Ulster county need a call', 'ALY'],
        ['smoke on the ridge in Berkshire', 'ALY'],
        ['grass fire in Washington county NY, call me', 'ALY'],
        ['we have a fire in Columbia County in New York', 'ALY'],
        ['we have a fire in Columbia County, WI', 'MKX'],
        ['we have a fire in Columbia County', '(?:MKX and ALY|ALY and MKX)'],
        ['we have a fire in Polk or near it', 'MPX'],
        ['Sauk county EM here, smoke near Devils Lake', 'MKX'],
        ['please have Green Bay call me', 'GRB'],
        ['grass fire in Vermont', 'ALY'],
      ]) {
        await s.stranger.says(words);
        s.expectDm(s.stranger, new RegExp(`on its way to ${offices}, and any`));
        // Any sooner, the next words would follow these.
        await s.wait({ hours: 12 });
      }
      await s.stranger.says('Warren from the fire department here, need a call');
      s.expectDm(s.stranger, 'on its way to ALY', 'The bot went by "Warren"');
      await forget(s);
      await s.stranger.says('Sauk');
      s.expectDm(s.stranger, 'on its way', 'MKX');
      await s.wait({ hours: 12 });
      for (const words of ['we have a wildfire, call 555-0142', 'Sauk', 'we are in Sauk County, Wisconsin']) {
        await forget(s);
        await s.stranger.says(words);
        s.expectDm(s.stranger, 'No forecaster has seen this', 'your whole message again');
      }
    },
    { workspace: () => castOf(workspaceFrom({ plans: ['wisconsin', 'albany'] }).plans) },
  ),
);

test(
  'an answer for several places names those that it does not cover',
  loosely(async (s) => {
    const { lead } = await issued(s);
    await lead.says('status Dane & Walworth');
    s.expectDm(lead, 'Fire Weather Watch: Dane', 'None of that is for Walworth County (WI).');
    await s.stranger.says('status Dane, Walworth');
    s.expectDm(s.stranger, /In effect for Dane County \(WI\)\W*\n/, 'None of that is for the counties named Walworth');
    await lead.says('how do I end the warning early');
    s.expectDm(lead, /^cancel/m, /^extend/m);
  }),
);

test(
  'a contact’s how-to question reaches the office when only the office can do it, or when it says more',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    await wdnr.says('how do I report fuels?');
    expect(s.expectDm(wdnr, 'fuels all').text).not.toContain('its way');
    for (const words of ['how do I cancel Dane?', 'how do I report fuels? Dane is soaked']) {
      await wdnr.says(words);
      s.expectPost('MKX', words);
      s.expectDm(wdnr, 'its way to MKX');
    }
  }),
);

test(
  'a question about one kind of product is answered for that kind, and only names the others',
  loosely(async (s) => {
    await issued(s);
    for (const [question, kind] of [
      ['any PDS out?', 'Particularly Dangerous Situation'],
      ['is there a red flag for Dane?', 'Red Flag Warning'],
      ['any statements in WI', 'statement'],
      ['status fire warnings all', 'Fire Warning'],
    ]) {
      await s.stranger.says(question);
      const answer = s.expectDm(s.stranger, `has seen no ${kind}`, 'Also in effect there: Fire Weather Watch');
      expect(answer.text).toMatch(/there: Fire Weather Watch \(.*(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)/);
      expect(answer.text).not.toContain('Dane and Sauk');
      await s.stranger.clicks(answer, 'Show all');
      s.expectEphemeral(s.stranger, 'Fire Weather Watch: Dane');
    }
    for (const question of ['any watches or warnings for Sauk sunday?', 'when does the watch end?']) {
      await s.stranger.says(question);
      expect(s.expectDm(s.stranger, 'Sauk', '7 PM').text).not.toContain('Also in effect');
    }
  }),
);

test(
  'status and subscribe find the same places',
  loosely(async (s) => {
    const [lead, partner] = [s.forecaster('ALY'), s.stranger];
    await partner.says('subscribe Sullivan, NY');
    s.expectDm(partner, 'subscribed', 'does not know all of the fire zones', 'Catskills');
    await lead.types('/firewx warning draft NYZ208 today 1pm-7pm wind W 25-30 gusts 40 rh 18');
    const card = s.expectPost('ALY', 'DRAFT');
    await lead.clicks(card, 'Send to offices');
    await lead.clicks(card, 'Send to fuel contacts');
    const contact = s.contact('albany.ny.1');
    await contact.clicks(s.expectDm(contact, 'DRAFT'), 'Approve');
    await lead.clicks(s.expectPost('ALY', 'is cleared'), 'Mark issued');
    s.expectDm(partner, 'Red Flag Warning');
    await partner.says('status Sullivan, NY');
    s.expectDm(
      partner,
      'does not know all of the fire zones',
      'In effect for Sullivan County (NY)',
      'Red Flag Warning',
    );
    for (const command of ['status', 'subscribe']) {
      await partner.says(`${command} Lake George`);
      s.expectDm(partner, '"Lake George" is not');
      await partner.says(`${command} Green Bay`);
      s.expectDm(partner, 'GRB');
    }
  }, albany),
);

test(
  'the request email leaves out the offices that have said nothing',
  loosely(async (s) => {
    const { lead, card } = await withOffices(s);
    await lead.clicks(card, 'Send to fuel contacts');
    expect(s.expectMail('wisconsin.wdnr.1', '(MKX)').text).not.toMatch(/GRB|ARX|MPX|DLH/);
  }),
);

test(
  'a contact’s reason for asking is not put down to the office',
  loosely(async (s) => {
    const [wdnr, lead] = [s.contact('wisconsin.wdnr.1'), s.forecaster('MKX')];
    await wdnr.says(`ask watch Dane tomorrow noon-7pm ${WEATHER} because the grass is cured`);
    await lead.clicks(s.expectPost('MKX', 'asks MKX'), 'Draft it');
    const card = s.expectPost('MKX', 'DRAFT');
    await lead.clicks(card, 'Send to offices');
    await forget(s);
    await lead.clicks(card, 'Send to fuel contacts');
    const { text } = s.expectMail('wisconsin.wdnr.1');
    for (const shown of [text, card.text]) {
      expect(shown).toContain("WDNR first contact's reason for asking: the grass is cured");
      expect(shown).not.toContain("MKX's reason");
    }
  }),
);

test(
  'what may be a slip in a contact’s own command reaches the offices without calling anyone',
  loosely(async (s) => {
    const wdnr = s.contact('wisconsin.wdnr.1');
    for (const words of ['away tomorrow', 'stauts', 'thanks']) {
      await wdnr.says(words);
      expect(s.expectPost('MKX', words).notified).toEqual([]);
    }
    await wdnr.says('away from my desk, Dane is wet');
    expect(s.expectPost('MKX', 'Dane is wet').notified).toEqual([s.forecaster('MKX').id]);
    await wdnr.says("I'm on vacation next week");
    s.expectDm(wdnr, 'its way to', 'help away');
  }),
);

test(
  'a question under an announcement is answered in private, and other talk there is left alone',
  loosely(async (s) => {
    const { news: under } = await issued(s);
    await s.stranger.replies(under, 'is Sauk under the watch?');
    s.expectEphemeral(s.stranger, 'In effect for Sauk');
    await s.stranger.replies(under, 'can we still burn tomorrow morning?');
    s.expectEphemeral(s.stranger, 'No forecaster has seen this', 'phone NWS Milwaukee/Sullivan');
    const said = () => s.team.messages.filter(({ onlyFor }) => onlyFor === s.stranger.id).length;
    for (const talk of ['we will staff up', 'unsubscribe Dane', `<@${s.forecaster('MKX').id}> how sure are you?`])
      await s.stranger.replies(under, talk);
    expect(said()).toBe(2);
    for (const words of ['please call 608-555-0123', 'grass fire north of Baraboo'])
      await s.stranger.replies(under, words);
    expect(said()).toBe(4);
  }),
);

test(
  'a day or "too" in a question is no part of its place',
  loosely(async (s) => {
    await issued(s);
    for (const question of [
      'red flag tmrw for Dane?',
      'any watch for Sauk too?',
      'any watch sun for Dane?',
      'any watch for Dane fri afternoon?',
    ]) {
      await s.stranger.says(question);
      expect(s.expectDm(s.stranger).text).toMatch(/Fire Weather Watch/);
    }
    await s.stranger.types('/firewx status Sun Prairie');
    s.expectEphemeral(s.stranger, '"Sun Prairie" is not a place');
  }),
);
