import { contacts } from '../../commands/contacts.js';
import { plan } from '../../commands/plan.js';
import type { Feature } from '../feature.js';

export const plans: Feature = { commands: [plan, contacts] };
