package io.wisense.stack;

import static io.wisense.stack.Site.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.BasicAuthenticator;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.wisense.CommandRun;
import io.wisense.bridge.KafkaBatchSink;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.testing.FreePorts;
import io.wisense.testing.Prerequisites;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificDatumWriter;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/**
 * With a real schema registry, and a gate before it that wants TLS and a login and lets nobody
 * register.
 */
@ExtendWith(SharedStack.Resolver.class)
@Order(5)
class RegistryTest {
  private static final String SECRET = "correct-horse";
  private static final HttpClient HTTP = HttpClient.newHttpClient();

  @TempDir private Path folder;
  private String url;
  private int foreignId;

  @Test
  void runningSystemChangesOverAndGoesOnWithoutTheRegistry(SharedStack stack) throws Exception {
    List<CsiBatch> batches = Input.live("bed", Input.breathing(30), 60);
    try (var registry = startRegistry();
        var site = stack.site("registered", Map.of("device.offline-after", "10min"))) {
      Path savepoint;
      try (var job = stack.start(site)) {
        site.send(batches.subList(0, 5));
        site.awaitResults(5);
        savepoint = job.stopWithSavepoint(folder);
      }
      site.settings().put("schema-registry.url", url);
      try (var job = stack.restore(site, savepoint)) {
        sendAsAnotherProgram(site, batches.get(5));
        site.awaitResults(6);
        savepoint = job.stopWithSavepoint(folder);
      }
      byte[] value = site.raw(site.kafka().topics().respiration()).get(5);
      assertThat(readWithTheRegistry(value).get("device")).hasToString("bed");
      checkGate(site);

      var bridge = KafkaBatchSink.connect(site.options().kafka());
      try (AutoCloseable closing = bridge::close) {
        registry.close();
        try (var job = stack.restore(site, savepoint)) {
          sendAsAnotherProgram(site, batches.get(6));
          for (CsiBatch batch : batches.subList(7, 60)) {
            bridge.send(batch);
          }
          assertThat(site.awaitResults(60))
              .extracting(Respiration::getRateBpm)
              .isEqualTo(Input.undisturbed(batches).stream().map(Respiration::getRateBpm).toList());
          assertThat(patiently().until(site::alerts, all -> !all.isEmpty()))
              .extracting(Alert::getType)
              .containsExactly(AlertType.RATE_HIGH);
        }
      }
      site.succeed("drill", "bed");
      assertThat(site.succeed("watch", "--no-follow", "--format=jsonl").out()).hasLineCount(60);
      assertThat(site.raw(site.kafka().topics().alerts()))
          .hasSize(3)
          .allMatch(alert -> alert[0] == 0);
    }
  }

  private void checkGate(Site site) throws Exception {
    HttpsServer gate = startGate();
    try {
      String capture = Captures.write(folder.resolve("file.csv"), Input.breathing(15), 1);
      String trust =
          "schema.registry.url=https://127.0.0.1:%d\nschema.registry.ssl.truststore.location=%s\nschema.registry.ssl.truststore.password=%s\n"
              .formatted(gate.getAddress().getPort(), folder.resolve("gate.p12"), SECRET);
      Path config =
          Files.writeString(
              folder.resolve("client.properties"), trust + "basic.auth.user.info=ward:wrong-horse");
      String[] bridge = {
        "bridge",
        capture,
        "--kafka=" + site.kafka().servers(),
        "--topic-prefix=gated",
        "--kafka-config=" + config
      };
      assertThat(CommandRun.of(bridge).err())
          .contains("HTTP 401", "basic.auth.user.info")
          .doesNotContain("horse");

      Path login = Files.writeString(folder.resolve("login"), "value=ward:" + SECRET);
      Files.writeString(
          config,
          trust
              + "config.providers=file\nconfig.providers.file.class=org.apache.kafka.common.config.provider.FileConfigProvider\nbasic.auth.user.info=${file:"
              + login
              + ":value}");
      assertThat(CommandRun.of(bridge).err()).contains("no id for CsiBatch under gated.csi-value");

      register("gated.csi-value", SchemaNormalization.toParsingForm(CsiBatch.getClassSchema()));
      CommandRun taken = CommandRun.of(bridge);
      assertThat(taken.status()).as(taken.err()).isZero();
    } finally {
      gate.stop(0);
    }
  }

