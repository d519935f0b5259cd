package io.wisense.fhir;

import static io.wisense.fhir.Minutes.minute;
import static io.wisense.fhir.Minutes.observation;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import io.wisense.delivery.AttemptOutcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FhirServerTest {
  private final RateObservation observation = observation(minute("bed", 0, 60, 14));
  private final List<Headers> requests = new CopyOnWriteArrayList<>();
  private String token = "hunter2";
  private HttpServer http;

  @BeforeEach
  void listen() throws IOException {
    http = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    http.start();
  }

  @AfterEach
  void stop() {
    http.stop(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          201 | ''                                                 | DELIVERED | HTTP 201
          200 | {"resourceType":"Observation"}                     | DELIVERED | HTTP 200
          200 | <html>Please log in</html>                         | FAILED    | check the URL
          404 | <html>Not found</html>                             | FAILED    | check the URL
          401 | {"issue":[{"diagnostics":"hunter2 has expired"}]}  | FAILED    | check the token *** has expired
          503 | ''                                                 | FAILED    | HTTP 503
          400 | {"issue":[{"details":{"text":"No Patient/p-1"}}]}  | REFUSED   | No Patient/p-1
          412 | {"issue":[{"code":"multiple-matches"}]}            | DELIVERED | multiple-matches
          409 | {"issue":[{"code":"conflict"}]}                    | FAILED    | conflict
          """)
  void answerIsJudgedAndExplained(int status, String body, AttemptOutcome.Kind kind, String cause)
      throws Exception {
    AttemptOutcome outcome = serverThatAnswers(status, body).create(observation);

    assertThat(outcome.kind()).isEqualTo(kind);
    assertThat(outcome.cause() + " " + outcome.said()).contains(cause).doesNotContain("hunter2");
  }

  @Test
  void createIsConditionalAndCarriesTheNewestToken() throws Exception {
    FhirServer server = serverThatAnswers(201, "");
    token = "renewed";

    server.create(observation);

    assertThat(requests.get(0).getFirst("Authorization")).isEqualTo("Bearer renewed");
    assertThat(requests.get(0).getFirst("If-None-Exist"))
        .isEqualTo("identifier=urn:ietf:rfc:3986|" + observation.identifier());
  }

  @Test
  void tokenThatCannotBeSentIsRefusedWithoutBeingQuoted() throws IOException {
    token = "hunter2\nsecond line";

    assertThatIOException()
        .isThrownBy(serverThatAnswers(201, "")::checkToken)
        .withMessageContaining("one line")
        .withMessageNotContaining("hunter2");
  }

  private FhirServer serverThatAnswers(int status, String body) throws IOException {
    http.createContext(
        "/fhir/Observation",
        exchange -> {
          requests.add(exchange.getRequestHeaders());
          exchange.getRequestBody().readAllBytes();
          exchange.sendResponseHeaders(status, 0);
          exchange.getResponseBody().write(body.getBytes(UTF_8));
          exchange.close();
        });
    String url = "http://127.0.0.1:" + http.getAddress().getPort() + "/fhir/";
    return new FhirServer(url, () -> token, Duration.ofMinutes(1));
  }
}
