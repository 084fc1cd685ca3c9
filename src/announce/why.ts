import { paragraphsOf, splitHeadlines, unwrapped } from '../product/read/prose.js';
import { isIssueLine } from '../product/read/times.js';
import type { Bullet, Product, Segment } from '../product/types.js';

const WEATHER = /\b(?:winds?|humidit(?:y|ies)|rh|thunder\w*|lightning|dry|unstable|instability|heat)\b/i;
/** The attribution, safety text and control lines, which say nothing of the weather. */
const STOCK =
  /^(?:The National Weather Service|This is a special weather|PRECAUTIONARY|A (?:Red Flag|Fire Weather) \w+ means|&&|\* )/i;

function fromBullets(bullets: Bullet[]): string {
  const weather = bullets.filter(({ label }) => WEATHER.test(label) || /^(?:what|weather|conditions)$/i.test(label));
  return weather
    .map(({ label, text }) => {
      const name = /^rh$/i.test(label) ? 'RH' : label.charAt(0).toUpperCase() + label.slice(1).toLowerCase();
      return `${name}: ${text}${/[.!]$/.test(text) ? '' : '.'}`;
    })
    .join(' ');
}

/** `... FOR GUSTY WINDS AND LOW HUMIDITY FOR ZONE 320` gives the part about the weather. */
function fromHeadline({ headlines, vtec }: Segment): string {
  if (vtec.length === 0) return '';
  const reason = headlines
    .flatMap((headline) => headline.split(/ (?:FOR|DUE TO) /i).slice(1))
    .find((part) => WEATHER.test(part));
  return reason ? `${reason.charAt(0).toUpperCase()}${reason.slice(1).toLowerCase()}.` : '';
}

function fromProse({ text }: Segment): string {
  const [, ...paragraphs] = paragraphsOf(text.split('\n').map((line) => (isIssueLine(line) ? '' : line)));
  const prose = paragraphs
    .map((paragraph) => unwrapped(splitHeadlines(paragraph).rest))
    .filter((words) => words !== '' && !STOCK.test(words) && !words.endsWith('-'));
  return prose.find((words) => WEATHER.test(words)) ?? prose[0] ?? '';
}

/** The weather behind a hazard, in the forecaster's own words. Empty when the product gives none. */
export function whyOf({ overview }: Product, segment: Segment, bullets: Bullet[]): string {
  return fromBullets(bullets) || fromHeadline(segment) || overview?.text.split('\n')[0] || fromProse(segment);
}
