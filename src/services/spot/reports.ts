import { InputError } from '../../errors.js';
import { passedThresholds } from '../../fuels/update.js';
import type { Plan } from '../../plan/schema.js';
import type { Weather } from '../../product/types.js';
import { joined } from '../../slack/blocks.js';
import { choiceField, modal, mustBeClear, textField, typedIn } from '../../slack/forms/inputs.js';
import type { Ref } from '../../slack/refs.js';
import { type Form, type Modal, once, type Values, type Visit } from '../../slack/visit.js';
import type { Block } from '../../store/messages.js';
import { HOUR, type Instant, MINUTE } from '../../time.js';
import type { Hour } from '../../weather/series.js';
import { readWeather, weatherWords } from '../../words/index.js';
import { degreesOf } from '../compass.js';
import { ownSpot } from './buttons.js';
import { timeAt, zoneOf } from './cards.js';
import { tellOffice, tellRequester } from './queue.js';

interface Observed {
  weather: Weather;
  eyeLevel: boolean;
  time: Instant;
}

/** Half the step of the coarsest table. */
const NEAREST = 2 * HOUR;
const HEIGHTS = [
  { value: 'eye', label: 'Eye level' },
  { value: '20ft', label: '20 feet' },
];

export function observationFields(required: boolean): Block[] {
  return [
    ...textField('observed', 'Observation', { required, hint: 'Such as: temp 78 rh 22 wind SW 12 gusts 20.' }),
    ...choiceField('height', 'Wind measured at', HEIGHTS, { required: false }),
    ...textField('age', 'Minutes since it was taken', { hint: 'Leave it empty for just now.' }),
  ];
}

export function observationIn(values: Values, now: Instant): Observed | undefined {
  const typed = typedIn(values, 'observed');
  if (!typed) return undefined;
  const { weather, problems } = readWeather(typed);
  mustBeClear('observed', problems);
  const [height, age = '0'] = [typedIn(values, 'height'), typedIn(values, 'age')];
  if (weather.wind && !height) throw new InputError('height', 'Say at what height the wind was measured.');
  if (!/^\d{1,4}$/.test(age)) throw new InputError('age', 'Give a whole number of minutes, such as 15.');
  return { weather, eyeLevel: height === 'eye', time: now - Number(age) * MINUTE };
}

export function observationText({ weather, eyeLevel }: Observed): string {
  return `${weatherWords(weather)}${weather.wind ? ` (wind at ${eyeLevel ? 'eye level' : '20 feet'})` : ''}`;
}

/** Undefined when there is no forecast for that time, or no plan to judge it by. */
function strayed(
  plan: Plan | undefined,
  hours: readonly Hour[],
  { weather, eyeLevel, time }: Observed,
): string[] | undefined {
  const [hour] = hours.toSorted((a, b) => Math.abs(a.time - time) - Math.abs(b.time - time));
  if (!plan || !hour || Math.abs(hour.time - time) > NEAREST) return undefined;
  const wind = weather.wind?.high;
  // Wind is lighter at eye level than at 20 feet, so it counts only when it is the stronger.
  const sheltered = eyeLevel && (wind ?? 0) < (hour.wind ?? 0);
  return passedThresholds(plan, hour, {
    wind: sheltered ? undefined : wind,
    direction: degreesOf(weather.direction),
    temperature: weather.temperature?.high,
    humidity: weather.humidity?.low,
  });
}

export const observationForm: Form = {
  async open(visit: Visit, { id }: Ref): Promise<Modal> {
    await ownSpot(visit, visit.context.store.read, id);
    return modal('spotObservation', 'Observation', 'Send', { id }, [
      observationFields(true),
      textField('remarks', 'Remarks', {
        long: true,
        hint: 'Showers, smoke, fire behaviour. The office is alerted to read them.',
      }),
    ]);
  },
  submit: (visit: Visit, { id }: Ref, values: Values): Promise<void> =>
    once(visit, async (tx) => {
      const { context, actor } = visit;
      const spot = await ownSpot(visit, tx, id);
      const observed = observationIn(values, context.clock());
      if (!observed) throw new InputError('observed', 'Give the temperature, humidity or wind.');
      const remarks = typedIn(values, 'remarks');
      const passed = strayed(zoneOf(context, spot)?.plan, spot.forecast?.hours ?? [], observed);
      const off = Boolean(passed?.length);
      const verdict = off ? '⚠️ It is past the update thresholds:' : 'It is within the update thresholds.';
      const text = joined([
        `${actor.name} reports from ${spot.name}, ${timeAt(context, spot, observed.time)}: ${observationText(observed)}`,
        remarks,
        passed ? verdict : 'It was not compared with a forecast.',
        ...(passed ?? []),
      ]);
      const alert = off || Boolean(remarks);
      await tellOffice(context, tx, spot, text, alert);
      await tellRequester(
        context,
        tx,
        spot,
        joined([text, `${spot.office} ${alert ? 'has been alerted' : 'has it'}.`]),
        false,
      );
    }),
};

export const feedbackForm: Form = {
  async open(visit: Visit, { id }: Ref): Promise<Modal> {
    await ownSpot(visit, visit.context.store.read, id);
    return modal('spotFeedback', 'Feedback', 'Send', { id }, [
      textField('feedback', 'How did the forecast do?', { required: true, long: true }),
    ]);
  },
  submit: (visit: Visit, { id }: Ref, values: Values): Promise<void> =>
    once(visit, async (tx) => {
      const { context, actor } = visit;
      const spot = await ownSpot(visit, tx, id);
      const feedback = typedIn(values, 'feedback');
      if (!feedback) throw new InputError('feedback', 'Say how the forecast did.');
      const text = `Feedback from ${actor.name} on ${spot.name}: ${feedback}`;
      await tellOffice(context, tx, spot, text);
      await tellRequester(context, tx, spot, joined([text, `${spot.office} has it.`]), false);
    }),
};
