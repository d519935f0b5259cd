package io.wisense.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.embedded.EmbeddedKafka;
import io.wisense.kafka.KafkaConnection;
import io.wisense.testing.FreePorts;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/**
 * A Kafka of three brokers with stock defaults for topics. The first is also the controller, and
 * the last has a process of its own, so that it can be killed.
 */
final class ThreeBrokers implements AutoCloseable {
  static final int KILLABLE = 3;

  private final Path folder;
  private final String clusterId = Uuid.randomUuid().toString();
  private final int controllerPort = FreePorts.next();
  private final List<String> servers = new ArrayList<>();
  private final List<EmbeddedKafka> embedded = new ArrayList<>();
  private final Program killable;

  ThreeBrokers(Path folder) throws Exception {
    this.folder = folder;
    Path settings = StandaloneCluster.writeProperties(folder, prepare(KILLABLE));
    List<String> command = new ArrayList<>(Program.QUICK_START);
    command.add(0, Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), "kafka.Kafka", "" + settings));
    killable = new Program(folder, Map.of(), command);
    for (int node = 1; node < KILLABLE; node++) {
      embedded.add(new EmbeddedKafka(folder.resolve("broker-" + node), 0, prepare(node)));
      embedded.get(node - 1).start();
    }
    try (var admin = KafkaConnection.to(servers()).admin()) {
      Site.patiently().until(() -> admin.describeCluster().nodes().get().size() == 3);
    }
  }

  String servers() {
    return String.join(",", servers);
  }

  void kill() {
    killable.close();
  }

  @Override
  public void close() {
    kill();
    embedded.get(1).close();
    embedded.get(0).close();
  }

  /** Formats a broker's folder, and returns its settings. */
  private Map<String, String> prepare(int node) throws Exception {
    String logs = folder.resolve("broker-" + node).toString();
    new Formatter()
        .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
        .setNodeId(node)
        .setClusterId(clusterId)
        .setControllerListenerName("CONTROLLER")
        .setMetadataLogDirectory(logs)
        .addDirectory(logs)
        .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
        .run();
    String server = "127.0.0.1:" + FreePorts.next();
    servers.add(server);
    String controller = "127.0.0.1:" + controllerPort;
    Map<String, String> settings = new HashMap<>();
    settings.put("node.id", "" + node);
    settings.put("log.dirs", logs);
    settings.put("process.roles", node == 1 ? "broker,controller" : "broker");
    settings.put(
        "listeners", "CLIENT://" + server + (node == 1 ? ",CONTROLLER://" + controller : ""));
    settings.put("advertised.listeners", "CLIENT://" + server);
    settings.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
    settings.put("inter.broker.listener.name", "CLIENT");
    settings.put("controller.listener.names", "CONTROLLER");
    settings.put("controller.quorum.voters", "1@" + controller);
    settings.put("offsets.topic.replication.factor", "3");
    settings.put("offsets.topic.num.partitions", "1");
    settings.put("controlled.shutdown.enable", "false");
    return settings;
  }
}
