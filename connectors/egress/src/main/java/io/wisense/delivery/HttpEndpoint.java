package io.wisense.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import java.io.ByteArrayOutputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;

/** An HTTP server to deliver to. Its URL often holds a secret, so no message shows the path. */
@Internal
public final class HttpEndpoint {
  /** Room for a server's account of an error. The rest of a body is read and dropped. */
  private static final int MAX_BODY_BYTES = 16_384;

  /** What a server said. Of a long body it holds only the start. */
  @Internal
  public record Answer(int status, HttpHeaders headers, String body) {
    /** What the status means to most servers. */
    public AttemptOutcome outcome() {
      return AttemptOutcome.of(status, retryAfter());
    }

    /** Seconds, or a date. A date counts from the server's own, as its clock may differ. */
    private Duration retryAfter() {
      String asked = headers.firstValue("Retry-After").orElse("0").strip();
      if (asked.matches("\\d{1,9}")) {
        return Duration.ofSeconds(Long.parseLong(asked));
      }
      Instant now = headers.firstValue("Date").flatMap(Answer::date).orElseGet(Instant::now);
      return Duration.between(now, date(asked).filter(now::isBefore).orElse(now));
    }

    private static Optional<Instant> date(String text) {
      try {
        return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
      } catch (DateTimeException noDate) {
        return Optional.empty();
      }
    }
  }

  private final URI url;
  private final Duration timeout;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public HttpEndpoint(URI url, Duration timeout) {
    this.url = url;
    this.timeout = timeout;
  }

  /** Throws an {@link IllegalArgumentException}, which names the purpose and not the text. */
  public static URI parse(String text, String purpose) {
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

  /** Scheme, host and port. */
  public String origin() {
    return url.getScheme() + "://" + url.getRawAuthority();
  }

  /** Posts once. {@code meaning} judges the answer, if one comes in time. */
  public AttemptOutcome post(
      Map<String, String> headers, byte[] body, Function<Answer, AttemptOutcome> meaning)
      throws InterruptedException {
    var request = HttpRequest.newBuilder(url).header("User-Agent", "wisense");
    headers.forEach(request::setHeader);
    var start = new ByteArrayOutputStream();
    Consumer<byte[]> keep =
        part -> start.write(part, 0, Math.min(part.length, MAX_BODY_BYTES - start.size()));
    var answer =
        client.sendAsync(
            request.POST(HttpRequest.BodyPublishers.ofByteArray(body)).build(),
            HttpResponse.BodyHandlers.ofByteArrayConsumer(part -> part.ifPresent(keep)));
    try {
      // The request's own timeout would not cover a body that never ends.
      HttpResponse<Void> response = answer.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      return meaning.apply(
          new Answer(response.statusCode(), response.headers(), start.toString(UTF_8)));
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
}
