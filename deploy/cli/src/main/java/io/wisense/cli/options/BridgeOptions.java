package io.wisense.cli.options;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.bridge.BridgeSettings;
import io.wisense.bridge.delivery.SpoolSettings;
import io.wisense.bridge.recording.RecordingLimits;
import io.wisense.cli.process.UsageException;
import io.wisense.cli.session.FacilityInput;
import io.wisense.formats.Mac;
import io.wisense.job.options.JobOptions;
import io.wisense.sources.MqttAccess;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that run a bridge. */
@Internal
public final class BridgeOptions {
  private static final String PASSWORD_VARIABLE = "WISENSE_MQTT_PASSWORD";

  /** Seven hours of one board, and little enough for a small computer's memory card. */
  private static final int DEFAULT_SPOOL_MB = 1024;

  @Parameters(
      paramLabel = "[NAME=]SOURCE",
      arity = "0..*",
      description =
          "A file, - for standard input, serial:PORT, tcp://HOST:PORT, espectre://HOST, udp://HOST:PORT or mqtt[s]://HOST:PORT/TOPIC. NAME names its device.")
  private List<String> arguments = new ArrayList<>();

  @Option(
      names = {"--facility", "--sources"},
      paramLabel = "FILE",
      description =
          "A YAML file of wards, rooms, beds, receivers and sources. A change to it takes effect at once.")
  private @Nullable Path file;

  @Mixin private ReadingOptions reading = new ReadingOptions();
  @Mixin private ReduceOption reduce = new ReduceOption();

  @Option(
      names = "--baud",
      paramLabel = "RATE",
      description = "The speed of serial ports. Default: ${DEFAULT-VALUE}.")
  private int baud = SourceOptions.DEFAULT_BAUD;

  @Option(
      names = "--allow",
      paramLabel = "ADDRESS",
      split = ",",
      description = "Take UDP only from these IP addresses or networks (10.0.4.0/24).")
  private List<String> allowed = new ArrayList<>();

  @Option(
      names = "--mqtt-username",
      paramLabel = "USER",
      description =
          "The MQTT login. Its password comes from the file below, or from "
              + PASSWORD_VARIABLE
              + ".")
  private String username = "";

  @Option(
      names = "--mqtt-password-file",
      paramLabel = "FILE",
      description = "A file whose first line is the MQTT password.")
  private @Nullable Path passwordFile;

  @Option(
      names = "--mqtt-ca",
      paramLabel = "FILE",
      description = "PEM certificates to trust for mqtts://. Default: Java's own.")
  private String caFile = "";

  @Option(
      names = "--record",
      paramLabel = "DIR",
      description = "Also append each live device's data to DIR/DEVICE.wisense, for replay.")
  private @Nullable Path recordFolder;

  @Option(
      names = "--record-max-mb",
      paramLabel = "MB",
      description =
          "Delete the oldest of the recordings to keep them all within this size. Default: keep all.")
  private @Nullable Integer recordMaxMb;

  @Option(
      names = "--record-max-hours",
      paramLabel = "HOURS",
      description = "Delete what was recorded longer ago than this. Default: keep all.")
  private @Nullable Integer recordMaxHours;

  @Option(
      names = "--buffer-mb",
      paramLabel = "MB",
      description =
          "Live data to hold while Kafka is away. Default: a third of the heap, up to 1024.")
  private @Nullable Integer bufferMb;

  @Option(
      names = "--spool",
      paramLabel = "DIR",
      description = "Hold that data in this folder instead, where it survives a kill.")
  private @Nullable Path spoolFolder;

  @Option(
      names = "--spool-mb",
      paramLabel = "MB",
      description = "The most that the spool may hold. Default: " + DEFAULT_SPOOL_MB + ".")
  private @Nullable Integer spoolMb;

  @Option(
      names = "--max-devices",
      paramLabel = "N",
      description = "Refuse new senders past this many devices. Default: ${DEFAULT-VALUE}.")
  private int mostDevices = BridgeSettings.DEFAULT_MOST_DEVICES;

  @Option(
      names = "--metrics",
      paramLabel = "[HOST:]PORT",
      description = "Serve the bridge's counters to Prometheus. HOST defaults to 127.0.0.1.")
  private @Nullable String metrics;

  /** The sources from the arguments and the file, checked but not opened. */
  public FacilityInput input(Consumer<String> notes) {
    try {
      SourceOptions options = options().with(reduce.reduction());
      List<SourceSpec> specs =
          TruthFileFilter.captures(arguments, notes).stream()
              .map(argument -> SourceSpec.parse(argument, options))
              .toList();
      var input = new FacilityInput(specs, file, options, settings());
      if (recordFolder != null && input.specs().stream().allMatch(SourceSpec::isFile)) {
        throw new UsageException(
            "--record needs a live source: serial, TCP, ESPectre, UDP or MQTT.");
      }
      return input;
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  /** Refuses a job in this process that cannot use what the bridge would send. */
  public void checkFits(JobOptions job) {
    reduce.checkFits(job);
  }

  private BridgeSettings settings() {
    try {
      long bufferBytes =
          bufferMb == null ? BridgeSettings.DEFAULTS.bufferBytes() : (long) bufferMb << 20;
      return new BridgeSettings(
          bufferBytes,
          mostDevices,
          recordFolder,
          metrics == null ? null : address(metrics),
          recordingLimits(),
          spool());
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  private @Nullable SpoolSettings spool() {
    if (spoolMb != null && (spoolFolder == null || spoolMb < 1)) {
      throw new UsageException("--spool-mb must be at least 1, and needs --spool DIR.");
    }
    return spoolFolder == null
        ? null
        : new SpoolSettings(
            spoolFolder, (long) requireNonNullElse(spoolMb, DEFAULT_SPOOL_MB) << 20);
  }

  private RecordingLimits recordingLimits() {
    if (recordFolder == null && (recordMaxMb != null || recordMaxHours != null)) {
      throw new UsageException("--record-max-mb and --record-max-hours need --record DIR.");
    }
    if (requireNonNullElse(recordMaxMb, 1) < 1 || requireNonNullElse(recordMaxHours, 1) < 1) {
      throw new UsageException("--record-max-mb and --record-max-hours must be at least 1.");
    }
    return new RecordingLimits(
        (long) requireNonNullElse(recordMaxMb, 0) << 20,
        Duration.ofHours(requireNonNullElse(recordMaxHours, 0)));
  }

  private SourceOptions options() {
    String password =
        passwordFile == null
            ? requireNonNullElse(System.getenv(PASSWORD_VARIABLE), "")
            : MqttAccess.passwordIn(passwordFile);
    return reading.addedTo(
        new SourceOptions(
            baud, Mac.NONE, false, allowed, Map.of(), new MqttAccess(username, password, caFile)));
  }

  private static InetSocketAddress address(String text) {
    Matcher parts = Pattern.compile("(?:(.+):)?([1-9]\\d{0,4})").matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new UsageException(
          "--metrics takes a port, as in 9464, or an address, as in 0.0.0.0:9464.");
    }
    return InetSocketAddress.createUnresolved(
        requireNonNullElse(parts.group(1), "127.0.0.1"), Integer.parseInt(parts.group(2)));
  }
}
