package io.wisense.output;

import io.wisense.SharedBroker;
import java.io.IOException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Fresh topics on the shared broker for each test. */
abstract class BrokerFixture {
  FakeJob job;

  @BeforeEach
  void createTopics() throws IOException {
    job = new FakeJob(SharedBroker.servers());
  }

  @AfterEach
  void closeJob() {
    job.close();
  }
}
