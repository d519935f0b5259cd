package io.wisense.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.delivery.AttemptOutcome;
import io.wisense.delivery.HttpEndpoint;
import io.wisense.delivery.Letter;
import io.wisense.delivery.LetterOutbox;
import io.wisense.kafka.KafkaConnection;
import io.wisense.notices.Alerts;
import io.wisense.notify.styles.Style;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertStatus;
import io.wisense.schemas.JsonCodec;
import io.wisense.staff.BedRegister;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** An HTTP receiver of alerts. Its URL often holds a secret, so no message shows the path. */
public final class Webhook {
  /** An alert is tried again after this, whatever the server asks for. */
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);

  /** Shorter parts of a URL or a header are words such as "hooks" and "Bearer". */
  private static final int SHORTEST_SECRET = 8;

  private final HttpEndpoint endpoint;
  private final @Nullable WebhookSigner signer;
  private final @Nullable Style style;
  private final Map<String, String> login;

  /** What a server may quote in its answer, and the log must not. */
  private final List<String> secrets;

  private final JsonCodec<Alert> json = new JsonCodec<>(Alert.class);

  /** Throws an {@link IllegalArgumentException} for a URL or a secret that cannot work. */
  public Webhook(String url, String secret, Duration timeout) {
    this(url, secret, timeout, null, Map.of());
  }

  /**
   * The same for posts in any form.
   *
   * @param secret null for posts that are not signed
   * @param style null for the alert's own JSON
   * @param login headers for every post
   */
  @Internal
  public Webhook(
      String url,
      @Nullable String secret,
      Duration timeout,
      @Nullable Style style,
      Map<String, String> login) {
    endpoint = new HttpEndpoint(HttpEndpoint.parse(url, "webhook"), timeout);
    signer = secret == null ? null : new WebhookSigner(secret);
    this.style = style;
    this.login = login;
    secrets =
        Stream.concat(login.values().stream(), Stream.of(url.substring(endpoint.origin().length())))
            .flatMap(Pattern.compile("[ /?&]")::splitAsStream)
            .filter(part -> part.length() >= SHORTEST_SECRET)
            .toList();
  }

  /** Scheme, host and port. */
  public String origin() {
    return endpoint.origin();
  }

  /** Whether people read the posts, and not a program. */
  boolean isStyled() {
    return style != null;
  }

  boolean namesOccupants() {
    return style != null && style.namesOccupants();
  }

  /** {@code beds} says where each alert's bed stands. */
  LetterOutbox<Alert> outbox(
      KafkaConnection kafka, BedRegister beds, boolean escalated, Consumer<String> log) {
    var destination =
        new LetterOutbox.Destination<Alert>() {
          @Override
          public AttemptOutcome send(Alert alert) throws InterruptedException {
            return sendAll(List.of(alert));
          }

          @Override
          public boolean joins(Alert first, Alert next) {
            return isStyled() && Gathering.areAlike(first, next);
          }

          @Override
          public AttemptOutcome sendAll(List<Alert> alerts) throws InterruptedException {
            return post(alerts, escalated, beds);
          }
        };
    return new LetterOutbox<>(kafka, destination, "WEBHOOK_REFUSED", log);
  }

  /** A CLEARED never passes its RAISED. The record is null for an alert that is not from Kafka. */
  static Letter<Alert> letter(Alert alert, @Nullable ConsumerRecord<String, byte[]> record) {
    String title = alert.getDevice() + " " + alert.getType() + " " + alert.getStatus();
    return new Letter<>(alert, alert.getId(), title, record);
  }

  /** Posts one alert or, in a style, several that are alike. */
  AttemptOutcome post(List<Alert> alerts, boolean escalated, BedRegister beds)
      throws InterruptedException {
    Alert first = alerts.get(0);
    if (style != null && Alerts.isDrill(first) && first.getStatus() == AlertStatus.CLEARED) {
      return AttemptOutcome.delivered("needs no message");
    }
    Style.Post post =
        style == null
            ? new Style.Post(
                Map.of("Content-Type", "application/json"), new String(json.encode(first), UTF_8))
            : style.render(alerts, escalated, beds);
    byte[] body = post.body().getBytes(UTF_8);
    // With a key of its own, or a service behind both webhooks would drop an escalation as a
    // repeat.
    String key =
        URLEncoder.encode(first.getId(), UTF_8)
            + ":"
            + first.getStatus()
            + (escalated ? ":ESCALATED" : "");
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(post.headers());
    headers.putAll(login);
    headers.put("Idempotency-Key", key);
    if (signer != null) {
      long epochS = Instant.now().getEpochSecond();
      headers.putAll(
          Map.of(
              "webhook-id",
              key,
              "webhook-timestamp",
              Long.toString(epochS),
              "webhook-signature",
              signer.sign(key, epochS, body)));
    }
    return endpoint.post(
        headers,
        body,
        answer -> answer.outcome().pausingAtMost(LONGEST_PAUSE).saying(answer.body(), secrets));
  }
}
