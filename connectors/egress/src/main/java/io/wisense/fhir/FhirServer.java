package io.wisense.fhir;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wisense.Internal;
import io.wisense.delivery.AttemptOutcome;
import io.wisense.delivery.HttpEndpoint;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A FHIR R4 server that takes Observations by conditional create. */
@Internal
public final class FhirServer {
  private static final String FHIR_JSON = "application/fhir+json";
  private static final ObjectMapper JSON = new ObjectMapper();

  /** Asked before each request, since tokens expire and are replaced. */
  @Internal
  public interface TokenSource {
    /** Null for a server that needs none. */
    @Nullable String read() throws IOException;

    /** Hears that the server has refused the last one. */
    default void refused() {}
  }

  private final HttpEndpoint endpoint;
  private final TokenSource tokens;

  /** Throws an {@link IllegalArgumentException} for a URL that cannot work. */
  public FhirServer(String baseUrl, TokenSource tokens, Duration timeout) {
    URI base = HttpEndpoint.parse(baseUrl, "FHIR server");
    String trimmed = baseUrl.replaceFirst("/+$", "");
    if (base.getQuery() != null || base.getFragment() != null || trimmed.endsWith("/Observation")) {
      throw new IllegalArgumentException(
          "give the FHIR server's base URL, such as https://HOST/fhir, with nothing after it");
    }
    endpoint = new HttpEndpoint(URI.create(trimmed + "/Observation"), timeout);
    this.tokens = tokens;
  }

  /** Throws if the token cannot work. */
  public void checkToken() throws IOException {
    token();
  }

  String origin() {
    return endpoint.origin();
  }

  AttemptOutcome create(RateObservation observation) throws InterruptedException {
    String token;
    try {
      token = token();
    } catch (IOException e) {
      return AttemptOutcome.failed("no token: " + e.getMessage());
    }
    String search =
        "identifier=" + RateObservation.IDENTIFIER_SYSTEM + "|" + observation.identifier();
    var headers =
        new HashMap<>(
            Map.of("Content-Type", FHIR_JSON, "Accept", FHIR_JSON, "If-None-Exist", search));
    if (token != null) {
      headers.put("Authorization", "Bearer " + token);
    }
    return endpoint.post(
        headers, observation.json().getBytes(UTF_8), answer -> meaning(answer, token));
  }

  /** The HTTP client would quote a header that it cannot send. */
  private @Nullable String token() throws IOException {
    String token = tokens.read();
    if (token != null && !token.matches("[!-~]+")) {
      throw new IOException(
          "the token must be one line of ASCII without blanks, and without \"Bearer\" before it");
    }
    return token;
  }

  private AttemptOutcome meaning(HttpEndpoint.Answer answer, @Nullable String token) {
    if (answer.status() == 401) {
      tokens.refused();
    }
    String status = "HTTP " + answer.status();
    if (answer.status() / 100 == 2) {
      // A login page says 200 too, and has stored nothing.
      return answer.body().isBlank() || answer.body().contains("\"resourceType\"")
          ? AttemptOutcome.delivered(status)
          : AttemptOutcome.failed(status + ", but not in FHIR's JSON; check the URL");
    }
    AttemptOutcome outcome =
        switch (answer.status()) {
          // Such as a patient whom the server does not know, which must not hold up the others.
          case 400, 413, 422 -> AttemptOutcome.refused(status);
          // Several Observations have its identifier, so it is there.
          case 412 -> AttemptOutcome.delivered(status + ", as it is there already");
          case 401, 403 -> AttemptOutcome.failed(status + "; check the token");
          default -> answer.outcome();
        };
    return outcome.saying(complaint(answer.body()), Stream.ofNullable(token).toList());
  }

  /** What an OperationOutcome says. */
  private static String complaint(String body) {
    var issues = new StringJoiner("; ");
    try {
      for (JsonNode issue : JSON.readTree(body).path("issue")) {
        String fallback = issue.at("/details/text").asText(issue.path("code").asText());
        issues.add(issue.path("diagnostics").asText(fallback));
      }
    } catch (JsonProcessingException noOperationOutcome) {
      return "";
    }
    return issues.toString();
  }
}
