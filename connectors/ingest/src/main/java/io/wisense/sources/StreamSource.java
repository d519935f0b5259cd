package io.wisense.sources;

import io.wisense.formats.Reason;
import io.wisense.formats.binary.EspectreSplitter;
import io.wisense.streams.ByteStream;
import io.wisense.streams.EspectreReply;
import io.wisense.streams.TcpStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** A board that wisense connects to over TCP: behind a serial server, or with ESPectre 3. */
final class StreamSource extends ReconnectingSource {
  /**
   * A peer that loses power says no goodbye, and only silence shows it. Boards send 10 packets a
   * second or more, and boot in 2 s. Connecting again after this comes before the job's OFFLINE.
   */
  private static final Duration LONGEST_SILENCE = Duration.ofSeconds(5);

  private final String label;
  private final ByteStream.Connector connector;

  /** Makes what passes on one connection's bytes, and returns false if they are unusable. */
  private final Function<Inlet, Predicate<ByteBuffer>> readers;

  private volatile @Nullable ByteStream stream;

  private StreamSource(
      SourceAddress address,
      ByteStream.Connector connector,
      Function<Inlet, Predicate<ByteBuffer>> readers) {
    super(address.toString());
    label = address.toString();
    this.connector = connector;
    this.readers = readers;
  }

  static Source tcp(SourceAddress address) {
    return new StreamSource(
        address,
        () -> new TcpStream(address.host(), address.port()),
        inlet ->
            bytes -> {
              byte[] piece = new byte[bytes.remaining()];
              bytes.get(piece);
              inlet.bytes(piece, piece.length);
              return true;
            });
  }

  static Source espectre(SourceAddress address) {
    return new StreamSource(
        address,
        () -> new EspectreReply(address.host(), address.port()),
        inlet ->
            new EspectreSplitter(record -> inlet.message("", 0, record, record.length), inlet::lost)
                ::feed);
  }

  @Override
  public void open() throws IOException {
    try {
      stream = connector.connect();
    } catch (IOException e) {
      throw new IOException(label + ": " + e.getMessage(), e);
    }
  }

  @Override
  boolean isOpen() {
    return stream != null;
  }

  @Override
  void receive(Inlet inlet) throws InterruptedException {
    try {
      // A receiver whose sender is off prints nothing. That is no news each time.
      while (!readUntilSilence(inlet) && !isStopped()) {
        close();
        open();
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(StreamSource.class).debug("{}: the connection ended", label, e);
    }
  }

  /** Returns whether anything came. */
  private boolean readUntilSilence(Inlet inlet) throws IOException, InterruptedException {
    ByteStream open = stream;
    Predicate<ByteBuffer> reader = readers.apply(inlet);
    boolean heard = false;
    long heardNs = System.nanoTime();
    while (open != null && !isStopped()) {
      ByteBuffer bytes = open.read();
      if (bytes.hasRemaining()) {
        heard = true;
        if (!reader.test(bytes)) {
          inlet.skipped(Reason.UNSUPPORTED_FORMAT, "the reply is not ESPectre's stream, version 1");
          break;
        }
        heardNs = System.nanoTime();
      } else if (System.nanoTime() - heardNs > LONGEST_SILENCE.toNanos()) {
        if (heard) {
          inlet.notice(
              "nothing for %d s, so the connection may be dead."
                  .formatted(LONGEST_SILENCE.toSeconds()));
        }
        break;
      }
    }
    return heard;
  }

  @Override
  public void close() {
    ByteStream open = stream;
    stream = null;
    try {
      if (open != null) {
        open.close();
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(StreamSource.class).debug("{}: closing failed", label, e);
    }
  }
}
