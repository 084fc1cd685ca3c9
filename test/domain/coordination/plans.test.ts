import { describe, expect, test } from 'vitest';
import { HOUR } from '../../../src/base/time.js';
import { followUps } from '../../../src/domain/coordination/checklist.js';
import { leadTimeNotes } from '../../../src/domain/coordination/comparisons.js';
import { compare, criteriaFor } from '../../../src/domain/plan/criteria.js';
import { loadWorkspace, workspaceFrom } from '../../../src/platform/config/load.js';
import { cast, Desk, START } from './desk.js';

const { atlas, plans } = loadWorkspace();
const ZONES = { wisconsin: 'WIZ063', albany: 'NYZ208', iowa: 'IAZ060', virginia: 'VAZ022', mississippi: 'MSZ048' };

describe('the plans side by side', () => {
  test.each([
    ['wisconsin', 'MKX GRB ARX MPX DLH', 74],
    ['albany', 'ALY', 11],
    ['iowa', 'DMX ARX DVN OAX FSD', 99],
    ['virginia', 'AKQ LWX RNK RLX MRX', 114],
    ['mississippi', 'JAN MEG LIX MOB', 82],
  ])('%s has the offices %s', (id, offices, count) => {
    expect(Object.keys(plans.find((plan) => plan.id === id).offices).join(' ')).toBe(offices);
    expect(atlas.all().filter(({ plan }) => plan?.id === id)).toHaveLength(count);
  });

  test.each([
    ['WIZ063', { wind: [15, 14], humidity: [25, 26], temperature: [75, 74] }],
    ['NYZ208', { wind: [25, 24], humidity: [29, 30], duration: [2, 1] }],
    ['IAZ060', { wind: [26, 25], humidity: [24, 25] }],
    ['IAZ008', { wind: [20, 19], humidity: [25, 26] }],
    ['IAZ068', { wind: [25, 24], humidity: [25, 26] }],
    ['VAZ022', { wind: [20, 19], humidity: [29, 30] }],
    ['VAZ053', { wind: [20, 19], humidity: [29, 30], temperature: [41, 40] }],
    ['MSZ048', { wind: [15, 14], humidity: [25, 26] }],
  ])('the criteria in %s are met at %j, and not just past it', (code, edges) => {
    const zone = atlas.find(code);
    for (const [side, verdict] of ['met', 'not met'].entries()) {
      const weather = Object.fromEntries(
        Object.entries(edges).map(([name, edge]) => [name, { low: edge[side], high: edge[side] }]),
      );
      const found = compare(criteriaFor(zone.plan, zone), weather, {
        start: 0,
        end: (edges.duration?.[side] ?? 1) * HOUR,
      });
      expect(Object.fromEntries(found.map((line) => [line.element, line.verdict]))).toEqual(
        Object.fromEntries(Object.keys(edges).map((name) => [name, verdict])),
      );
    }
  });

  test.each([
    ['wisconsin', 18, 72, 24],
    ['albany', 24, 72, 24],
    ['iowa', 12, 72, 24],
    ['virginia', 12, 72, 24],
    ['mississippi', 12, 72, 12],
  ])('%s wants a watch %i to %i hours ahead, and a warning within %i', (id, least, most, warning) => {
    const noted = (kind, onsetHours) => {
      const { ruleContext, state } = new Desk({ zones: [ZONES[id]], kind, onsetHours });
      return leadTimeNotes(ruleContext, state, state.parts[state.lead], START).length > 0;
    };
    expect([least - 1, least, most, most + 1].map((hours) => noted('watch', hours))).toEqual([
      true,
      false,
      false,
      true,
    ]);
    expect([warning, warning + 1].map((hours) => noted('warning', hours))).toEqual([false, true]);
  });

  test.each([
    ['wisconsin', [], []],
    ['albany', ['ny'], []],
    ['iowa', ['offices'], ['iowa.fire-marshal']],
    ['virginia', ['vicc'], ['virginia.vicc']],
    ['mississippi', [], ['mississippi.forestry', 'mississippi.federal']],
  ])('%s: silence clears nothing and opens %j; an upgrade asks %j', (id, open, again) => {
    const silent = new Desk({ zones: [ZONES[id]] }).send().wait(24 * 60);
    expect([silent.cleared, silent.open]).toEqual([[], open]);
    const upgrade = new Desk({ zones: [ZONES[id]], kind: 'warning', verb: 'upgrade', inEffect: 'A' }).send();
    expect(upgrade.state.asks.map(({ party }) => party).filter((party) => party.includes('.'))).toEqual(again);
  });

  test.each([
    ['WIZ063', 'fwf radio', 'eacc nawas'],
    ['NYZ208', 'fwf hwo afd briefing-ny', 'nawas'],
    ['MAZ001', 'fwf hwo afd', 'nawas'],
    ['IAZ060', 'fwf hwo zones state radio', 'nawas'],
    ['VAZ022', 'fwf', ''],
    ['MSZ048', 'fwf afd', 'graphics'],
  ])('after issuing in %s: %s, and for a warning also %s', (zone, always, more) => {
    const listed = (kind) => {
      const { ruleContext, state } = new Desk({ zones: [zone], kind }).act({
        type: 'productSeen',
        office: atlas.find(zone).office,
        zones: [zone],
        restated: [],
        before: [],
      });
      return followUps(ruleContext, state).map(({ source }) => source.id);
    };
    expect(listed('watch').join(' ')).toBe(always);
    expect(
      listed('warning')
        .filter((id) => !always.split(' ').includes(id))
        .join(' '),
    ).toBe(more);
  });
});

