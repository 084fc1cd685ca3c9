// Takes the place of the network, and gets between the bot and its store. The bot's own clients run unchanged above it.
import { request } from 'node:http';
import Database from 'better-sqlite3';
import { createTransport } from 'nodemailer';

export interface Letter {
  to: string[];
  subject: string;
  text: string;
  messageId: string;
}

export interface Reply {
  status: number;
  body: string;
  headers?: Record<string, string>;
}

export interface Ends {
  /** Gets every request that the process makes. Throwing is a dropped connection. */
  http(url: URL, init: RequestInit): Promise<Reply> | Reply;
  mail(letter: Letter): void;
  /** Milliseconds, for what the bot times without its clock, such as how fast a person types. */
  uptime(): number;
  /** The SQLite code with which a statement fails, if it does. */
  storeFault(isWrite: boolean): string | undefined;
}

/** A timer of this many milliseconds or more is a limit on slow work, or a retry. */
const LONG = 2000;
const STRETCH = 20;

/** Asks the bot's own web server, on loopback. A kept connection could time out by the real clock just as it was used. */
export function askBot(port: number, path: string, { method, headers, body }: RequestInit): Promise<Reply> {
  return new Promise((resolve, reject) => {
    const options = { host: '127.0.0.1', port, path, method, agent: false, headers: headers as Record<string, string> };
    request(options, (response) => {
      const chunks: Buffer[] = [];
      response.on('data', (chunk: Buffer) => chunks.push(chunk));
      response.on('end', () =>
        resolve({
          status: response.statusCode ?? 0,
          body: Buffer.concat(chunks).toString(),
          headers: { 'content-type': response.headers['content-type'] ?? '' },
        }),
      );
    })
      .on('error', reject)
      .end(body);
  });
}

/** A real Response sets up a stream, which costs more than the call that it answers. */
function responseOf({ status, body, headers = {} }: Reply): Partial<Response> {
  return {
    status,
    ok: status < 300,
    statusText: '',
    headers: new Headers(headers),
    text: async (): Promise<string> => body,
  };
}

/** Gives the function that puts everything back. */
export function connect(ends: Ends): () => void {
  const undo: (() => unknown)[] = [];
  function replace<T extends object, K extends keyof T>(owner: T, name: K, by: (real: T[K]) => unknown): void {
    const real = owner[name];
    owner[name] = by(real) as T[K];
    undo.push(() => Object.assign(owner, { [name]: real }));
  }

  replace(globalThis, 'fetch', () => async (url: string, init: RequestInit = {}) => {
    return responseOf(await ends.http(new URL(url), init));
  });
  replace(performance, 'now', () => ends.uptime);
  // A busy machine must not pass for a slow bot, and no timer may fire into a later season.
  replace(globalThis, 'setTimeout', (real) => (work: () => void, delay = 0, ...values: []) => {
    if (delay < LONG) return real(work, delay, ...values);
    const timer = real(work, Math.min(delay * STRETCH, 2 ** 31 - 1), ...values);
    undo.push(() => clearTimeout(timer));
    return timer;
  });
  const mailer = Object.getPrototypeOf(createTransport({ jsonTransport: true }));
  replace(mailer, 'sendMail', () => async (letter: Letter) => ends.mail(letter));

  const scratch = new Database(':memory:');
  const statements: Database.Statement = Object.getPrototypeOf(scratch.prepare('select 1'));
  scratch.close();
  for (const name of ['all', 'run'] as const) {
    replace(
      statements,
      name,
      (real) =>
        function (this: Database.Statement, ...values: unknown[]): unknown {
          const code = /^(rollback|release|savepoint)/.test(this.source) ? undefined : ends.storeFault(!this.readonly);
          if (code) throw new Database.SqliteError('a simulated fault', code);
          return Reflect.apply(real, this, values);
        },
    );
  }
  return (): void => {
    for (const step of undo) step();
  };
}
