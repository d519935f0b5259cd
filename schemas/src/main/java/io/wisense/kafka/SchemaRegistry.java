package io.wisense.kafka;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * A registry with Confluent's API. A call throws a {@link KafkaAwayException} if none of its
 * addresses answers.
 */
final class SchemaRegistry {
  private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int QUOTED_CHARACTERS = 200;

  /** Whoever asks stands still meanwhile, so an address that is away is left alone for a time. */
  private static final Duration PAUSE = Duration.ofSeconds(30);

  private static final Map<URI, Instant> AWAY_UNTIL = new ConcurrentHashMap<>();

  private record Answer(int status, String text) {
    boolean isOk() {
      return status == 200;
    }

    JsonNode json() throws IOException {
      try {
        return JSON.readTree(text);
      } catch (JsonProcessingException e) {
        throw new IOException("that address is no schema registry's. " + this, e);
      }
    }

    @Override
    public String toString() {
      return "It answered HTTP %d: %s"
          .formatted(
              status,
              UserText.printable(text.substring(0, Math.min(text.length(), QUOTED_CHARACTERS))));
    }
  }

  private final RegistrySettings settings;
  private final Duration patience;
  private final HttpClient http;

  SchemaRegistry(RegistrySettings settings, Duration patience) throws IOException {
    this.settings = settings;
    this.patience = patience;
    try {
      http =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .sslContext(settings.tls())
              .build();
    } catch (KafkaException e) {
      throw new IOException(this + ": " + e.getMessage(), e);
    }
  }

  /** Looks a schema up, and registers it if it is new and that is allowed. */
  int idOf(String subject, Schema schema) throws IOException {
    String path = "/subjects/" + subject;
    String body = JSON.writeValueAsString(Map.of("schema", schema.toString()));
    Answer answer = call(path, body);
    if (!answer.isOk() && settings.mayRegister()) {
      answer = call(path + "/versions", body);
    }
    Answer found = answer.isOk() ? answer : sameBytes(path, schema).orElse(answer);
    if (!found.isOk() || !found.json().path("id").isInt()) {
      String cure =
          switch (found.status()) {
            case 401 -> "Check basic.auth.user.info in the Kafka client properties.";
            case 409 -> "The subject holds a schema that this one is not compatible with.";
            default -> "Check the address, or have the schema registered there.";
          };
      throw new IOException(
          "%s has no id for %s under %s. %s %s"
              .formatted(this, schema.getName(), subject, cure, found));
    }
    return found.json().path("id").asInt();
  }

  Schema find(int id) throws IOException {
    Answer answer = call("/schemas/ids/" + id, null);
    if (!answer.isOk()) {
      throw new IOException("%s has no schema %d. %s".formatted(this, id, answer));
    }
    return schemaIn(answer)
        .orElseThrow(() -> new IOException("schema " + id + " is no Avro schema"));
  }

  /** Without any login. */
  @Override
  public String toString() {
    URI first = settings.urls().get(0);
    return "The schema registry at "
        + first.getHost()
        + (first.getPort() < 0 ? "" : ":" + first.getPort());
  }

  /**
   * A registry compares texts, and one that was registered by hand differs in its comments or
   * hints.
   */
  private Optional<Answer> sameBytes(String path, Schema schema) throws IOException {
    Answer versions = call(path + "/versions", null);
    for (JsonNode version : versions.isOk() ? versions.json() : JSON.createArrayNode()) {
      Answer stored = call(path + "/versions/" + version.asInt(), null);
      if (stored.isOk()
          && schemaIn(stored)
              .map(SchemaNormalization::toParsingForm)
              .filter(SchemaNormalization.toParsingForm(schema)::equals)
              .isPresent()) {
        return Optional.of(stored);
      }
    }
    return Optional.empty();
  }

  private static Optional<Schema> schemaIn(Answer answer) throws IOException {
    return SchemaTopic.parse(answer.json().path("schema").asText());
  }

  private Answer call(String path, @Nullable String body) throws IOException {
    String failure = "Check the address, and that it runs.";
    for (URI url : settings.urls()) {
      if (Instant.now().isBefore(AWAY_UNTIL.getOrDefault(url, Instant.MIN))) {
        continue;
      }
      Optional<Answer> answer = ask(request(url, path, body));
      if (answer.isPresent() && answer.get().status() < 500 && answer.get().status() != 429) {
        return answer.get();
      }
      failure = answer.map(Answer::toString).orElse(failure);
      AWAY_UNTIL.put(url, Instant.now().plus(PAUSE));
    }
    throw new KafkaAwayException(this + " is away. " + failure);
  }

  /** Empty without an answer in time. A request's own timeout would not cover the body. */
  private Optional<Answer> ask(HttpRequest request) throws IOException {
    var response = http.sendAsync(request, HttpResponse.BodyHandlers.ofString());
    try {
      HttpResponse<String> whole = response.get(patience.toMillis(), TimeUnit.MILLISECONDS);
      return Optional.of(new Answer(whole.statusCode(), whole.body()));
    } catch (ExecutionException | TimeoutException e) {
      response.cancel(true);
      if (Stream.<Throwable>iterate(e, Objects::nonNull, Throwable::getCause)
          .anyMatch(CertificateException.class::isInstance)) {
        throw new IOException(
            this
                + " has a certificate that is not trusted for its name. Check schema.registry.ssl.truststore.location in the Kafka client properties.",
            e);
      }
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while asking the schema registry");
    }
  }

  private HttpRequest request(URI url, String path, @Nullable String body) {
    String base = url.toString().replaceFirst("//[^/]*@", "//").replaceFirst("/+$", "");
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(base + path))
            .header("Accept", MEDIA_TYPE + ", application/json");
    settings.login(url).ifPresent(login -> request.header("Authorization", login));
    return (body == null
            ? request
            : request
                .header("Content-Type", MEDIA_TYPE)
                .POST(HttpRequest.BodyPublishers.ofString(body)))
        .build();
  }
}
