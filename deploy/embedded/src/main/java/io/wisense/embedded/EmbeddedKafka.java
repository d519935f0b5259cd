package io.wisense.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.jspecify.annotations.Nullable;

/** A one-node KRaft broker on loopback. It can be stopped and started again with its data. */
public final class EmbeddedKafka implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final Path folder;
  private final int port;
  private final Map<String, String> overrides;
  private @Nullable KafkaRaftServer server;

  /**
   * A broker that is not yet running.
   *
   * @param port where clients connect, or 0 for any free port
   * @param overrides broker properties; the clients' listener is named CLIENT
   * @throws IOException if the port is taken
   */
  public EmbeddedKafka(Path folder, int port, Map<String, String> overrides) throws IOException {
    this.folder = folder.toAbsolutePath();
    this.port = port == 0 ? Ports.unclaimed() : Ports.free(port, "Kafka");
    this.overrides = Map.copyOf(overrides);
  }

  /** A running broker on a free port, without topics. */
  public static EmbeddedKafka startIn(Path folder) throws IOException {
    var kafka = new EmbeddedKafka(folder, 0, Map.of());
    kafka.start();
    return kafka;
  }

  /** The broker's {@code HOST:PORT}, known before it starts. */
  public String servers() {
    return HOST + ":" + port;
  }

  /** A connection to the default topics. */
  public KafkaConnection connection() {
    return KafkaConnection.to(servers());
  }

  /** Starts the broker unless it runs, and returns once it accepts clients. */
  public synchronized void start() throws IOException {
    if (server != null) {
      return;
    }
    try {
      if (!Files.exists(folder.resolve("meta.properties"))) {
        format();
      }
      server = new KafkaRaftServer(KafkaConfig.fromProps(properties(), false), Time.SYSTEM);
      server.startup();
    } catch (Exception e) {
      stop();
      throw new IOException("the Kafka broker in " + folder + " did not start: " + e, e);
    }
  }

  /** Stops the broker if it runs. Its folder stays. */
  public synchronized void stop() {
    if (server != null) {
      server.shutdown();
      server.awaitShutdown();
      server = null;
    }
  }

  @Override
  public void close() {
    stop();
  }

  private void format() throws Exception {
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(1)
        .setClusterId(Uuid.randomUuid().toString())
        .setControllerListenerName("CONTROLLER")
        .setMetadataLogDirectory(folder.toString())
        .addDirectory(folder.toString())
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .run();
  }

  private Properties properties() throws IOException {
    String controller = HOST + ":" + Ports.unclaimed();
    var properties = new Properties();
    properties.put("process.roles", "broker,controller");
    properties.put("node.id", "1");
    properties.put("log.dirs", folder.toString());
    properties.put("listeners", "CLIENT://" + servers() + ",CONTROLLER://" + controller);
    properties.put("advertised.listeners", "CLIENT://" + servers());
    properties.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
    properties.put("inter.broker.listener.name", "CLIENT");
    properties.put("controller.listener.names", "CONTROLLER");
    properties.put("controller.quorum.voters", "1@" + controller);
    properties.put("offsets.topic.replication.factor", "1");
    properties.put("offsets.topic.num.partitions", "1");
    properties.put("transaction.state.log.replication.factor", "1");
    properties.put("transaction.state.log.min.isr", "1");
    properties.put("transaction.state.log.num.partitions", "1");
    properties.put("group.initial.rebalance.delay.ms", "0");
    properties.put("log.cleaner.dedupe.buffer.size", "2097152");
    // The broker serves clients only after a few heartbeats to its controller.
    properties.put("broker.heartbeat.interval.ms", "250");
    // Empty records on the metadata log show followers that it lives, and there are none.
    properties.put("metadata.max.idle.interval.ms", "0");
    properties.putAll(overrides);
    return properties;
  }
}
