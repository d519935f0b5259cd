package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.moquette.broker.Server;
import io.moquette.broker.config.MemoryConfig;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicInteger;

/** A real broker on loopback, with one user, and TLS under a certificate made for it. */
final class MqttBroker {
  static final String USER = "ward";
  static final String PASSWORD = "s3cr@t-word";

  final int port = FreePorts.next();
  private final Properties settings = new Properties();
  private final Path folder;
  final AtomicInteger logins = new AtomicInteger();
  volatile boolean revoked;
  private Server server;

  MqttBroker(Path folder) throws IOException {
    this.folder = folder;
    settings.putAll(
        Map.of(
            "host",
            "127.0.0.1",
            "port",
            "" + port,
            "allow_anonymous",
            "false",
            "persistence_enabled",
            "false",
            "telemetry_enabled",
            "false",
            "data_path",
            folder.toString(),
            "netty.mqtt.message_size",
            "100000"));
  }

  /** Makes the port speak TLS, and returns the certificate to trust. */
  Path secure() throws IOException, InterruptedException, GeneralSecurityException {
    Path store = folder.resolve("broker.jks");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-keystore",
                store.toString()));
    command.addAll(
        List.of(
            "-genkeypair -alias broker -keyalg EC -dname CN=broker -ext san=ip:127.0.0.1 -storetype JKS -storepass changeit -keypass changeit"
                .split(" ")));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    settings.putAll(
        Map.of(
            "port",
            "disabled",
            "ssl_port",
            "" + port,
            "jks_path",
            store.toString(),
            "key_store_password",
            "changeit",
            "key_manager_password",
            "changeit"));
    byte[] certificate =
        KeyStore.getInstance(store.toFile(), "changeit".toCharArray())
            .getCertificate("broker")
            .getEncoded();
    return Files.writeString(
        folder.resolve("ca.pem"),
        "-----BEGIN CERTIFICATE-----\n"
            + Base64.getMimeEncoder().encodeToString(certificate)
            + "\n-----END CERTIFICATE-----\n");
  }

  void start() throws IOException {
    server = new Server();
    server.startServer(
        new MemoryConfig(settings),
        List.of(),
        null,
        (client, user, password) -> {
          boolean known =
              !revoked && USER.equals(user) && Arrays.equals(password, PASSWORD.getBytes(UTF_8));
          logins.incrementAndGet();
          return known;
        },
        null);
  }

  void publish(String topic, byte[] payload) {
    server.internalPublish(
        MqttMessageBuilders.publish()
            .topicName(topic)
            .qos(MqttQoS.AT_LEAST_ONCE)
            .payload(Unpooled.copiedBuffer(payload))
            .build(),
        "board");
  }

  void stop() {
    if (server != null) {
      server.stopServer();
      server = null;
    }
  }
}
