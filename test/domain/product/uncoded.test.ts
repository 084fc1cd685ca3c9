import { expect, test } from 'vitest';
import { readProduct } from '../../../src/domain/product/read/index.js';
import { uncodedHeadlines } from '../../../src/domain/product/read/uncoded.js';
import { MORNING, sent, THURSDAY, WATCH } from '../event/sent.js';

test('a warning that is headlined but not coded is found', () => {
  const headline = '...RED FLAG WARNING IN EFFECT FROM NOON TO 7 PM CDT FRIDAY...';
  const text = sent(['WIZ063', [WATCH.replace('NEW', 'UPG')], headline], ['WIZ064', [THURSDAY], headline]);
  expect(uncodedHeadlines(readProduct(text, MORNING))).toEqual([{ name: 'Red Flag Warning', zones: ['WIZ063'] }]);
});
