package io.wisense.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates topics with replicas to suit the cluster, and asks for less where a policy says no. */
final class TopicCreation {
  /** Kafka's usual advice: with three copies and two in step, one broker may be lost. */
  private static final int USUAL_REPLICAS = 3;

  /** A user who may create a topic and not see it waits this long. */
  private static final Duration SPREADING = Duration.ofSeconds(5);

  private static final String MIN_IN_STEP = "min.insync.replicas";

  private final Admin admin;
  private final int chosenReplicas;
  private final int replicas;
  private final Consumer<String> warnings;
  private final Set<String> created = new HashSet<>();
  private String refusal = "";

  /** With {@code chosenReplicas} 0, the number follows from the brokers. */
  TopicCreation(Admin admin, int chosenReplicas, int brokers, Consumer<String> warnings) {
    this.admin = admin;
    this.chosenReplicas = chosenReplicas;
    this.warnings = warnings;
    replicas = chosenReplicas > 0 ? chosenReplicas : Math.min(USUAL_REPLICAS, brokers);
  }

  void create(List<NewTopic> topics) throws ExecutionException, InterruptedException {
    List<NewTopic> refused = attempt(topics, this::replicated);
    if (!refused.isEmpty()) {
      warnings.accept(
          "Kafka refuses a topic's settings (%s). Trying without segment.ms, so old records may stay longer."
              .formatted(refusal));
      refused = attempt(refused, topic -> withoutSegmentTime(replicated(topic)));
    }
    if (!refused.isEmpty() && chosenReplicas == 0) {
      warnings.accept(
          "Kafka still refuses (%s). Leaving the replicas to its defaults.".formatted(refusal));
      refused = attempt(refused, TopicCreation::withoutSegmentTime);
    }
    if (!refused.isEmpty()) {
      throw new PolicyViolationException(
          "%s cannot be created (%s). Create the topics yourself; docs/kafka.md lists them."
              .formatted(refused.get(0).name(), refusal));
    }
  }

  /**
   * The controller confirms a topic before the brokers know of it, and a reader would find it
   * missing.
   */
  void awaitKnown() throws ExecutionException, InterruptedException {
    Instant giveUp = Instant.now().plus(SPREADING);
    while (!created.isEmpty()
        && !admin.listTopics().names().get().containsAll(created)
        && Instant.now().isBefore(giveUp)) {
      Thread.sleep(20);
    }
  }

  /** Asks for each topic in the given form, and returns those whose settings were refused. */
  private List<NewTopic> attempt(List<NewTopic> topics, UnaryOperator<NewTopic> form)
      throws ExecutionException, InterruptedException {
    Map<String, KafkaFuture<Void>> outcomes =
        admin.createTopics(topics.stream().map(form).toList()).values();
    List<NewTopic> refused = new ArrayList<>();
    for (NewTopic topic : topics) {
      try {
        requireNonNull(outcomes.get(topic.name())).get();
        created.add(topic.name());
      } catch (ExecutionException e) {
        Throwable cause = requireNonNull(e.getCause());
        // A user with narrow rights does not see the topics of others, which may well exist.
        if (cause instanceof TopicExistsException || cause instanceof TopicAuthorizationException) {
          continue;
        }
        // Kafka's other refusals, such as too many replicas, are subclasses of the second.
        if (!(cause instanceof PolicyViolationException)
            && cause.getClass() != InvalidConfigurationException.class) {
          throw e;
        }
        refusal = String.valueOf(cause.getMessage());
        refused.add(topic);
      }
    }
    return refused;
  }

  private NewTopic replicated(NewTopic topic) {
    Map<String, String> settings = new HashMap<>(topic.configs());
    if (replicas >= USUAL_REPLICAS) {
      settings.put(MIN_IN_STEP, "2");
    }
    return new NewTopic(topic.name(), topic.numPartitions(), (short) replicas).configs(settings);
  }

  private static NewTopic withoutSegmentTime(NewTopic topic) {
    Map<String, String> settings = new HashMap<>(topic.configs());
    settings.remove("segment.ms");
    settings.remove("max.compaction.lag.ms");
    return new NewTopic(topic.name(), topic.numPartitions(), topic.replicationFactor())
        .configs(settings);
  }
}
