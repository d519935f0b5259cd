package io.wisense.streams;

import io.wisense.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;

/** A plain TCP connection, as to a serial server. Nothing is ever sent. */
@Internal
public final class TcpStream implements ByteStream {
  private final Socket socket = new Socket();
  private final byte[] buffer = new byte[1 << 14];

  public TcpStream(String host, int port) throws IOException {
    try {
      socket.setSoTimeout(READ_TIMEOUT_MS);
      socket.connect(new InetSocketAddress(host, port), CONNECT_TIMEOUT_MS);
    } catch (IOException e) {
      socket.close();
      throw new IOException(
          e instanceof UnknownHostException
              ? "no such host. Check the address."
              : "cannot connect (%s). Check the address, and that the serial server runs."
                  .formatted(e.getMessage()),
          e);
    }
  }

  @Override
  public ByteBuffer read() throws IOException {
    try {
      int length = socket.getInputStream().read(buffer);
      if (length < 0) {
        throw new EOFException();
      }
      return ByteBuffer.wrap(buffer, 0, length);
    } catch (SocketTimeoutException quiet) {
      return ByteBuffer.allocate(0);
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
