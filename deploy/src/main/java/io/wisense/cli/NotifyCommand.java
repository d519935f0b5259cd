package io.wisense.cli;

import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.options.SecretReader;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.notify.DeadMansSwitch;
import io.wisense.notify.Notifier;
import io.wisense.notify.WatchdogSettings;
import io.wisense.notify.Webhook;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "notify", description = "Post alerts to a webhook, signed, until they are taken.")
final class NotifyCommand implements Callable<Integer> {
  private static final int LONGEST_TIMEOUT_S = 120;

  /** Heartbeats come every 2 s, and a shorter time would leave no room for a late one. */
  private static final int SHORTEST_DOWN_AFTER_S = 10;

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Parameters(
      paramLabel = "URL",
      arity = "0..1",
      description = "Where to post. Default: the variable WISENSE_WEBHOOK_URL.")
  private @Nullable String url;

  @Option(
      names = "--secret-file",
      paramLabel = "FILE",
      description = "Holds the signing secret. Default: the variable WISENSE_WEBHOOK_SECRET.")
  private @Nullable Path secretFile;

  @Option(
      names = "--group",
      paramLabel = "NAME",
      description = "Kafka consumer group; give each webhook its own. Default: PREFIX-notify.")
  private @Nullable String group;

  @Option(
      names = "--skip-old",
      description = "A new group starts at the next alert, not the oldest.")
  private boolean skipOld;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for an answer. Default: ${DEFAULT-VALUE}.")
  private int timeoutS = 10;

  @Option(
      names = "--down-after",
      paramLabel = "SECONDS",
      description =
          "Post MONITORING_DOWN once nobody has been watched for this long. Default: ${DEFAULT-VALUE}.")
  private int downAfterS = WatchdogSettings.DEFAULT_DOWN_AFTER_S;

  @Option(
      names = "--ping-url",
      paramLabel = "URL",
      description =
          "A dead man's switch to fetch while all is well. Default: the variable WISENSE_PING_URL.")
  private @Nullable String pingUrl;

  @Option(
      names = "--ping-every",
      paramLabel = "SECONDS",
      description = "How often to fetch it. Default: ${DEFAULT-VALUE}.")
  private int pingEveryS = 20;

  @Override
  public Integer call() throws IOException, InterruptedException {
    var connection = kafka.connection();
    PrintWriter err = spec.commandLine().getErr();
    var notifier =
        new Notifier(
            connection,
            webhook(),
            watchdog(),
            line -> err.println(Instant.now().truncatedTo(ChronoUnit.SECONDS) + " " + line));
    try (var ignored = StopSignal.onStop(notifier::stop)) {
      notifier.run(group == null ? connection.topics().prefix() + "-notify" : group, skipOld);
    }
    return 0;
  }

  private WatchdogSettings watchdog() throws IOException {
    if (downAfterS < SHORTEST_DOWN_AFTER_S || pingEveryS < 1) {
      throw new UsageException(
          "--down-after must be at least "
              + SHORTEST_DOWN_AFTER_S
              + ", and --ping-every at least 1");
    }
    String target = pingUrl == null ? SecretReader.read(null, "WISENSE_PING_URL") : pingUrl;
    try {
      return new WatchdogSettings(
          Duration.ofSeconds(downAfterS),
          target == null ? null : new DeadMansSwitch(target, Duration.ofSeconds(pingEveryS)));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  private Webhook webhook() throws IOException {
    String target = url == null ? SecretReader.read(null, "WISENSE_WEBHOOK_URL") : url;
    if (target == null) {
      throw new UsageException("name the webhook's URL, or put it in WISENSE_WEBHOOK_URL");
    }
    String secret = SecretReader.read(secretFile, "WISENSE_WEBHOOK_SECRET");
    if (secret == null) {
      throw new UsageException(
          "alerts are signed; give a secret with --secret-file or in WISENSE_WEBHOOK_SECRET");
    }
    if (timeoutS < 1 || timeoutS > LONGEST_TIMEOUT_S) {
      throw new UsageException("--timeout must be from 1 to " + LONGEST_TIMEOUT_S);
    }
    try {
      return new Webhook(target, secret, Duration.ofSeconds(timeoutS));
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }
}
