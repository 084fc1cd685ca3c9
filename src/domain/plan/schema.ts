import { z } from 'zod';
import {
  area,
  clock,
  limit,
  minutes,
  monthDay,
  occasion,
  officeId,
  roleId,
  significance,
  slug,
  timeZone,
  words,
  zoneCode,
} from './fields.js';
import { criteria, leadHours } from './schema-criteria.js';
import { fuelKeys } from './schema-fuels.js';
import { outlookKeys } from './schema-scan.js';
import { serviceKeys } from './schema-services.js';
import { wordingKeys } from './schema-wording.js';

/** One way in which the lead may go on without an answer. All that it states must hold. */
const goAhead = z.strictObject({
  afterMinutes: minutes,
  onsetWithinHours: z.number().positive().optional(),
  only: significance.optional(),
  /** Something that the forecaster must write down besides the reason. */
  record: words.optional(),
  /** The limit that the figure in that record must meet. */
  reading: z.strictObject({ limit, unit: words.max(10).optional() }).optional(),
});

const step = {
  id: slug,
  name: words.max(40),
  for: z.array(occasion).min(1),
  in: area.optional(),
};

const asking = {
  ...step,
  /** `objection`: the step holds nothing up, but a refusal stops its zones. */
  needs: z.enum(['approval', 'objection']).default('approval'),
  /** Whether the lead may add or drop the step on a draft. */
  optional: z.boolean().default(false),
  /** The step applies only to zones for which the workspace lists one of its people. */
  ifListed: z.boolean().default(false),
  /** The step applies only when this role asked for the product. `other` is a request that came from no known role. */
  ifRequestedBy: z.union([roleId, z.literal('other')]).optional(),
  /** Whether a contact's fresh status of "critical" stands as their approval. */
  standingStatus: z.boolean().optional(),
  waitMinutes: minutes.default(20),
  goAhead: z.array(goAhead).default([]),
};

const steps = z.discriminatedUnion('kind', [
  z.strictObject({
    ...step,
    kind: z.literal('offices'),
    /** The plan's own offices, when left out. */
    offices: z.array(words).min(1).optional(),
    /** Whether each office's own neighbours are asked, in place of one list for all. */
    neighbours: z.boolean().optional(),
    /** `nothing`: the offices are heard, but the lead need not wait for them. */
    needs: z.enum(['approval', 'nothing']).default('approval'),
    /** Whether each office fills in its part of the email to the contacts. */
    template: z.boolean().default(false),
    waitMinutes: minutes.default(20),
  }),
  z.strictObject({
    ...asking,
    kind: z.literal('chain'),
    chain: z.array(z.union([roleId, z.strictObject({ allOf: z.array(roleId).min(2) })])).min(1),
    /** Roles that may say they cannot judge the fuels, which leaves the decision to the lead. */
    mayDefer: z.array(roleId).default([]),
    /** Roles that only stand in: their word gives way to that of anyone else in the chain. */
    standIns: z.array(roleId).optional(),
    /** Whether a silent contact still owes the answer once the next is asked, and so is reminded and phoned. */
    keepAsking: z.boolean().optional(),
  }),
  z.strictObject({ ...asking, kind: z.literal('all-of'), roles: z.array(roleId).min(1) }),
  z.strictObject({
    ...asking,
    kind: z.literal('through-office'),
    office: officeId,
    /** Those whom the office may tell the lead to ask directly. */
    roles: z.array(roleId).default([]),
  }),
  z.strictObject({ ...step, kind: z.literal('notify'), roles: z.array(roleId).min(1) }),
]);

const zoneNames = z.record(
  zoneCode,
  z.union([
    words,
    z.strictObject({
      name: words,
      timeZone: timeZone.optional(),
      part: words.optional(),
      /** The counties that it lies in, where its name does not tell. */
      counties: z.array(words).min(1).optional(),
    }),
  ]),
);

