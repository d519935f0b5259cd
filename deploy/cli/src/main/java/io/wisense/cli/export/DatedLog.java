package io.wisense.cli.export;

import io.wisense.Internal;
import java.io.PrintWriter;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Consumer;
import picocli.CommandLine.Model.CommandSpec;

/** The log of a command that delivers for months. */
@Internal
public final class DatedLog {
  private DatedLog() {}

  /** Writes each line to the command's standard error, after the time in UTC. */
  public static Consumer<String> of(CommandSpec spec) {
    PrintWriter err = spec.commandLine().getErr();
    return line -> err.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line);
  }
}
