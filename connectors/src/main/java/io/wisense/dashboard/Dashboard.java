package io.wisense.dashboard;

import io.wisense.consumers.OutputReader;
import io.wisense.consumers.Start;
import io.wisense.kafka.KafkaConnection;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** A running ward page. It reads the output topics on a thread of its own. */
public final class Dashboard implements AutoCloseable {
  private final WebServer server;
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private volatile boolean stopping;

  private Dashboard(WebServer server) {
    this.server = server;
  }

  /**
   * Starts with the last minutes of results, and every alert that Kafka still holds.
   *
   * @param warnings takes lines for the user
   * @throws IOException if the broker or a topic is not there, or the port is taken
   */
  public static Dashboard start(
      KafkaConnection kafka, DashboardSettings settings, Consumer<String> warnings)
      throws IOException {
    var ward = new Ward(InstantSource.system(), settings.staleAfter(), warnings);
    var reader = new OutputReader(kafka, Start.RECENT, Start.BEGINNING, ward);
    try {
      var dashboard = new Dashboard(WebServer.start(settings, ward));
      var thread = new Thread(() -> dashboard.follow(reader, ward, kafka), "dashboard");
      thread.setDaemon(true);
      thread.start();
      return dashboard;
    } catch (IOException e) {
      reader.close();
      throw e;
    }
  }

  /** The page's address, without the token. */
  public URI address() {
    return server.address();
  }

  /** Waits until the page is closed, or throws if Kafka can no longer be read. */
  public void await() {
    ended.join();
  }

  @Override
  public void close() {
    stopping = true;
    server.close();
    ended.exceptionally(reportedByAwait -> null).join();
  }

  private void follow(OutputReader reader, Ward ward, KafkaConnection kafka) {
    try (reader) {
      reader.drain();
      while (!stopping) {
        ward.setFeed(reader.connected() ? Feed.CONNECTED : Feed.LOST);
        reader.poll(Duration.ofMillis(200));
      }
    } catch (IOException | RuntimeException e) {
      ward.setFeed(Feed.LOST);
      ended.completeExceptionally(e instanceof IOException ? e : kafka.explain(e));
    } finally {
      ended.complete(null);
    }
  }
}
