package io.wisense.homeassistant;

import io.wisense.consumers.OutputListener;
import io.wisense.consumers.OutputReader;
import io.wisense.consumers.Start;
import io.wisense.delivery.NewTopicWait;
import io.wisense.kafka.KafkaAwayException;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.KafkaWait;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.KafkaException;

/** Fills the board from Kafka: with all alerts, to find the open ones, and with new results. */
final class BoardFeed implements OutputListener {
  private static final Duration POLL = Duration.ofMillis(200);

  private final KafkaConnection kafka;
  private final BedBoard board;
  private final Consumer<String> log;
  private volatile boolean informed;

  BoardFeed(KafkaConnection kafka, BedBoard board, Consumer<String> log) {
    this.kafka = kafka;
    this.board = board;
    this.log = log;
  }

  /** Returns soon after {@code stopping} holds. It waits for a Kafka that is away. */
  void run(BooleanSupplier stopping) throws IOException, InterruptedException {
    try (var reader =
        KafkaWait.outwait(() -> connect(stopping), () -> !stopping.getAsBoolean(), log)) {
      reader.drain();
      informed = true;
      while (!stopping.getAsBoolean()) {
        reader.poll(POLL);
      }
    } catch (KafkaAwayException e) {
      log.accept("Stopped before any result was read.");
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
  }

  /** False while the board may hold an alert whose end has not been read yet. For any thread. */
  boolean isInformed() {
    return informed;
  }

  @Override
  public void result(Respiration result, Instant written) {
    board.add(result, Instant.now());
  }

  @Override
  public void alert(Alert alert) {
    board.add(alert);
  }

  @Override
  public void warning(String text) {
    log.accept(text);
  }

  private OutputReader connect(BooleanSupplier stopping) throws IOException {
    NewTopicWait.partitions(kafka, kafka.topics().respiration(), stopping);
    NewTopicWait.partitions(kafka, kafka.topics().alerts(), stopping);
    try {
      return new OutputReader(kafka, Start.END, Start.BEGINNING, this);
    } catch (KafkaException e) {
      throw kafka.explain(e);
    }
  }
}
