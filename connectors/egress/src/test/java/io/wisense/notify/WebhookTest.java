package io.wisense.notify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpServer;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.AlertType;
import io.wisense.staff.BedRegister;
import io.wisense.testing.Records;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;

class WebhookTest {
  /** In the form that the docs give: whsec_ and the output of `openssl rand -base64 32`. */
  private static final String SECRET = "whsec_q5+J0v/1m3Zr8yXk2cT7uHn4bWd9sLe6aPo0iFg+R1Y=";

  private final Map<String, List<String>> headers = new ConcurrentHashMap<>();
  private volatile String body = "";

  @Test
  void officialStandardWebhooksLibraryAcceptsARequestAndRefusesAChangedOne() throws Exception {
    var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange
              .getRequestHeaders()
              .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
          body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
          exchange.sendResponseHeaders(204, -1);
          exchange.close();
        });
    server.start();
    try {
      new Webhook(
              "http://127.0.0.1:" + server.getAddress().getPort(), SECRET, Duration.ofMinutes(1))
          .post(
              List.of(
                  Records.alert("Süd 1", Records.NIGHT, AlertType.RATE_LOW, AlertStatus.RAISED)),
              false,
              new BedRegister());
    } finally {
      server.stop(0);
    }
    var official = new com.standardwebhooks.Webhook(SECRET);

    official.verify(body, headers);

    assertThat(body).contains("Süd 1");
    assertThatThrownBy(() -> official.verify(body.replace("LOW", "HIGH"), headers))
        .isInstanceOf(WebhookVerificationException.class);
  }
}
