package io.wisense.cli.options;

import io.wisense.formats.Mac;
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

  /** The given options with these added. Throws {@link IllegalArgumentException} for a bad MAC. */
  SourceOptions addedTo(SourceOptions options) {
    return options.reading(transmitter == null ? Mac.NONE : Mac.parse(transmitter), realtime);
  }
}
