package io.wisense.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wisense.dashboard.access.AccessGuard;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.testing.Promises;
import io.wisense.testing.Records;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WebServerTest {
  private static final String TOKEN = "0123456789abcdef";
  private static final Duration STALE = Duration.ofSeconds(5);
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  @Test
  void withoutATokenOnlyLoopbackNamesAreAnswered() throws IOException {
    try (WebServer server = start(0, null)) {
      assertThat(get(server, "/api/ward", "Host: localhost:1")).startsWith("HTTP/1.1 200");
      assertThat(get(server, "/api/ward", "Host: [::1]")).startsWith("HTTP/1.1 200");
      assertThat(get(server, "/api/ward", "Host: 127.0.0.1.ward.test")).startsWith("HTTP/1.1 403");
      assertThat(get(server, "/", "Host: ward.test")).startsWith("HTTP/1.1 403");
    }
  }

  @Test
  void withATokenAllDataNeedsIt() throws IOException {
    try (WebServer server = start(0, TOKEN)) {
      String bearer = "Host: ward.test\r\nAuthorization: Bearer ";
      assertThat(get(server, "/api/ward", "Host: localhost")).startsWith("HTTP/1.1 401");
      assertThat(get(server, "/api/device?name=a", bearer + "wrong")).startsWith("HTTP/1.1 401");
      assertThat(get(server, "/api/ward", bearer + TOKEN)).startsWith("HTTP/1.1 200");
      assertThat(get(server, "/api/device?name=a", bearer + TOKEN)).startsWith("HTTP/1.1 404");
    }
  }

  @Test
  void pageAndChartsComeFromTheJarUnderAStrictPolicy() throws IOException {
    try (WebServer server = start(0, null)) {
      assertThat(get(server, "/", "Host: localhost"))
          .contains("<!doctype html>", "Content-Security-Policy: default-src 'none'")
          .doesNotContain("unsafe-");
      assertThat(get(server, "/uplot/uPlot.esm.js", "Host: localhost")).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void releasedRoutesKeepTheirFields() throws IOException {
    Instant now = Instant.now();
    var ward = new WardState(() -> now, STALE, warning -> {});
    ward.setFeed(FeedState.CONNECTED);
    ward.result(Records.breathing("a", now, 14), now);
    ward.alert(Records.alert("a", now, AlertType.RATE_LOW, AlertStatus.RAISED));
    ward.alert(Records.alert("a", now, AlertType.RATE_LOW, AlertStatus.CLEARED));
    ward.alert(Records.alert("a", now, AlertType.RATE_HIGH, AlertStatus.RAISED));
    List<String> fields = new ArrayList<>();

    try (var server = serve(new DashboardSettings(LOOPBACK, 0, null, STALE), ward)) {
      for (String route : List.of("/api/ward", "/api/device?name=a")) {
        try (var answer = server.address().resolve(route).toURL().openStream()) {
          Promises.jsonFields(new String(answer.readAllBytes(), UTF_8))
              .forEach(field -> fields.add(route + " " + field));
        }
      }
    }

    Promises.assertKept("routes", fields);
  }

  @Test
  void takenPortIsAClearError() throws IOException {
    try (WebServer first = start(0, null)) {
      assertThatIOException()
          .isThrownBy(() -> start(first.address().getPort(), null))
          .withMessageContaining("Choose a free port");
    }
  }

  @Test
  void anyOtherAddressNeedsAGoodToken() throws IOException {
    InetAddress any = InetAddress.getByAddress(new byte[4]);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DashboardSettings(any, 0, null, STALE))
        .withMessageContaining("needs a token");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new DashboardSettings(any, 0, "hunter2", STALE))
        .withMessageNotContaining("hunter2");
    assertThat(new DashboardSettings(any, 0, TOKEN, STALE).toString()).doesNotContain(TOKEN);
  }

  private static WebServer start(int port, String token) throws IOException {
    var ward = new WardState(InstantSource.system(), STALE, warning -> {});
    return serve(new DashboardSettings(LOOPBACK, port, token, STALE), ward);
  }

  private static WebServer serve(DashboardSettings settings, WardState ward) throws IOException {
    var guard = new AccessGuard(settings.token(), settings.staff(), true, warning -> {});
    return WebServer.start(
        settings,
        new WardApi(
            guard,
            ward,
            new StaffActions(ward, null),
            null,
            null,
            new FacilityZone(ward, null, ZoneOffset.UTC)));
  }

  /** By hand, because Java's HTTP client does not let the Host header be set. */
  private static String get(WebServer server, String path, String headers) throws IOException {
    try (var socket = new Socket(LOOPBACK, server.address().getPort())) {
      String request = "GET " + path + " HTTP/1.1\r\n" + headers + "\r\nConnection: close\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }
}
