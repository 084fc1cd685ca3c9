import type { Office } from '../product/types.js';
import type { Instant } from '../time.js';
import type { Atlas } from './atlas.js';
import type { Criteria, Plan } from './schema.js';

export interface Person {
  /** Unique within a role. */
  name: string;
  slack?: string;
  email?: string;
  phone?: string;
  /** Left out, the person answers for all of the role's zones. */
  zones?: string[];
  /** They have said that they are away until then. */
  away?: Instant;
}

export interface OfficeDesk {
  channel: string;
  /** Slack users and user groups. */
  forecasters: string[];
  /** The backup office that is acting for this one, and whose channel and forecasters these then are. */
  standIn?: string;
}

/** A contact's change to a plan's criteria, for a time. */
export interface CriteriaChange {
  /** The plan's id. */
  subject: string;
  /** Empty for all of the plan's zones. */
  zones: string[];
  criteria: Criteria;
  by: string;
  until: Instant;
}

/** Who is who, with the plans and offices that go with it. */
export interface Workspace {
  plans: Plan[];
  atlas: Atlas;
  /** Every forecast office in the country. */
  allOffices: ReadonlyMap<string, Office>;
  offices: Record<string, OfficeDesk>;
  contacts: Record<string, Person[]>;
  announce: { channel: string; topics: string[]; managers?: string[] }[];
  /** Who may change any channel's subscriptions, besides forecasters. */
  managers?: string[];
  /** False leaves the offices' shared template out of the email. */
  emailTemplate: boolean;
  /** A folder of Liquid files that stand in for the shipped ones. */
  templates?: string;
  criteriaChanges?: CriteriaChange[];
  /** The workspace as its file has it, when this one has people's arrangements on top. */
  listed?: Workspace;
}
