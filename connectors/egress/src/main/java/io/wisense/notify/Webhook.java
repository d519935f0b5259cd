package io.wisense.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.schemas.Alert;
import io.wisense.schemas.JsonCodec;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** An HTTP receiver of alerts. Its URL often holds a secret, so no message shows the path. */
public final class Webhook {
  private final URI url;
  private final WebhookSigner signer;
  private final Duration timeout;
  private final JsonCodec<Alert> json = new JsonCodec<>(Alert.class);
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** Throws an {@link IllegalArgumentException} for a URL or a secret that cannot work. */
  public Webhook(String url, String secret, Duration timeout) {
    this.url = parse(url, "webhook");
    this.timeout = timeout;
    signer = new WebhookSigner(secret);
  }

  /** Scheme, host and port. */
  public String origin() {
    return url.getScheme() + "://" + url.getRawAuthority();
  }

  AttemptOutcome post(Alert alert) throws InterruptedException {
    var answer = client.sendAsync(request(alert), HttpResponse.BodyHandlers.discarding());
    try {
      // The request's own timeout would not cover a body that never ends.
      HttpResponse<Void> response = answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      long retryAfterS =
          response
              .headers()
              .firstValue("Retry-After")
              .filter(value -> value.matches("\\d{1,9}"))
              .map(Long::parseLong)
              .orElse(0L);
      return AttemptOutcome.of(response.statusCode(), Duration.ofSeconds(retryAfterS));
    } catch (TimeoutException e) {
      return AttemptOutcome.failed("no answer in " + timeout.toSeconds() + " s");
    } catch (ExecutionException e) {
      return AttemptOutcome.failed(
          e.getCause() instanceof ConnectException
              ? "cannot connect"
              : String.valueOf(e.getCause()));
    } finally {
      answer.cancel(true);
    }
  }

  private HttpRequest request(Alert alert) {
    byte[] body = json.encode(alert);
    String key = URLEncoder.encode(alert.getId(), UTF_8) + ":" + alert.getStatus();
    long epochS = Instant.now().getEpochSecond();
    return HttpRequest.newBuilder(url)
        .header("Content-Type", "application/json")
        .header("User-Agent", "wisense")
        .header("Idempotency-Key", key)
        .header("webhook-id", key)
        .header("webhook-timestamp", Long.toString(epochS))
        .header("webhook-signature", signer.sign(key, epochS, body))
        .POST(HttpRequest.BodyPublishers.ofByteArray(body))
        .build();
  }

  static URI parse(String text, String purpose) {
    String expected =
        "the " + purpose + "'s URL must be http[s]://HOST[:PORT]/PATH, without a user name";
    try {
      var url = new URI(text);
      if (!text.matches("(?i)https?://.*")
          || url.getHost() == null
          || url.getUserInfo() != null
          || url.getPort() > 65_535) {
        throw new IllegalArgumentException(expected);
      }
      return url;
    } catch (URISyntaxException quotesTheUrl) {
      throw new IllegalArgumentException(expected);
    }
  }
}
