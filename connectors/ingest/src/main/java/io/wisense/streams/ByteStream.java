package io.wisense.streams;

import io.wisense.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A connection over which a board's bytes keep coming. For one thread. */
@Internal
public interface ByteStream extends AutoCloseable {
  /** How long {@link #read} waits, so that a stop is heard soon. */
  int READ_TIMEOUT_MS = 100;

  /** Longer than a connection takes on a busy Wi-Fi, with one packet sent again. */
  int CONNECT_TIMEOUT_MS = 3000;

  /** Makes a connection, or says why it cannot. */
  @Internal
  interface Connector {
    ByteStream connect() throws IOException;
  }

  /**
   * What has arrived, which may be nothing. It is valid until the next call.
   *
   * @throws IOException if the connection has ended
   */
  ByteBuffer read() throws IOException, InterruptedException;

  @Override
  void close() throws IOException;
}