describe('Albany', () => {
  test('asks its neighbours first, and then each state on its own track', () => {
    const desk = new Desk({ zones: ['NYZ208', 'VTZ037', 'MAZ001', 'CTZ001'] });
    expect(() => desk.act({ type: 'sendToContacts' })).toThrow('Send it to the offices first');
    desk.send();
    expect(desk.asked('neighbours')).toEqual(['BUF', 'BGM', 'BTV', 'OKX', 'GYX', 'BOX', 'SPC']);
    expect(['ny', 'vt', 'ma', 'ct', 'ct-okx'].flatMap((step) => desk.asked(step))).toEqual([
      'albany.ny.1',
      'BTV',
      'BOX',
      'BOX',
      'OKX',
    ]);
    expect(desk.says('BOX ma', 'approve').says('BTV vt', 'refuse').cleared).toEqual(['MAZ001']);
    expect(desk.says('BOX ct', 'approve').cleared).toEqual(['MAZ001', 'CTZ001']);
    expect(desk.says('OKX ct-okx', 'refuse').cleared).toEqual(['MAZ001']);
    expect(() => desk.says('OKX ct-okx', 'direct')).toThrow('does not provide');
  });

  test("New York's hour runs from the first attempt, and a late answer still has the last word", () => {
    const desk = new Desk({ zones: ['NYZ208'] }).send();
    expect(desk.wait(20).asked('ny')).toEqual(['albany.ny.1', 'albany.ny.2']);
    expect(desk.wait(20).asked('ny')).toContain('albany.ny.dispatch');
    expect(() => desk.wait(19).goAhead('ny')).toThrow('does not let you go ahead');
    expect(desk.wait(1).goAhead('ny').cleared).toEqual(['NYZ208']);
    expect(desk.says('albany.ny.1', 'refuse').cleared).toEqual([]);
    expect(desk.open).toEqual([]);
  });

  test('only the duty officer may leave it to the forecaster', () => {
    const desk = new Desk({ zones: ['NYZ208'] }).send().wait(40);
    expect(() => desk.says('albany.ny.1', 'defer')).toThrow('does not provide');
    expect(desk.says('albany.ny.dispatch', 'defer').open).toEqual(['ny']);
  });

  test.each([
    ['warning', 10, 60],
    ['warning', 20, 8 * 60],
    ['watch', 30, 180],
  ])('a silent relay opens a %s with onset in %i hours after %i minutes', (kind, onsetHours, minutes) => {
    const desk = new Desk({ zones: ['VTZ037'], kind, onsetHours }).send();
    expect(desk.wait(minutes - 1).open).toEqual([]);
    expect(desk.wait(1).open).toEqual(['vt']);
    expect(desk.asked('vt')).toEqual(['BTV']);
  });

  test("Vermont's contact is asked only when Burlington says so", () => {
    const desk = new Desk({ zones: ['VTZ037'] }).send().says('BTV vt', 'direct');
    expect([desk.asked('vt'), desk.cleared]).toEqual([['BTV', 'albany.vt'], []]);
    expect(desk.says('albany.vt', 'approve').cleared).toEqual(['VTZ037']);
  });

  test.each([
    ['NYZ208', 'BGM BOX BTV BUF GYX OKX SPC albany.ny.1'],
    ['VTZ037', 'BOX BTV GYX SPC'],
    ['MAZ001', 'BOX BTV GYX SPC'],
    ['CTZ001', 'BOX OKX SPC'],
  ])('cancelling in %s involves %s', (zone, parties) => {
    const { state, cleared } = new Desk({ zones: [zone], verb: 'cancel', inEffect: 'A' }).send();
    expect([[...new Set(state.asks.map(({ party }) => party))].sort().join(' '), cleared]).toEqual([parties, []]);
  });

  test('an upgrade waits for nobody', () => {
    expect(new Desk({ zones: ['NYZ208'], kind: 'warning', verb: 'upgrade', inEffect: 'A' }).send().cleared).toEqual([
      'NYZ208',
    ]);
  });

  test('a statement needs a request, and in New York never mentions fire wardens', () => {
    const statement = (zone, rest) => () => new Desk({ zones: [zone], kind: 'statement', ...rest });
    expect(statement('NYZ052')).toThrow("only at a contact's request");
    const wardens = { requestedBy: 'the state contact', words: { note: 'Call your fire wardens.' } };
    expect(statement('NYZ052', wardens)).toThrow('keeps "fire warden" out');
    expect(statement('VTZ013', wardens)().send().cleared).toEqual(['VTZ013']);
  });
});

