package io.wisense.bench.rig;

import io.wisense.Internal;
import io.wisense.bridge.delivery.DaemonThreads;
import io.wisense.embedded.Steps;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A port on loopback that leads to another, and holds each byte back as a long cable would. */
@Internal
public final class DistantLink implements AutoCloseable {
  private static final int CHUNK_BYTES = 1 << 16;

  /** Empty at the end of a connection. */
  private record Chunk(byte[] bytes, long dueNs) {}

  private final ServerSocket entrance = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.named("distant link"));
  private final long oneWayNs;

  public DistantLink(Duration roundTrip) throws IOException {
    oneWayNs = roundTrip.toNanos() / 2;
  }

  /** The {@code HOST:PORT} at its near end. */
  public String address() {
    return entrance.getInetAddress().getHostAddress() + ":" + entrance.getLocalPort();
  }

  /** Starts to pass connections on to this port. */
  public void leadTo(int port) {
    untilClosed(
        () -> {
          while (!entrance.isClosed()) {
            Socket near = entrance.accept();
            Socket far = new Socket(entrance.getInetAddress(), port);
            sockets.addAll(List.of(near, far));
            carry(near, far);
            carry(far, near);
          }
        });
  }

  private void carry(Socket from, Socket to) throws IOException {
    to.setTcpNoDelay(true);
    BlockingQueue<Chunk> underWay = new LinkedBlockingQueue<>();
    untilClosed(() -> receive(from, underWay));
    untilClosed(
        () -> {
          try (to) {
            for (Chunk chunk = underWay.take(); chunk.bytes().length > 0; chunk = underWay.take()) {
              TimeUnit.NANOSECONDS.sleep(chunk.dueNs() - System.nanoTime());
              to.getOutputStream().write(chunk.bytes());
            }
          }
        });
  }

  private void receive(Socket from, BlockingQueue<Chunk> underWay) throws IOException {
    byte[] buffer = new byte[CHUNK_BYTES];
    try {
      InputStream in = from.getInputStream();
      for (int length = in.read(buffer); length > 0; length = in.read(buffer)) {
        underWay.add(new Chunk(Arrays.copyOf(buffer, length), System.nanoTime() + oneWayNs));
      }
    } finally {
      underWay.add(new Chunk(new byte[0], 0));
    }
  }

  /**
   * A closed socket ends the step with an exception, and Kafka's clients report what that means.
   */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void untilClosed(Steps.Step step) {
    threads.submit(
        () -> {
          step.run();
          return null;
        });
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    threads.shutdownNow();
    for (Socket socket : sockets) {
      socket.close();
    }
  }
}
