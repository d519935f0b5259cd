package io.wisense.kafka;

import io.wisense.Internal;
import io.wisense.schemas.Topics;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.slf4j.LoggerFactory;

/** Creates an installation's topics, so that no broker auto-creates them with wrong settings. */
public final class TopicSetup {
  /** Partitions of the CSI and result topics, unless the user says otherwise. */
  public static final int DEFAULT_PARTITIONS = 12;

  /** How long CSI is kept, unless the user says otherwise. */
  public static final Duration DEFAULT_CSI_RETENTION = Duration.ofDays(1);

  private TopicSetup() {}

  /** Creates the topics that are missing, and keeps CSI for the default time. */
  public static void createMissing(KafkaConnection kafka, int partitions) throws IOException {
    createMissing(kafka, partitions, DEFAULT_CSI_RETENTION);
  }

  /**
   * Creates the topics that are missing, with up to three replicas. Existing topics are left as
   * they are, and so are those that this user may not create.
   *
   * @throws IOException if Kafka does not answer in 15 s or refuses the login
   */
  public static void createMissing(KafkaConnection kafka, int partitions, Duration csiRetention)
      throws IOException {
    createMissing(
        kafka,
        new TopicPlan(partitions, csiRetention, 0),
        LoggerFactory.getLogger(TopicSetup.class)::warn);
  }

  /** The same by a plan. {@code warnings} hears of topics that are less than they should be. */
  @Internal
  public static void createMissing(KafkaConnection kafka, TopicPlan plan, Consumer<String> warnings)
      throws IOException {
    try (Admin admin = kafka.admin()) {
      Set<String> existing = admin.listTopics().names().get();
      int brokers = admin.describeCluster().nodes().get().size();
      List<NewTopic> missing =
          wanted(kafka.topics(), plan.partitions(), plan.csiRetention()).stream()
              .filter(topic -> !existing.contains(topic.name()))
              .toList();
      var creation = new TopicCreation(admin, plan.replicas(), brokers, warnings);
      creation.create(missing);
      creation.awaitKnown();
      if (brokers > 1 && plan.replicas() != 1) {
        warnOfSingleCopies(
            admin, kafka.topics().all().stream().filter(existing::contains).toList(), warnings);
      }
    } catch (ExecutionException | KafkaException e) {
      throw kafka.explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while creating topics");
    }
  }

  private static void warnOfSingleCopies(Admin admin, List<String> names, Consumer<String> warnings)
      throws ExecutionException, InterruptedException {
    List<String> single =
        admin.describeTopics(names).allTopicNames().get().values().stream()
            .filter(topic -> topic.partitions().stream().anyMatch(p -> p.replicas().size() == 1))
            .map(TopicDescription::name)
            .sorted()
            .toList();
    if (!single.isEmpty()) {
      warnings.accept(
          "These topics have one replica, so the loss of one broker stops monitoring: %s. Add replicas with kafka-reassign-partitions.sh."
              .formatted(String.join(", ", single)));
    }
  }

  private static List<NewTopic> wanted(Topics topics, int partitions, Duration csiRetention) {
    // By its own time, a record from a clock that is over an hour ahead would be refused.
    Map<String, String> compacted =
        Map.of("cleanup.policy", "compact", "message.timestamp.type", "LogAppendTime");
    return List.of(
        topic(topics.csi(), partitions, keptFor(csiRetention)),
        topic(topics.respiration(), partitions, keptFor(Duration.ofDays(7))),
        topic(topics.alerts(), 1, keptFor(Duration.ofDays(30))),
        topic(topics.advisories(), 1, keptFor(Duration.ofDays(30))),
        topic(topics.minutes(), 1, keptFor(Duration.ofDays(30))),
        topic(topics.stays(), 1, erasable(compacted, "compact")),
        topic(topics.beds(), 1, compacted),
        // An acknowledgement must outlast its alert, which can stay a quarter longer than asked.
        topic(topics.actions(), 1, erasable(keptFor(Duration.ofDays(40)), "compact,delete")),
        topic(topics.rejected(), 1, keptFor(Duration.ofDays(7))),
        topic(topics.heartbeats(), 1, keptFor(Duration.ofDays(7))),
        topic(topics.settings(), 1, compacted),
        topic(topics.schemas(), 1, compacted));
  }

  /** Retention follows the broker's clock, so that no writer's clock shortens or stretches it. */
  private static Map<String, String> keptFor(Duration retention) {
    return Map.of(
        "retention.ms", Long.toString(retention.toMillis()),
        "segment.ms", Long.toString(retention.toMillis() / 4),
        "message.timestamp.type", "LogAppendTime");
  }

  /** A tombstone takes a person's data off such a topic, and compaction does not put that off. */
  private static Map<String, String> erasable(Map<String, String> settings, String policy) {
    var all = new HashMap<>(settings);
    all.put("cleanup.policy", policy);
    all.put("max.compaction.lag.ms", Long.toString(Duration.ofDays(1).toMillis()));
    return all;
  }

  private static NewTopic topic(String name, int partitions, Map<String, String> settings) {
    return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(settings);
  }
}
