package io.wisense.job.options;

import static io.wisense.job.options.Option.duration;
import static io.wisense.job.options.Option.integer;
import static io.wisense.job.options.Option.oneOf;

import io.wisense.alerts.Thresholds;
import io.wisense.kafka.RegistrySettings;
import io.wisense.kafka.TopicSetup;
import io.wisense.schemas.Topics;
import io.wisense.signal.Profile;
import io.wisense.text.DailyHours;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Every option of the job. A test keeps docs/options.md in step with this list. */
public final class Options {
  /** The number of key groups. It is part of every savepoint, so it can never change. */
  public static final int MAX_PARALLELISM = 720;

  public static final Option<Profile> PROFILE =
      new Option<>(
          "profile",
          "default",
          "The method: `default`, or `paper` for the method as published, which never raises"
              + " `BREATHING_STOPPED` and gives rates in empty rooms too.",
          oneOf(Profile.class));

  public static final Option<Integer> PARALLELISM =
      new Option<>(
          "parallelism",
          "0",
          "Parallel tasks, up to 720. 0 leaves it to Flink: `flink run -p`, or 1 when embedded.",
          integer(0, MAX_PARALLELISM));

  public static final Option<String> SERVERS =
      new Option<>(
          "kafka.bootstrap.servers",
          "localhost:9092",
          "Kafka's address; separate several with commas.",
          text -> text);

  public static final Option<Topics> TOPIC_PREFIX =
      new Option<>(
          "topic.prefix",
          Topics.DEFAULT.prefix(),
          "What the topics' names start with.",
          Topics::new);

  public static final Option<Integer> TOPIC_PARTITIONS =
      new Option<>(
          "topic.partitions",
          Integer.toString(TopicSetup.DEFAULT_PARTITIONS),
          "Partitions of the CSI and result topics, if the job has to create them.",
          integer(1, 10_000));

  public static final Option<Integer> TOPIC_REPLICAS =
      new Option<>(
          "topic.replicas",
          "0",
          "Copies of each topic that the job has to create. 0 means one on each broker, up to 3.",
          integer(0, Short.MAX_VALUE));
  public static final Option<Duration> CSI_RETENTION =
      new Option<>(
          "topic.csi-retention",
          TopicSetup.DEFAULT_CSI_RETENTION.toDays() + "d",
          "How long the CSI topic keeps records, if the job has to create it.",
          duration("10min", "3650d"));

  public static final Option<Duration> WAIT_FOR_KAFKA =
      new Option<>(
          "start.wait-for-kafka",
          "0s",
          "How long the cluster jar keeps trying if Kafka is away when it starts. One try takes up to 15 s.",
          duration("0s", "365d"));
  public static final Option<Start> INPUT_START =
      new Option<>(
          "input.start",
          "committed",
          "Where a job without saved state starts: `earliest`, `latest`, or `committed` for where"
              + " the last job stopped, else the earliest.",
          oneOf(Start.class));

  public static final Option<Format> OUTPUT_FORMAT =
      new Option<>(
          "output.format",
          "avro",
          "Encoding of results, alerts and rejects: `avro` or `json`.",
          oneOf(Format.class));

  public static final Option<String> SCHEMA_REGISTRY =
      new Option<>(
          "schema-registry.url",
          "",
          "A schema registry with Confluent's API. Avro output is then in its wire format.",
          Options::registry);

  public static final Option<Delivery> DELIVERY =
      new Option<>(
          "delivery",
          "at-least-once",
          "`at-least-once`, or `exactly-once`, which holds output back until the next checkpoint.",
          oneOf(Delivery.class));

  public static final Option<Duration> CHECKPOINT_INTERVAL =
      new Option<>(
          "checkpoint.interval",
          "10s",
          "Time between checkpoints, from 100ms to 1h.",
          duration("100ms", "1h"));

  public static final Option<Duration> OFFLINE_AFTER =
      new Option<>(
          "device.offline-after",
          "5s",
          "Silence after which a live device is `OFFLINE`, from 3s to 1h.",
          duration("3s", "1h"));

  public static final Option<Duration> FORGET_AFTER =
      new Option<>(
          "device.forget-after",
          "1h",
          "Silence after which what was measured of a device is dropped, from 5s to 30d.",
          duration("5s", "30d"));

  static final Option<Integer> RATE_HIGH =
      threshold(
          "alert.rate-high-bpm",
          Thresholds.DEFAULTS.rateHighBpm(),
          "`RATE_HIGH` at this rate or more.");

  static final Option<Integer> RATE_LOW =
      threshold(
          "alert.rate-low-bpm",
          Thresholds.DEFAULTS.rateLowBpm(),
          "`RATE_LOW` at this rate or less.");

