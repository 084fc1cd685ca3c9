import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError, messageOf } from './errors.js';

const MEGABYTE = 1024 * 1024;
const CHUNK = 64 * 1024;
const LONGEST_LINE = 16 * MEGABYTE;

const REASONS: Record<string, string> = {
  ENOENT: 'does not exist',
  ENOTDIR: 'does not exist',
  EISDIR: 'is a folder, not a file',
  EACCES: 'cannot be read: permission is denied',
};

/** Windows-1252 from 0x80 to 0x9f. Some versions of Node decode these as Latin-1's control characters. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

function* chunksOf(path: string): Generator<Buffer> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const chunk = Buffer.allocUnsafe(CHUNK);
    for (let count = readSync(file, chunk); count > 0; count = readSync(file, chunk)) {
      yield Buffer.from(chunk.subarray(0, count));
    }
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? `cannot be read (${messageOf(error)})`;
    throw new InputError('unreadable', `${path} ${reason}.`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** Read in pieces, since a pipe has no size to check beforehand. */
export function readBytes(path: string, megabytes: number): Buffer {
  const chunks: Buffer[] = [];
  let size = 0;
  for (const chunk of chunksOf(path)) {
    size += chunk.length;
    if (size > megabytes * MEGABYTE)
      throw new InputError('unreadable', `${path} is larger than ${megabytes} MB, which is too large to read.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** A pipe is never taken for one, since looking would use up its first bytes. */
export function isZip(path: string): boolean {
  try {
    const [first] = statSync(path).isFile() ? chunksOf(path) : [];
    return first?.toString('hex', 0, 4) === '504b0304';
  } catch {
    // Whoever reads the file next says why it cannot be read.
    return false;
  }
}

/** UTF-16 shows in its byte-order mark or, since the text is mostly ASCII, in every other byte being zero. */
function wideEncoding(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 2);
  const sample = bytes.subarray(0, 1024);
  const zerosAt = (side: number): boolean =>
    sample.filter((byte, index) => byte === 0 && index % 2 === side).length > sample.length * 0.4;
  if (mark === 'fffe' || zerosAt(1)) return 'utf-16le';
  return mark === 'feff' || zerosAt(0) ? 'utf-16be' : undefined;
}

function decodeRun(run: string): string {
  const bytes = Buffer.from(run, 'latin1');
  if (isUtf8(bytes)) return bytes.toString();
  return run.replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

const TWICE_ENCODED = new RegExp(`[ÂÃ][\u0080-¿${WINDOWS_1252}]|â[\u0080-¿${WINDOWS_1252}]{2}|ï»¿`, 'g');

/** A spreadsheet program opens UTF-8 as Windows-1252, and then saves `°C` as `Â°C`. This undoes that. */
export function mended(text: string): string {
  return text.replace(TWICE_ENCODED, (run) => {
    const bytes = [...run].map((each) => (each > 'ÿ' ? 0x80 + WINDOWS_1252.indexOf(each) : each.charCodeAt(0)));
    return new TextDecoder().decode(Uint8Array.from(bytes));
  });
}

/** Another code page, read as Windows-1252, gives strings of accents and signs that no word has. */
export function garbledIn(text: string): string | undefined {
  return text.match(new RegExp(`[¡-ÿ${WINDOWS_1252}]{4,}`, 'g'))?.find((run) => new Set(run).size > 3);
}

function decode(bytes: Buffer): string {
  const wide = wideEncoding(bytes);
  return wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes);
}

function decodeNarrow(bytes: Buffer): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    // Run by run, so that one stray byte does not garble the rest of a UTF-8 file.
    return bytes
      .toString('latin1')
      .replace(/^ï»¿/, '')
      .replace(/[\u0080-\u00ff]+/g, decodeRun);
  }
}

/** The wire leaves a few control characters in real products, so only a share of them marks a file as binary. */
function isBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  return (sample.match(/[^\P{Cc}\s]/gu)?.length ?? 0) > 4 + sample.length / 50;
}

function notText(path: string): InputError {
  return new InputError(
    'unreadable',
    `${path} is not a text file. Save it as plain text, or as CSV if it is a spreadsheet.`,
  );
}

/** A text file as people save them: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. */
export function readTextFile(path: string, megabytes = 8): string {
  const text = mended(decode(readBytes(path, megabytes)));
  if (isBinary(text)) throw notText(path);
  if (text.trim() === '') throw new InputError('unreadable', `${path} is empty.`);
  return text;
}

/** Each piece ends on a whole character. */
function* piecesOf(path: string): Generator<string> {
  let wide: InstanceType<typeof TextDecoder> | null | undefined;
  let held: Buffer = Buffer.alloc(0);
  for (const chunk of chunksOf(path)) {
    if (wide === undefined) {
      const encoding = wideEncoding(chunk);
      wide = encoding ? new TextDecoder(encoding) : null;
    }
    if (wide) {
      yield wide.decode(chunk, { stream: true });
      continue;
    }
    const bytes = Buffer.concat([held, chunk]);
    const end = bytes.findLastIndex((byte) => byte < 0x80) + 1 || bytes.length;
    held = bytes.subarray(end);
    yield decodeNarrow(bytes.subarray(0, end));
  }
  yield decodeNarrow(held);
}

/** As `readTextFile`, but a line at a time, so that the file may be of any size. */
export function* readLines(path: string): Generator<string> {
  let rest = '';
  let isEmpty = true;
  for (const piece of piecesOf(path)) {
    if (isEmpty && isBinary(piece)) throw notText(path);
    isEmpty &&= piece.trim() === '';
    // A carriage return at the end of a piece waits for its line feed.
    const lines = mended(rest + piece).split(/\r*\n|\r(?!\r*$)/);
    rest = lines.pop() ?? '';
    if (rest.length > LONGEST_LINE)
      throw new InputError(
        'unreadable',
        `${path} has a line of over ${LONGEST_LINE / MEGABYTE} MB, too large to read.`,
      );
    yield* lines;
  }
  if (isEmpty) throw new InputError('unreadable', `${path} is empty.`);
  yield rest.replace(/\r+$/, '');
}
