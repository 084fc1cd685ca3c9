import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { CompiledQuery, type DatabaseConnection, type Driver, Kysely, SqliteDialect, SqliteDriver } from 'kysely';
import { InputError, messageOf } from '../errors.js';
import { migrate } from './migrations.js';
import type { Tables } from './tables.js';

export type { Tables };
export type Db = Kysely<Tables>;

export interface Store {
  read: Db;
  /** Inside `work`, use `tx` alone: SQLite has one connection, so `read` or another `transact` would wait for ever. */
  transact<T>(work: (tx: Db) => Promise<T>): Promise<T>;
  /** The listener is called after each of this process's commits, and must not throw. */
  onCommit(listener: () => void): void;
  close(): Promise<void>;
}

const BUSY_TIMEOUT = 10_000;

/** A plain BEGIN takes the write lock late, and then fails at once if another process has written meanwhile. */
class ImmediateDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('begin immediate'));
  }
}

class ImmediateDialect extends SqliteDialect {
  constructor(private readonly database: Database.Database) {
    super({ database });
  }

  override createDriver(): Driver {
    return new ImmediateDriver({ database: this.database });
  }
}

function sqlitePath(url: string): string {
  if (/^postgres(ql)?:/i.test(url)) {
    throw new InputError('store_url', 'This version cannot use PostgreSQL. Set DATABASE_URL to sqlite:PATH.');
  }
  const path = /^sqlite:(?:\/\/)?(.*)$/i.exec(url)?.[1];
  if (!path) throw new InputError('store_url', 'DATABASE_URL must be sqlite:PATH, such as sqlite:firewx.sqlite.');
  return path;
}

function openFile(path: string): Database.Database {
  let database: Database.Database | undefined;
  try {
    // Drafts are not public, so a new folder is for its owner alone.
    if (path !== ':memory:') mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    database = new Database(path, { timeout: BUSY_TIMEOUT });
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.pragma('foreign_keys = ON');
    return database;
  } catch (error) {
    database?.close();
    throw new InputError('store_file', `Cannot open the store ${path} (${messageOf(error)}). Check DATABASE_URL.`);
  }
}

/** Opens `sqlite:PATH` or `sqlite::memory:`, and brings its schema up to date. */
export async function openStore(url: string): Promise<Store> {
  const db = new Kysely<Tables>({ dialect: new ImmediateDialect(openFile(sqlitePath(url))) });
  try {
    await db.transaction().execute(migrate);
  } catch (error) {
    await db.destroy();
    throw error;
  }
  const listeners: (() => void)[] = [];
  return {
    read: db,
    async transact<T>(work: (tx: Db) => Promise<T>): Promise<T> {
      const result = await db.transaction().execute(work);
      for (const listener of listeners) listener();
      return result;
    },
    onCommit(listener: () => void): void {
      listeners.push(listener);
    },
    close: (): Promise<void> => db.destroy(),
  };
}
