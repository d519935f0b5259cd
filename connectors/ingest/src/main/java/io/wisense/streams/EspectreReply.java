package io.wisense.streams;

import io.wisense.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** The endless reply of a board with ESPectre 3 to {@code GET /csi}. */
@Internal
public final class EspectreReply implements ByteStream {
  public static final int DEFAULT_PORT = 62_587;

  /** The firmware answers only requests that name its maker's page, which its own tools do too. */
  private static final String ORIGIN = "https://espectre.dev";

  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofMillis(CONNECT_TIMEOUT_MS))
          .build();

  private final BlockingQueue<List<ByteBuffer>> parts = new LinkedBlockingQueue<>();
  private final CompletableFuture<Flow.Subscription> subscription = new CompletableFuture<>();
  private volatile boolean ended;

  public EspectreReply(String host, int port) throws IOException {
    HttpResponse<Flow.Publisher<List<ByteBuffer>>> response = request(host, port);
    response.body().subscribe(new Body());
    if (response.statusCode() != 200) {
      close();
      throw new IOException(
          "HTTP %d. %s.".formatted(response.statusCode(), cure(response.statusCode())));
    }
  }

  @Override
  public ByteBuffer read() throws IOException, InterruptedException {
    boolean last = ended;
    List<ByteBuffer> part = parts.poll(READ_TIMEOUT_MS, TimeUnit.MILLISECONDS);
    if (part == null) {
      if (last) {
        throw new EOFException();
      }
      return ByteBuffer.allocate(0);
    }
    subscription.join().request(1);
    var joined = ByteBuffer.allocate(part.stream().mapToInt(ByteBuffer::remaining).sum());
    part.forEach(joined::put);
    return joined.flip();
  }

  @Override
  public void close() {
    subscription.join().cancel();
  }

  private static HttpResponse<Flow.Publisher<List<ByteBuffer>>> request(String host, int port)
      throws IOException {
    try {
      var request =
          HttpRequest.newBuilder(URI.create("http://" + host + ":" + port + "/espectre/v1/csi"))
              .header("Origin", ORIGIN)
              .timeout(Duration.ofMillis(2L * CONNECT_TIMEOUT_MS));
      return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofPublisher());
    } catch (IOException | IllegalArgumentException e) {
      throw new IOException(
          "cannot connect. Check the address, and that the board is on the network.", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static String cure(int status) {
    return switch (status) {
      case 404 ->
          "This firmware gives no raw CSI. Flash ESPectre 3's Native, ESPHome or Matter build";
      case 409 -> "The board is busy, or another program reads its CSI. Only one can";
      case 403 -> "The board does not allow the origin " + ORIGIN;
      default -> "Check that sensing is enabled on the board";
    };
  }

  private final class Body implements Flow.Subscriber<List<ByteBuffer>> {
    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription.complete(given);
      given.request(1);
    }

    @Override
    public void onNext(List<ByteBuffer> part) {
      parts.add(part);
    }

    @Override
    public void onError(Throwable failure) {
      ended = true;
    }

    @Override
    public void onComplete() {
      ended = true;
    }
  }
}
