package io.wisense.notify;

import io.wisense.Internal;
import io.wisense.delivery.HttpEndpoint;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.function.Consumer;

/** A URL that is fetched while all is well, so that another service can miss it. For one thread. */
@Internal
public final class DeadMansSwitch {
  private final URI url;
  private final Duration interval;
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private long dueNs = System.nanoTime();
  private volatile boolean failing;

  /** Throws an {@link IllegalArgumentException} for a URL that cannot work. */
  public DeadMansSwitch(String url, Duration interval) {
    this.url = HttpEndpoint.parse(url, "ping");
    this.interval = interval;
  }

  /** Pings if it is time to, and does not wait. The URL is a secret, so no line shows it. */
  @SuppressWarnings("FutureReturnValueIgnored") // The last step hears the outcome.
  void allIsWell(Consumer<String> log) {
    if (System.nanoTime() - dueNs < 0) {
      return;
    }
    dueNs = System.nanoTime() + interval.toNanos();
    var request = HttpRequest.newBuilder(url).header("User-Agent", "wisense").timeout(interval);
    client
        .sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
        .whenComplete(
            (response, failure) -> {
              boolean failed = failure != null || response.statusCode() / 100 != 2;
              if (failed != failing) {
                String cause = failure == null ? "HTTP " + response.statusCode() : "no answer";
                log.accept(
                    "Pings to " + url.getHost() + (failed ? " fail: " + cause : " work again"));
              }
              failing = failed;
            });
  }
}