describe('Iowa', () => {
  const others = ['ARX', 'DVN', 'OAX', 'FSD'];

  test('the offices decide, and the Fire Marshal holds nothing up but may object', () => {
    const desk = new Desk({ zones: ['IAZ060'] }).send();
    for (const office of others) {
      expect(desk.cleared).toEqual([]);
      desk.agrees(office);
    }
    expect(desk.cleared).toEqual(['IAZ060']);
    expect(desk.says('iowa.fire-marshal', 'refuse').cleared).toEqual([]);
  });

  test('an objection, or 20 minutes of silence, leaves it to the lead', () => {
    expect(new Desk({ zones: ['IAZ060'] }).send().agrees('DVN', false).goAhead('offices').cleared).toEqual(['IAZ060']);
    const silent = new Desk({ zones: ['IAZ060'] }).send();
    expect([silent.wait(19).open, silent.wait(1).open]).toEqual([[], ['offices']]);
  });

  test('an office that lists an agency must ask it, and the others need not', () => {
    const workspace = workspaceFrom({ ...cast, contacts: { 'iowa.agency': { slack: 'U0AGENCY', zones: ['DMX'] } } });
    const desk = new Desk({ zones: ['IAZ060'], workspace }).send().wait(20).goAhead('offices');
    expect(desk.cleared).toEqual([]);
    expect(desk.says('iowa.agency', 'approve').cleared).toEqual(['IAZ060']);
    expect(new Desk({ zones: ['IAZ068'], workspace }).send().asked('agency')).toEqual([]);
  });

  test('it has no statement', () => {
    expect(() => new Desk({ zones: ['IAZ060'], kind: 'statement' })).toThrow('It uses the hazardous weather outlook');
  });
});

