import type { Office } from '../product/types.js';
import type { Atlas } from './atlas.js';
import type { Plan } from './schema.js';

export interface Person {
  /** Unique within a role. */
  name: string;
  slack?: string;
  email?: string;
  phone?: string;
  /** Left out, the person answers for all of the role's zones. */
  zones?: string[];
}

export interface OfficeDesk {
  channel: string;
  /** Slack users and user groups. */
  forecasters: string[];
}

/** Who is who, with the plans and offices that go with it. */
export interface Workspace {
  plans: Plan[];
  atlas: Atlas;
  /** Every forecast office in the country. */
  allOffices: ReadonlyMap<string, Office>;
  offices: Record<string, OfficeDesk>;
  contacts: Record<string, Person[]>;
  announce: { channel: string; topics: string[] }[];
  /** False leaves the offices' shared template out of the email. */
  emailTemplate: boolean;
  /** A folder of Liquid files that stand in for the shipped ones. */
  templates?: string;
}