  /** Under an id that no writer of wisense has published. */
  private void sendAsAnotherProgram(Site site, CsiBatch batch) throws Exception {
    foreignId =
        foreignId > 0
            ? foreignId
            : register(
                "another-value", SchemaNormalization.toParsingForm(CsiBatch.getClassSchema()));
    var value = new ByteArrayOutputStream();
    value.write(ByteBuffer.allocate(5).putInt(1, foreignId).array());
    new SpecificDatumWriter<>(CsiBatch.class)
        .write(batch, EncoderFactory.get().directBinaryEncoder(value, null));
    site.send(site.kafka().topics().csi(), batch.getDevice(), value.toByteArray());
  }

  private GenericRecord readWithTheRegistry(byte[] value) throws Exception {
    assertThat(value[0]).isZero();
    String schema =
        new ObjectMapper()
            .readTree(call("/schemas/ids/" + ByteBuffer.wrap(value).getInt(1), "").body())
            .get("schema")
            .asText();
    return new GenericDatumReader<GenericRecord>(new Schema.Parser().parse(schema))
        .read(null, DecoderFactory.get().binaryDecoder(value, 5, value.length - 5, null));
  }

  private int register(String subject, String schema) throws Exception {
    var json = new ObjectMapper();
    return json.readTree(
            call(
                    "/subjects/" + subject + "/versions",
                    json.writeValueAsString(Map.of("schema", schema)))
                .body())
        .get("id")
        .asInt();
  }

  private HttpResponse<String> call(String path, String body) throws IOException {
    var request =
        HttpRequest.newBuilder(URI.create(url + path))
            .header("Content-Type", "application/vnd.schemaregistry.v1+json");
    return HTTP.sendAsync(
            (body.isEmpty() ? request : request.POST(HttpRequest.BodyPublishers.ofString(body)))
                .build(),
            HttpResponse.BodyHandlers.ofString())
        .join();
  }

  private Program startRegistry() throws Exception {
    int port = FreePorts.next();
    url = "http://127.0.0.1:" + port + "/apis/ccompat/v6";
    var registry =
        new Program(
            folder,
            Map.of(
                "QUARKUS_HTTP_HOST",
                "127.0.0.1",
                "QUARKUS_HTTP_PORT",
                "" + port,
                "JAVA_TOOL_OPTIONS",
                String.join(" ", Program.QUICK_START)),
            List.of(Prerequisites.program("apicurio-registry").toString()));
    patiently().ignoreExceptions().until(() -> call("/subjects", "").statusCode() == 200);
    return registry;
  }

  private HttpsServer startGate() throws Exception {
    Path store = SecuredBroker.certify(folder, "gate.p12", SECRET);
    var keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(KeyStore.getInstance(store.toFile(), SECRET.toCharArray()), SECRET.toCharArray());
    var tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), null, null);
    var gate = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    gate.setHttpsConfigurator(new HttpsConfigurator(tls));
    gate.createContext(
            "/",
            exchange -> {
              String path = exchange.getRequestURI().getPath();
              String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
              HttpResponse<String> passed =
                  !body.isEmpty() && path.endsWith("/versions") ? null : call(path, body);
              exchange.sendResponseHeaders(passed == null ? 403 : passed.statusCode(), 0);
              exchange
                  .getResponseBody()
                  .write((passed == null ? "{}" : passed.body()).getBytes(UTF_8));
              exchange.close();
            })
        .setAuthenticator(
            new BasicAuthenticator("registry") {
              @Override
              public boolean checkCredentials(String user, String password) {
                return user.equals("ward") && password.equals(SECRET);
              }
            });
    gate.start();
    return gate;
  }
}