  static final Option<Integer> RATE_HOLD =
      threshold(
          "alert.rate-hold-s",
          Thresholds.DEFAULTS.rateHoldS(),
          "Seconds for which a rate must stay high or low.");

  static final Option<Integer> CHEST_STILL =
      threshold(
          "alert.chest-still-s",
          Thresholds.DEFAULTS.chestStillS(),
          "Seconds without chest movement before `BREATHING_STOPPED`.");

  static final Option<Integer> SIGNAL_POOR_HOLD =
      threshold(
          "alert.signal-poor-hold-s",
          Thresholds.DEFAULTS.signalPoorHoldS(),
          "Seconds of poor signal before `SIGNAL_POOR`.");

  static final Option<Boolean> GROUP_PAUSES =
      new Option<>(
          "alert.group-pauses",
          "true",
          "Whether a `REPEATED_PAUSES` advisory stands in for alerts of pauses that keep ending by themselves.",
          Option.flag());

  static final Option<Optional<Integer>> NOT_BACK =
      new Option<>(
          "alert.not-back-s",
          "",
          "Seconds from the last breath after which somebody who seems to have left is `NOT_BACK`, in every bed; 0 for never."
              + " Without this and the next, an admitted bed has 1800 during the night.",
          optional(integer(0, 86_400)));

  static final Option<Optional<DailyHours>> NOT_BACK_HOURS =
      new Option<>(
          "alert.not-back-hours",
          "",
          "The local hours in which `NOT_BACK` may be raised, such as `22:00-07:00`. Alone, it gives every bed 1800 s.",
          optional(Options::hours));

  static final Option<Boolean> STAYS_IN_BED =
      new Option<>(
          "alert.stays-in-bed",
          "false",
          "Whether people cannot get up, so that nothing counts as an exit.",
          Option.flag());

  public static final Option<ZoneId> TIME_ZONE =
      new Option<>(
          "facility.time-zone",
          "",
          "The facility's time zone, such as `Europe/Berlin`. Without it, that of the machine which starts the job.",
          Options::zone);

  public static final Option<DailyHours> NIGHT_HOURS =
      new Option<>(
          "facility.night-hours", DailyHours.USUAL_NIGHT, "The facility's night.", Options::hours);

  /** In the order of the options page. */
  public static final List<Option<?>> ALL =
      List.of(
          PROFILE,
          PARALLELISM,
          SERVERS,
          TOPIC_PREFIX,
          TOPIC_PARTITIONS,
          TOPIC_REPLICAS,
          CSI_RETENTION,
          WAIT_FOR_KAFKA,
          INPUT_START,
          OUTPUT_FORMAT,
          SCHEMA_REGISTRY,
          DELIVERY,
          CHECKPOINT_INTERVAL,
          OFFLINE_AFTER,
          FORGET_AFTER,
          RATE_HIGH,
          RATE_LOW,
          RATE_HOLD,
          CHEST_STILL,
          SIGNAL_POOR_HOLD,
          GROUP_PAUSES,
          NOT_BACK,
          NOT_BACK_HOURS,
          STAYS_IN_BED,
          TIME_ZONE,
          NIGHT_HOURS);

  private Options() {}

  /** {@link Thresholds} checks the ranges, which depend on one another. */
  private static Option<Integer> threshold(String key, int byDefault, String description) {
    return new Option<>(key, Integer.toString(byDefault), description, integer(1, 3600));
  }

  private static <T> Function<String, Optional<T>> optional(Function<String, T> parser) {
    return text -> text.isEmpty() ? Optional.empty() : Optional.of(parser.apply(text));
  }

  private static String registry(String text) {
    RegistrySettings.parse(text);
    return text;
  }

  private static DailyHours hours(String text) {
    return DailyHours.parse("it", text);
  }

  private static ZoneId zone(String text) {
    try {
      return text.isEmpty() ? ZoneId.systemDefault() : ZoneId.of(text);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException("give a name such as Europe/Berlin", e);
    }
  }

  /** Where reading starts when no checkpoint or savepoint says. */
  public enum Start {
    COMMITTED,
    EARLIEST,
    LATEST
  }

  /** How records on the output topics are encoded. */
  public enum Format {
    AVRO,
    JSON
  }

  /** What a consumer sees after a failure. Neither mode loses a record. */
  public enum Delivery {
    /** Output appears at once. What was written since the last checkpoint is written again. */
    AT_LEAST_ONCE,
    /** Consumers that read committed records see each once, after the next checkpoint. */
    EXACTLY_ONCE
  }
}
