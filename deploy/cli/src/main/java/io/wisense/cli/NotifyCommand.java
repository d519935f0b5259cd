package io.wisense.cli;

import static java.util.Objects.requireNonNullElse;

import io.wisense.cli.export.DatedLog;
import io.wisense.cli.export.DeliveryOptions;
import io.wisense.cli.export.DurationWithUnit;
import io.wisense.cli.export.MessageOptions;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.options.SecretReader;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.notify.DeadMansSwitch;
import io.wisense.notify.EscalationSettings;
import io.wisense.notify.Notifier;
import io.wisense.notify.WatchdogSettings;
import io.wisense.notify.Webhook;
import io.wisense.notify.styles.Style;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "notify",
    description = "Post alerts to phones or to a webhook, until they are taken.")
final class NotifyCommand implements Callable<Integer> {
  /** Longer than any shift, after which nobody would know what the alert was about. */
  private static final int MAX_ESCALATE_AFTER_H = 24;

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
      names = "--header-file",
      paramLabel = "FILE",
      description = "Holds headers for a login, such as 'Authorization: Bearer TOKEN'.")
  private @Nullable Path headerFile;

  @Mixin private MessageOptions messages = new MessageOptions();
  @Mixin private DeliveryOptions delivery = new DeliveryOptions();

  @Option(
      names = "--escalate-url",
      paramLabel = "URL",
      description =
          "A second webhook, for alerts that nobody acknowledges. Default: the variable WISENSE_ESCALATE_URL.")
  private @Nullable String escalateUrl;

  @Option(
      names = "--escalate-after",
      paramLabel = "DURATION",
      converter = DurationWithUnit.class,
      description =
          "How long staff have to acknowledge, such as 90s or 5m. Default: "
              + EscalationSettings.DEFAULT_AFTER_S
              + "s.")
  private @Nullable Duration escalateAfter;

  @Option(
      names = "--escalate-secret-file",
      paramLabel = "FILE",
      description =
          "Holds the second webhook's secret. Default: the variable WISENSE_ESCALATE_SECRET, or else the first's secret.")
  private @Nullable Path escalateSecretFile;

  @Option(
      names = "--escalate-header-file",
      paramLabel = "FILE",
      description =
          "Holds the second webhook's headers. Default: the first's, if it is on the same server.")
  private @Nullable Path escalateHeaderFile;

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

  private @Nullable String secret;
  private @Nullable Style style;
  private Map<String, String> headers = Map.of();

  @Override
  public Integer call() throws IOException, InterruptedException {
    var connection = kafka.connection();
    Consumer<String> log = DatedLog.of(spec);
    style = messages.style(log);
    Webhook first = webhook();
    var notifier =
        new Notifier(connection, first, watchdog(), escalation(first), messages.audience(), log);
    try (var ignored = StopSignal.onStop(notifier::stop)) {
      notifier.run(delivery.group(connection, "notify"), delivery.skipOld());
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
    try {
      // Once only, as a file may be a pipe.
      secret = SecretReader.read(secretFile, "WISENSE_WEBHOOK_SECRET");
      if (secret == null && style == null) {
        throw new UsageException(
            "alerts are signed; give a secret with --secret-file or in WISENSE_WEBHOOK_SECRET");
      }
      headers = MessageOptions.headersIn(headerFile);
      return new Webhook(target, secret, delivery.timeout(), style, headers);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  private @Nullable EscalationSettings escalation(Webhook first) throws IOException {
    String target =
        escalateUrl == null ? SecretReader.read(null, "WISENSE_ESCALATE_URL") : escalateUrl;
    if (target == null) {
      if (escalateAfter != null || escalateSecretFile != null || escalateHeaderFile != null) {
        throw new UsageException(
            "name the second webhook with --escalate-url, or in WISENSE_ESCALATE_URL");
      }
      return null;
    }
    Duration after =
        requireNonNullElse(escalateAfter, Duration.ofSeconds(EscalationSettings.DEFAULT_AFTER_S));
    if (after.isZero() || after.compareTo(Duration.ofHours(MAX_ESCALATE_AFTER_H)) > 0) {
      throw new UsageException("--escalate-after must be from 1s to " + MAX_ESCALATE_AFTER_H + "h");
    }
    String own = SecretReader.read(escalateSecretFile, "WISENSE_ESCALATE_SECRET");
    try {
      boolean sameLogin = escalateHeaderFile == null && target.startsWith(first.origin() + "/");
      var second =
          new Webhook(
              target,
              own == null ? secret : own,
              delivery.timeout(),
              style,
              sameLogin ? headers : MessageOptions.headersIn(escalateHeaderFile));
      return new EscalationSettings(second, after);
    } catch (IllegalArgumentException e) {
      throw new UsageException(
          new IllegalArgumentException("for escalation, " + e.getMessage(), e));
    }
  }
}