describe('Virginia', () => {
  test('after 30 minutes both fallback agencies must approve', () => {
    const desk = new Desk({ zones: ['VAZ022'] }).send();
    expect(desk.wait(29).asked('vicc')).toEqual(['virginia.vicc']);
    expect(desk.wait(1).says('virginia.federal', 'approve').cleared).toEqual([]);
    expect(desk.says('virginia.forestry', 'approve').cleared).toEqual(['VAZ022']);
  });

  test('a late answer from VICC settles it either way', () => {
    const late = (verdict) => new Desk({ zones: ['VAZ022'] }).send().wait(90).says('virginia.vicc', verdict);
    expect(late('approve').cleared).toEqual(['VAZ022']);
    expect([late('refuse').cleared, late('refuse').open]).toEqual([[], []]);
  });

  test('going ahead alone takes an hour and a station reading', () => {
    const desk = new Desk({ zones: ['VAZ022'] }).send();
    expect(desk.wait(59).open).toEqual([]);
    expect(() => desk.wait(1).goAhead('vicc', 'it is dry')).toThrow('with its figure');
    expect(desk.goAhead('vicc', 'Craig Valley 6%').cleared).toEqual(['VAZ022']);
  });

  test('a cancellation goes ahead on a wet reading, or on none', () => {
    const waited = () => new Desk({ zones: ['VAZ022'], verb: 'cancel', inEffect: 'A' }).send().wait(65);
    expect(waited().goAhead('vicc', 'Craig Valley 18%').cleared).toEqual(['VAZ022']);
    expect(waited().goAhead('vicc').cleared).toEqual(['VAZ022']);
  });

  test('an author who no longer acts for the drafting office answers for their own', () => {
    const agree = (offices) => () => {
      const desk = new Desk({ zones: ['WIZ046'] }).send();
      return desk.act({ type: 'answerAsOffice', office: 'GRB', agree: true }, { ...desk.actor('MKX'), offices });
    };
    expect(agree(['GRB', 'MKX'])).toThrow('Nobody clears their own draft');
    expect(agree(['GRB'])().state.answers).toMatchObject([{ party: 'GRB', verdict: 'approve' }]);
  });

  test("a statement's own criteria can be waived with a reason", () => {
    const send = (humidity, reason?) => () =>
      new Desk({
        zones: ['VAZ022'],
        kind: 'statement',
        weather: { humidity: { low: humidity, high: humidity } },
        reason,
      }).send();
    expect(send(35)).not.toThrow();
    expect(send(36)).toThrow('Give a reason');
    expect(send(36, 'Many fires this week')).not.toThrow();
  });

  test('a statement is agreed with VICC', () => {
    const desk = new Desk({ zones: ['VAZ022'], kind: 'statement' }).send();
    expect([desk.cleared, desk.says('virginia.vicc', 'approve').cleared]).toEqual([[], ['VAZ022']]);
  });
});

describe('Mississippi', () => {
  test('consensus is the Commission and one federal agency, with no objection standing', () => {
    const federal = [
      { name: 'Forest', slack: 'U0F' },
      { name: 'Refuge', slack: 'U0R' },
    ];
    const workspace = workspaceFrom({ ...cast, contacts: { ...cast.contacts, 'mississippi.federal': federal } });
    const desk = new Desk({ zones: ['MSZ048'], workspace }).send();
    expect(desk.says('mississippi.forestry', 'approve').cleared).toEqual([]);
    expect(desk.says('Forest', 'approve').cleared).toEqual(['MSZ048']);
    expect(desk.says('Refuge', 'refuse').cleared).toEqual([]);
    expect(desk.says('Refuge', 'approve').cleared).toEqual(['MSZ048']);
  });

  test('a counter-proposal, once accepted, goes back to the agency that has not seen it', () => {
    const desk = new Desk({ zones: ['MSZ048'] }).send().says('mississippi.federal', 'approve');
    const period = { start: START + 26 * HOUR, end: START + 35 * HOUR };
    desk
      .says('mississippi.forestry', 'changes', { zones: ['MSZ048', 'MSZ049'], period })
      .act({ type: 'acceptChanges' });
    expect(desk.state.parts.JAN).toMatchObject({ zones: ['MSZ048', 'MSZ049'], ...period });
    expect(desk.cleared).toEqual([]);
    expect(desk.says('mississippi.federal', 'approve').cleared).toEqual(['MSZ048', 'MSZ049']);
  });

  test("a statement needs an agency's request, its words and its approval", () => {
    const statement = (rest) => new Desk({ zones: ['MSZ048'], kind: 'statement', ...rest });
    expect(() => statement({})).toThrow("only at a contact's request");
    expect(() => statement({ requestedBy: 'the Commission' })).toThrow("the call to action is the agency's");
    const desk = statement({ requestedBy: 'the Commission', words: { note: 'Do not burn.' } }).send();
    expect([desk.cleared, desk.says('mississippi.forestry', 'approve').cleared]).toEqual([[], ['MSZ048']]);
  });

  test('a statement is approved by the agency that asked for it', () => {
    const request = {
      requestedBy: 'the refuge',
      requestedRole: 'mississippi.federal',
      words: { note: 'Do not burn.' },
    };
    const { state } = new Desk({ zones: ['MSZ048'], kind: 'statement', ...request }).send().wait(60);
    expect(state.asks.map(({ party }) => party)).toEqual(['mississippi.federal']);
  });

  test('the area is never given by zone number', () => {
    expect(() => new Desk({ zones: ['MSZ048'], words: { area: 'zones 048 and 049' } })).toThrow('by geography');
  });
});
