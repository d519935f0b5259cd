package io.wisense;

import io.wisense.embedded.EmbeddedKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** One broker for all tests that do not stop it. Each test keeps to topics of its own. */
public final class SharedBroker {
  private static EmbeddedKafka kafka;

  private SharedBroker() {}

  /** The broker's address. It starts on first use, and ends with the process. */
  public static synchronized String servers() throws IOException {
    if (kafka == null) {
      kafka = EmbeddedKafka.startIn(Files.createTempDirectory(Path.of("target"), "broker-"));
    }
    return kafka.servers();
  }
}
