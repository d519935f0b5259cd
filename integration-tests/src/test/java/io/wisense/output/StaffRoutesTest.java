package io.wisense.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.dashboard.Dashboard;
import io.wisense.dashboard.DashboardSettings;
import io.wisense.dashboard.access.StaffAccess;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.schemas.care.StaffAction;
import io.wisense.schemas.care.Stay;
import io.wisense.testing.Records;
import java.io.IOException;
import java.net.InetAddress;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Who may act through the ward page's routes. */
class StaffRoutesTest extends BrokerFixture {
  private static final String VIEWER = "viewer-0123456789";
  private static final String NURSE = "nurse-01234567890";
  private static final String PROXY = "proxy-01234567890";
  private static final String USER = StaffAccess.DEFAULT_USER_HEADER;
  private static final String ACKNOWLEDGE =
      "{\"kind\":\"ACKNOWLEDGE\",\"device\":\"bed\",\"alert_ids\":[\"bed-RATE_HIGH\"]}";

  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private Dashboard dashboard;

  @BeforeEach
  void serve() throws IOException {
    job.send(Records.alert("bed", Instant.now(), AlertType.RATE_HIGH, AlertStatus.RAISED));
    var staff = new StaffAccess(() -> Map.of(NURSE, "nurse"), PROXY, USER);
    dashboard =
        Dashboard.start(
            job.kafka,
            new DashboardSettings(
                InetAddress.getLoopbackAddress(), 0, VIEWER, Duration.ofSeconds(5), staff),
            warnings::add);
    Browser.eventually(
        () -> assertThat(send(request("/api/ward", VIEWER)).body()).contains("RATE_HIGH"));
  }

  @AfterEach
  void stop() {
    dashboard.close();
  }

  @Test
  void onlyNamedStaffActAndOnlyFromThePageAndEachIsLogged() throws Exception {
    assertThat(post(ACKNOWLEDGE, "unknown")).isEqualTo(401);
    assertThat(post(ACKNOWLEDGE, VIEWER)).isEqualTo(403);
    assertThat(post(ACKNOWLEDGE, VIEWER, USER, "manager")).isEqualTo(403);
    assertThat(post(ACKNOWLEDGE, PROXY)).isEqualTo(403);
    assertThat(post(ACKNOWLEDGE, PROXY, USER, "manager", "Content-Type", "text/plain"))
        .isEqualTo(403);
    assertThat(post(ACKNOWLEDGE, PROXY, USER, "manager", "Sec-Fetch-Site", "same-site"))
        .isEqualTo(403);
    assertThat(post(ACKNOWLEDGE, PROXY, USER, "manager", "Origin", "http://other.test"))
        .isEqualTo(403);
    assertThat(logged()).isEmpty();

    assertThat(post(ACKNOWLEDGE, NURSE, USER, "somebody else")).isEqualTo(204);
    assertThat(post(ACKNOWLEDGE, PROXY, USER, "manager", "Sec-Fetch-Site", "same-origin"))
        .isEqualTo(204);
    assertThat(logged())
        .extracting(StaffAction::getUser)
        .containsExactlyInAnyOrder("nurse", "manager");
    for (String route : List.of("/api/night?name=bed", "/api/month?name=bed", "/api/handover")) {
      assertThat(send(request(route, "unknown")).statusCode()).isEqualTo(401);
    }
  }

  @Test
  void senselessActionIsRefusedAndNotLogged() throws Exception {
    for (String body :
        List.of(
            "",
            "null",
            "[]",
            "{}",
            ACKNOWLEDGE.replace("RATE_HIGH", "RATE_LOW"),
            ACKNOWLEDGE.replace(":\"bed\"", ":\"other\""),
            ACKNOWLEDGE.replace("ACKNOWLEDGE", "ERASE"),
            ACKNOWLEDGE.replace("ACKNOWLEDGE", "DISCHARGE"),
            "{\"kind\":\"NOTE\",\"device\":\"bed\",\"text\":\" \"}",
            "{\"kind\":\"MUTE\",\"device\":\"bed\",\"type\":\"RATE_HIGH\",\"minutes\":1441}")) {
      assertThat(post(body, NURSE)).as(body).isEqualTo(400);
    }
    assertThat(logged()).isEmpty();
  }

  @Test
  void actionOnAStayThatHasChangedIsRefusedAndOneThatIsSentTwiceIsDoneOnce() throws Exception {
    String action =
        "{\"id\":\"1\",\"kind\":\"%s\",\"device\":\"bed\",\"stay_id\":\"%s\",\"text\":\"%s\"}";
    assertThat(post(action.formatted("ADMIT", "", "First"), NURSE)).isEqualTo(204);
    String first = job.read(job.kafka.topics().stays(), Stay.class).get(0).getId();
    for (int times = 0; times < 2; times++) {
      assertThat(post(action.formatted("NOTE", first, "Restless"), NURSE)).isEqualTo(204);
      assertThat(post(action.formatted("DISCHARGE", first, ""), NURSE)).isEqualTo(204);
    }
    assertThat(post(action.formatted("ADMIT", "", "Second"), NURSE)).isEqualTo(204);

    assertThat(post(action.formatted("DISCHARGE", first, ""), PROXY, USER, "manager"))
        .isEqualTo(409);
    assertThat(logged())
        .extracting(StaffAction::getKind)
        .containsExactly("ADMIT", "NOTE", "DISCHARGE", "ADMIT");
    assertThat(send(request("/api/device?name=bed", VIEWER)).body()).doesNotContain("Restless");
  }

  @Test
  void wrongTokensAreSlowedAndLoggedWhileAScreenThatIsSignedInGoesOn() throws Exception {
    var http = HttpClient.newHttpClient();
    var guesses =
        IntStream.range(0, 200)
            .mapToObj(
                guess ->
                    http.sendAsync(
                        request("/api/ward", "guess-" + guess).build(),
                        HttpResponse.BodyHandlers.discarding()))
            .toList();

    assertThat(send(request("/api/ward", VIEWER)).statusCode()).isEqualTo(200);
    assertThat(guesses).map(guess -> guess.join().statusCode()).containsOnly(401, 429);
    assertThat(warnings.toString()).contains("Wrong tokens", "127.0.0.1").doesNotContain("guess-");
  }

  @Test
  void badAddressGivesAPage() throws Exception {
    HttpResponse<String> answer = send(request("/nowhere", VIEWER));

    assertThat(answer.statusCode()).isEqualTo(404);
    assertThat(answer.headers().firstValue("Content-Type"))
        .get()
        .asString()
        .startsWith("text/html");
  }

  private int post(String body, String token, String... headers) throws Exception {
    var request =
        request("/api/actions", token)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body));
    for (int i = 0; i < headers.length; i += 2) {
      request.setHeader(headers[i], headers[i + 1]);
    }
    return send(request).statusCode();
  }

  private HttpRequest.Builder request(String path, String token) {
    return HttpRequest.newBuilder(dashboard.address().resolve(path))
        .header("Authorization", "Bearer " + token);
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
  }

  private List<StaffAction> logged() throws IOException {
    return job.read(job.kafka.topics().actions(), StaffAction.class);
  }
}