/** Whom the bot writes to, and from which of the mail templates. */
const mailing = z.strictObject({
  to: z.array(roleId).min(1),
  template: z.string().regex(/^[a-z][a-z0-9-]*$/, 'name a template in the mail folder, such as briefing'),
});

const statement = z.strictObject({
  /** What the plan uses in place of a statement. With this set, none can be drafted. */
  instead: words.optional(),
  /** What a statement's weather is compared with. */
  criteria: criteria.optional(),
  /** Whether a contact must have asked for it. */
  onRequest: z.boolean().default(false),
  /** Whether the call to action must be the agency's own. */
  agencyCallToAction: z.boolean().default(false),
  /** `{day}` stands for the weekday. */
  headline: z.strictObject({ today: words, later: words }).optional(),
  /** Sentences that a statement must carry, in an area and between two dates, both included. */
  notices: z.array(z.strictObject({ text: words, in: area.optional(), from: monthDay, until: monthDay })).default([]),
  /** Shown on a draft that makes this many days running. */
  streak: z.strictObject({ days: z.number().int().min(2).max(3), prompt: words }).optional(),
});

export const planSchema = z.strictObject({
  id: slug,
  name: words,
  /** Whether it also covers every zone that no plan lists. */
  elsewhere: z.boolean().optional(),
  /** For its deadlines, and for a zone whose time zone is neither given below nor loaded. */
  timeZone,
  offices: z.record(
    officeId,
    z.strictObject({
      backups: z.array(officeId).default([]),
      /** Offices outside the plan that this one backs up. */
      backsUp: z.array(officeId).optional(),
      zones: zoneNames,
      /** The same as `zones`, when left out. */
      publicZones: zoneNames.optional(),
    }),
  ),
  roles: z.record(roleId, words.max(60)).default({}),
  /** Whether the plan calls its criteria guidelines. */
  guidelines: z.boolean().default(false),
  /** Later entries change earlier ones for their own area. */
  criteria: z.array(criteria),
  /** The roles that may change the criteria for a time. */
  criteriaSetBy: z.array(roleId).default([]),
  /** What the agencies look at, in a sentence or two for the cards. */
  fuelsNote: words.optional(),
  leadHours,
  /** With none, each office decides alone. */
  steps: z.array(steps).default([]),
  deadlines: z
    .strictObject({
      for: z.array(occasion).min(1),
      shifts: z.array(z.strictObject({ name: words, send: clock, decide: clock })).min(1),
      remindMinutes: minutes.default(30),
    })
    .optional(),
  ...wordingKeys,
  statement: statement.prefault({}),
  /** Who gets the early outlook. */
  headsUp: z.array(mailing.extend({ in: area.optional() })).default([]),
  followUps: z
    .array(
      z.strictObject({
        id: slug,
        text: words.max(150),
        /** What it reads after a cancellation. */
        cancelText: words.max(150).optional(),
        for: z.array(occasion).min(1),
        only: significance.optional(),
        in: area.optional(),
        /** The bot does this one itself, where it has the addresses and a mail server. */
        mail: mailing.optional(),
        /** It is ticked off when a product of this kind, such as FWF, arrives with the headline. */
        product: z
          .string()
          .regex(/^[A-Z]{3}$/, 'write three capitals, such as FWF')
          .optional(),
      }),
    )
    .default([]),
  followUpMinutes: minutes.default(20),
  ...serviceKeys,
  ...fuelKeys,
  ...outlookKeys,
});

export type Plan = z.infer<typeof planSchema>;
export type PlanStep = Plan['steps'][number];
export type Occasion = z.infer<typeof occasion>;
export type Criteria = z.infer<typeof criteria>;
export type Limit = z.infer<typeof limit>;
export type GoAhead = z.infer<typeof goAhead>;

export function planJsonSchema(): object {
  return {
    ...z.toJSONSchema(planSchema, { io: 'input', unrepresentable: 'any', reused: 'ref' }),
    title: 'A firewx plan',
  };
}
