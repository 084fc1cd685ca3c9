import { ask, askForm } from '../../commands/ask.js';
import { away, awayForm, back } from '../../commands/away.js';
import { backup, endBackup } from '../../commands/backup.js';
import { call, conferenceForm } from '../../commands/call.js';
import { cancel } from '../../commands/cancel.js';
import { correct } from '../../commands/correct.js';
import { counter } from '../../commands/counter.js';
import { criteria } from '../../commands/criteria.js';
import { extend } from '../../commands/extend.js';
import { headsUpForm, headsup } from '../../commands/headsup.js';
import { help } from '../../commands/help.js';
import { lint, lintForm } from '../../commands/lint.js';
import { log } from '../../commands/log.js';
import { statement } from '../../commands/statement.js';
import { status } from '../../commands/status.js';
import { update } from '../../commands/update.js';
import { upgrade } from '../../commands/upgrade.js';
import { warning } from '../../commands/warning.js';
import { watch } from '../../commands/watch.js';
import type { Context } from '../context.js';
import type { Feature } from '../feature.js';
import { BUTTONS, FORMS } from '../slack/buttons.js';
import type { Db } from '../store/store.js';
import { act } from './desk.js';
import { chaseRequest } from './requests.js';

async function wakeDraft(context: Context, tx: Db, id: string): Promise<void> {
  await act(context, tx, Number(id), { type: 'wake' });
}

/** Drafting, asking and issuing. */
export const coordination: Feature = {
  commands: [
    watch,
    warning,
    statement,
    headsup,
    call,
    lint,
    upgrade,
    extend,
    update,
    cancel,
    correct,
    status,
    log,
    counter,
    backup,
    ask,
    away,
    back,
    criteria,
    help,
  ],
  buttons: BUTTONS,
  forms: { ...FORMS, ask: askForm, away: awayForm, headsUp: headsUpForm, conference: conferenceForm, lint: lintForm },
  timers: { draft: wakeDraft, request: chaseRequest, backup: endBackup },
};
