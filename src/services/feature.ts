import { calc } from '../../commands/calc.js';
import { forecast } from '../../commands/forecast.js';
import { request, supportForm } from '../../commands/request.js';
import { queueBlocks, spot } from '../../commands/spot.js';
import { station } from '../../commands/station.js';
import type { Context } from '../context.js';
import { arranged } from '../desk/arranged.js';
import type { Feature } from '../feature.js';
import { kindOf } from '../product/read/heading.js';
import type { Product } from '../product/types.js';
import type { Visit } from '../slack/visit.js';
import type { Block } from '../store/messages.js';
import type { Db } from '../store/store.js';
import { tickFollowUps } from './follow-ups.js';
import { checkDeadline, checkHeadlines, watchDeadlines } from './planning.js';
import { closeForm, SPOT_BUTTONS } from './spot/buttons.js';
import { takeSpotForecast, takeSpotRequest } from './spot/feed.js';
import { spotForm } from './spot/form.js';
import { chaseSpot } from './spot/queue.js';
import { hearSpotReply } from './spot/replies.js';
import { feedbackForm, observationForm, writeForm } from './spot/reports.js';
import { checkStationLines } from './station-check.js';

/** By kind of product: the work that may post something. */
const ON_ARRIVAL: Record<string, (context: Context, tx: Db, product: Product) => Promise<void>> = {
  STQ: takeSpotRequest,
  FWS: takeSpotForecast,
  FWF: checkHeadlines,
  FWM: checkStationLines,
};

async function onProduct(context: Context, tx: Db, product: Product, _source: string, quiet: boolean): Promise<void> {
  const kind = kindOf(product);
  // The deadlines are watched only from an office's first forecast on, so that a bot with no feed stays quiet.
  if (kind === 'FWF') await watchDeadlines(context, tx, product.office);
  await tickFollowUps(context, tx, product.office);
  if (!quiet) await ON_ARRIVAL[kind]?.(await arranged(context, tx), tx, product);
}

async function status(visit: Visit): Promise<Block[]> {
  return (await Promise.all(visit.actor.offices.map((office) => queueBlocks(visit, office)))).flat();
}

/** Spot and planning forecasts, stations, calculators and requests for support. */
export const services: Feature = {
  commands: [forecast, station, calc, spot, request],
  buttons: SPOT_BUTTONS,
  forms: {
    spot: spotForm,
    spotClose: closeForm,
    spotObservation: observationForm,
    spotFeedback: feedbackForm,
    spotWrite: writeForm,
    support: supportForm,
  },
  timers: { spot: chaseSpot, 'forecast-due': checkDeadline },
  replies: { spot: hearSpotReply },
  onProduct,
  status,
};
