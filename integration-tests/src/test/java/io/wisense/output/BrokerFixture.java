package io.wisense.output;

import io.wisense.embedded.EmbeddedKafka;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A broker for the class, and fresh topics for each test. */
abstract class BrokerFixture {
  static EmbeddedKafka broker;
  FakeJob job;

  @BeforeAll
  static void startBroker(@TempDir Path folder) throws IOException {
    broker = EmbeddedKafka.startIn(folder);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  @BeforeEach
  void createTopics() throws IOException {
    job = new FakeJob(broker.servers());
  }

  @AfterEach
  void closeJob() {
    job.close();
  }
}
