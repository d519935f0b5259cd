package io.wisense.history.database;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import java.io.IOException;
import java.sql.SQLException;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

/** The database could not do something, in words for the user. */
@Internal
public final class DatabaseException extends IOException {
  private static final long serialVersionUID = 1;

  private static final String CURE =
      ". If this is the history, start 'wisense history' or 'run --data' again, which mends it. Or move it away, and they make a new one from Kafka";

  private final String sqlState;
  private final boolean damage;

  DatabaseException(DatabaseAddress address, SQLException cause) {
    super(
        address
            + ": "
            + String.valueOf(requireNonNullElse(cause.getNextException(), cause).getMessage())
                .lines()
                .findFirst()
                .orElse("")
            + (isDamage(cause) ? CURE : ""),
        cause);
    damage = isDamage(cause);
    sqlState = requireNonNullElse(cause.getSQLState(), "");
  }

  /** The server does not answer, is starting or stopping, or has no connection to spare. */
  public boolean isOutage() {
    return sqlState.matches("08001|08003|08006|57P0.|53300");
  }

  /** A value is too long or out of range, and will be so at every attempt. */
  public boolean isAboutAValue() {
    return sqlState.matches("(22|54)...");
  }

  /** The file is damaged. */
  public boolean isDamage() {
    return damage;
  }

  private static boolean isDamage(SQLException cause) {
    return cause instanceof SQLiteException
        && (cause.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
            || cause.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code);
  }
}
