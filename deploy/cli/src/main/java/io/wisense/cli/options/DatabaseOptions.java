package io.wisense.cli.options;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.embedded.DataFolder;
import io.wisense.history.database.DatabaseAddress;
import io.wisense.history.database.HistoryDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the history is. */
@Internal
public final class DatabaseOptions {
  private static final String DEFAULT_FILE = "wisense-history.db";
  private static final String VARIABLE = "WISENSE_DB_URL";

  @Option(
      names = "--db",
      paramLabel = "URL",
      description =
          "The history: an SQLite file, or postgresql://USER@HOST:PORT/NAME. Default: the variable "
              + VARIABLE
              + ", or "
              + DEFAULT_FILE
              + ".")
  private @Nullable String url;

  @Option(
      names = "--db-password-file",
      paramLabel = "FILE",
      description = "Holds PostgreSQL's password. Default: the variable WISENSE_DB_PASSWORD.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Use the history in this folder of 'wisense run --data'.")
  private @Nullable Path folder;

  /** Whether a flag names it. */
  public boolean isGiven() {
    return url != null || folder != null;
  }

  /** The database, if a flag or the variable names one or the default file is there. */
  public @Nullable HistoryDatabase ifAny() throws IOException {
    return isGiven()
            || SecretReader.read(null, VARIABLE) != null
            || Files.exists(Path.of(DEFAULT_FILE))
        ? database()
        : null;
  }

  /** Checks the options without connecting. */
  public HistoryDatabase database() throws IOException {
    if (url != null && folder != null) {
      throw new UsageException("give either --db or --data");
    }
    if (folder != null) {
      return new HistoryDatabase(DatabaseAddress.ofFile(DataFolder.historyIn(folder)));
    }
    String address =
        url != null ? url : requireNonNullElse(SecretReader.read(null, VARIABLE), DEFAULT_FILE);
    try {
      return new HistoryDatabase(
          DatabaseAddress.parse(address, SecretReader.read(passwordFile, "WISENSE_DB_PASSWORD")));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }
}
