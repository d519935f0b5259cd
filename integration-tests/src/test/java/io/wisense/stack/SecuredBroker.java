package io.wisense.stack;

import io.wisense.embedded.EmbeddedKafka;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A broker that talks only TLS, and only to a client with the password. */
record SecuredBroker(EmbeddedKafka kafka, Map<String, String> clientProperties) {
  static final String SECRET = "correct-horse-7";

  private static final String LOGIN =
      "org.apache.kafka.common.security.plain.PlainLoginModule required"
          + " username=\"ward\" password=\"%s\"".formatted(SECRET);

  static SecuredBroker startIn(Path folder) throws IOException, InterruptedException {
    String store = certify(folder, "broker.p12", SECRET).toString();
    Map<String, String> trust =
        Map.of("ssl.truststore.location", store, "ssl.truststore.password", SECRET);

    Map<String, String> broker = new HashMap<>(trust);
    broker.put("listener.security.protocol.map", "CLIENT:SASL_SSL,CONTROLLER:PLAINTEXT");
    broker.put("ssl.keystore.location", store);
    broker.put("ssl.keystore.password", SECRET);
    broker.put("sasl.enabled.mechanisms", "PLAIN");
    broker.put("sasl.mechanism.inter.broker.protocol", "PLAIN");
    broker.put(
        "listener.name.client.plain.sasl.jaas.config", LOGIN + " user_ward=\"" + SECRET + "\";");
    var kafka = new EmbeddedKafka(folder.resolve("kafka"), 0, broker);
    kafka.start();

    Map<String, String> client = new HashMap<>(trust);
    client.put("bootstrap.servers", kafka.servers());
    client.put("security.protocol", "SASL_SSL");
    client.put("sasl.mechanism", "PLAIN");
    client.put("sasl.jaas.config", LOGIN + ";");
    return new SecuredBroker(kafka, client);
  }

  /** Makes a key store for a server on 127.0.0.1, which its clients can trust too. */
  static Path certify(Path folder, String name, String password)
      throws IOException, InterruptedException {
    String keytool =
        "%s -genkeypair -keyalg EC -dname CN=server -ext san=ip:127.0.0.1 -keystore %s -storepass %s"
            .formatted(Path.of(System.getProperty("java.home"), "bin", "keytool"), name, password);
    new Program(folder, Map.of(), List.of(keytool.split(" (?!.*/)"))).ends(0);
    return folder.resolve(name);
  }

  Site site(String prefix, Map<String, String> options) throws IOException {
    Map<String, String> prefixed = new HashMap<>();
    clientProperties.forEach((key, value) -> prefixed.put("kafka." + key, value));
    return new Site(prefix, prefixed, options);
  }
}
