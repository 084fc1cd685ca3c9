import { CompiledQuery, type Dialect, type Driver, PostgresDialect, PostgresDriver } from 'kysely';
import pg from 'pg';

type Connection = Parameters<PostgresDriver['rollbackTransaction']>[0];

/** "firewx" in ASCII. Advisory locks are per database, so two installations on one server do not share it. */
const WRITE_LOCK = 0x666972657778;

/** The server ends the session of a replica that freezes or is cut off while it holds the lock. */
const TAKE_TURN = `select set_config('idle_in_transaction_session_timeout', '15s', true), pg_advisory_xact_lock(${WRITE_LOCK})`;

/** One writer at a time across all replicas, as on SQLite, so that what a transaction has read stays true. */
class OneWriterDriver extends PostgresDriver {
  override async beginTransaction(connection: Connection): Promise<void> {
    // Any stricter level would take its snapshot before the lock is granted, and miss the last writer's work.
    await super.beginTransaction(connection, { isolationLevel: 'read committed' });
    try {
      await connection.executeQuery(CompiledQuery.raw(TAKE_TURN));
    } catch (error) {
      await this.rollbackTransaction(connection).catch(ignore);
      throw error;
    }
  }
}

class OneWriterDialect extends PostgresDialect {
  constructor(private readonly pool: pg.Pool) {
    super({ pool });
  }

  override createDriver(): Driver {
    return new OneWriterDriver({ pool: this.pool });
  }
}

function ignore(): void {}

export function postgresDialect(url: string): Dialect {
  // Times, ids and counts all fit in a number.
  const types = new pg.TypeOverrides();
  types.setTypeParser(pg.types.builtins.INT8, Number);
  const pool = new pg.Pool({
    connectionString: url,
    application_name: 'firewx',
    types,
    max: 5,
    keepAlive: true,
    connectionTimeoutMillis: 10_000,
    query_timeout: 30_000,
  });
  // Unheard, a dropped connection would end the process. The query that it cuts off fails, and the pool opens another.
  pool.on('error', ignore).on('connect', (client) => client.on('error', ignore));
  return new OneWriterDialect(pool);
}
