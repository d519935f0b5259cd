package io.wisense.cli.options;

import io.wisense.formats.Mac;
import io.wisense.formats.columns.ColumnHints;
import io.wisense.sources.SourceOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that files and live sources share. */
final class ReadingOptions {
  @Option(
      names = "--transmitter",
      paramLabel = "MAC",
      description =
          "Follow only this transmitter, in formats that name it. Default: the one with the most packets.")
  private @Nullable String transmitter;

  @Option(
      names = "--realtime",
      description = "Replay files at the pace at which they were captured.")
  private boolean realtime;

  @Option(
      names = "--time-column",
      paramLabel = "COLUMN",
      description =
          "In a script's own columns, the time's name or number from 1. Default: inferred.")
  private String timeColumn = "";

  @Option(
      names = "--time-unit",
      paramLabel = "s|ms|us|ns",
      description = "The unit of that time. Default: inferred.")
  private String timeUnit = "";

  @Option(
      names = "--values-column",
      paramLabel = "COLUMN",
      description =
          "In a script's own columns, the name or number of the one where the CSI values begin. Default: inferred.")
  private String valuesColumn = "";

  @Option(
      names = "--packet-rate",
      paramLabel = "PER_SECOND",
      description = "How many lines make a second, for a script's own columns that have no time.")
  private @Nullable String packetRate;

  /**
   * The given options with these added. Throws {@link IllegalArgumentException} for a bad value.
   */
  SourceOptions addedTo(SourceOptions options) {
    double packetsPerS = packetRate == null ? 0 : ColumnHints.parseRate(packetRate);
    return options
        .reading(transmitter == null ? Mac.NONE : Mac.parse(transmitter), realtime)
        .with(new ColumnHints(timeColumn, timeUnit, valuesColumn, packetsPerS));
  }
}
