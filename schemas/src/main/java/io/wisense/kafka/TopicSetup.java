package io.wisense.kafka;

import io.wisense.schemas.Topics;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;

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
   * Creates the topics that are missing, with the broker's default replication. Existing topics are
   * left as they are, and so are those that this user may not create.
   *
   * @throws IOException if Kafka does not answer in 15 s or refuses the login
   */
  public static void createMissing(KafkaConnection kafka, int partitions, Duration csiRetention)
      throws IOException {
    try (Admin admin = kafka.admin()) {
      Set<String> existing = admin.listTopics().names().get();
      List<NewTopic> missing =
          wanted(kafka.topics(), partitions, csiRetention).stream()
              .filter(topic -> !existing.contains(topic.name()))
              .toList();
      for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
        await(creation);
      }
    } catch (ExecutionException | KafkaException e) {
      throw kafka.explain(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while creating topics");
    }
  }

  private static void await(KafkaFuture<Void> creation)
      throws ExecutionException, InterruptedException {
    try {
      creation.get();
    } catch (ExecutionException e) {
      // A user with narrow rights does not see the topics of others, which may well exist.
      if (!(e.getCause() instanceof TopicExistsException
          || e.getCause() instanceof TopicAuthorizationException)) {
        throw e;
      }
    }
  }

  private static List<NewTopic> wanted(Topics topics, int partitions, Duration csiRetention) {
    Map<String, String> compacted = Map.of("cleanup.policy", "compact");
    return List.of(
        topic(topics.csi(), partitions, keptFor(csiRetention)),
        topic(topics.respiration(), partitions, keptFor(Duration.ofDays(7))),
        topic(topics.alerts(), 1, keptFor(Duration.ofDays(30))),
        topic(topics.advisories(), 1, keptFor(Duration.ofDays(30))),
        topic(topics.rejected(), 1, keptFor(Duration.ofDays(7))),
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

  private static NewTopic topic(String name, int partitions, Map<String, String> settings) {
    return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(settings);
  }
}
