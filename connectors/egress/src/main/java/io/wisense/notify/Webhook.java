package io.wisense.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.delivery.AttemptOutcome;
import io.wisense.delivery.HttpEndpoint;
import io.wisense.delivery.Letter;
import io.wisense.delivery.LetterOutbox;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.Alert;
import io.wisense.schemas.JsonCodec;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** An HTTP receiver of alerts. Its URL often holds a secret, so no message shows the path. */
public final class Webhook {
  private final HttpEndpoint endpoint;
  private final WebhookSigner signer;
  private final String keyEnding;
  private final JsonCodec<Alert> json = new JsonCodec<>(Alert.class);

  /** Throws an {@link IllegalArgumentException} for a URL or a secret that cannot work. */
  public Webhook(String url, String secret, Duration timeout) {
    this(
        new HttpEndpoint(HttpEndpoint.parse(url, "webhook"), timeout),
        new WebhookSigner(secret),
        "");
  }

  private Webhook(HttpEndpoint endpoint, WebhookSigner signer, String keyEnding) {
    this.endpoint = endpoint;
    this.signer = signer;
    this.keyEnding = keyEnding;
  }

  /** Scheme, host and port. */
  public String origin() {
    return endpoint.origin();
  }

  /**
   * With keys of its own, or a service behind both webhooks would drop an escalation as a repeat.
   */
  Webhook forEscalations() {
    return new Webhook(endpoint, signer, ":ESCALATED");
  }

  LetterOutbox<Alert> outbox(KafkaConnection kafka, Consumer<String> log) {
    return new LetterOutbox<>(kafka, this::post, "WEBHOOK_REFUSED", log);
  }

  /** A CLEARED never passes its RAISED. The record is null for an alert that is not from Kafka. */
  static Letter<Alert> letter(Alert alert, @Nullable ConsumerRecord<String, byte[]> record) {
    String title = alert.getDevice() + " " + alert.getType() + " " + alert.getStatus();
    return new Letter<>(alert, alert.getId(), title, record);
  }

  AttemptOutcome post(Alert alert) throws InterruptedException {
    byte[] body = json.encode(alert);
    String key = URLEncoder.encode(alert.getId(), UTF_8) + ":" + alert.getStatus() + keyEnding;
    long epochS = Instant.now().getEpochSecond();
    var headers =
        Map.of(
            "Content-Type",
            "application/json",
            "Idempotency-Key",
            key,
            "webhook-id",
            key,
            "webhook-timestamp",
            Long.toString(epochS),
            "webhook-signature",
            signer.sign(key, epochS, body));
    return endpoint.post(headers, body, HttpEndpoint.Answer::outcome);
  }
}
