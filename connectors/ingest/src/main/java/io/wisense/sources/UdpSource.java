package io.wisense.sources;

import static java.util.Objects.requireNonNull;

import io.wisense.formats.Reason;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A UDP port on which any number of boards send. */
final class UdpSource implements Source {
  /** Room for a burst while the reader is held up. The system may grant less. */
  private static final int SOCKET_BUFFER_BYTES = 16 << 20;

  private static final int QUIET_MS = 100;

  /**
   * A port that was just closed stays taken until its reader has woken up, and while a child
   * process that is starting still has a copy. Both take milliseconds; the rest is for a busy host.
   */
  private static final Duration PORT_RELEASE = Duration.ofSeconds(2);

  private static final Duration BIND_PAUSE = Duration.ofMillis(5);

  private final SourceAddress address;
  private final List<AllowedNetwork> allowed;
  private volatile @Nullable DatagramSocket socket;
  private volatile boolean stopped;

  UdpSource(SourceAddress address, List<String> allowed) {
    this.address = address;
    this.allowed = allowed.stream().map(AllowedNetwork::parse).toList();
  }

  @Override
  public void open() throws IOException {
    try {
      DatagramSocket bound = bind();
      socket = bound;
      bound.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
      bound.setSoTimeout(QUIET_MS);
    } catch (IOException e) {
      throw new IOException(
          "%s: cannot listen there (%s). Give a free port, and an address of this machine or 0.0.0.0 for all of them."
              .formatted(address, e.getMessage()),
          e);
    }
  }

  private DatagramSocket bind() throws IOException {
    long startNanos = System.nanoTime();
    while (true) {
      try {
        return new DatagramSocket(new InetSocketAddress(address.host(), address.port()));
      } catch (BindException e) {
        if (System.nanoTime() - startNanos > PORT_RELEASE.toNanos()) {
          throw e;
        }
        LockSupport.parkNanos(BIND_PAUSE.toNanos());
      }
    }
  }

  @Override
  public void run(Inlet inlet) throws IOException {
    DatagramSocket bound = requireNonNull(socket);
    var datagram = new DatagramPacket(new byte[1 << 16], 1 << 16);
    while (true) {
      try {
        bound.receive(datagram);
        pass(datagram, inlet);
      } catch (IOException e) {
        if (stopped) {
          return;
        }
        if (!(e instanceof SocketTimeoutException)) {
          throw new IOException(address + ": " + e.getMessage(), e);
        }
      }
    }
  }

  private void pass(DatagramPacket datagram, Inlet inlet) {
    InetAddress sender = datagram.getAddress();
    if (allowed.isEmpty() || allowed.stream().anyMatch(network -> network.contains(sender))) {
      inlet.message(
          sender.getHostAddress(), datagram.getPort(), datagram.getData(), datagram.getLength());
    } else {
      inlet.skipped(
          Reason.SENDER_NOT_ALLOWED, sender.getHostAddress() + " is not among the allowed senders");
    }
  }

  @Override
  public void stop() {
    stopped = true;
  }

  @Override
  public void close() {
    DatagramSocket bound = socket;
    if (bound != null) {
      bound.close();
    }
  }
}
