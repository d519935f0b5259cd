package io.wisense.testing;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.Random;

/**
 * Loopback ports for servers that start a little later. They lie below those that the system gives
 * out by itself, which any other connection could take meanwhile, and below the embedded broker's.
 */
public final class FreePorts {
  private static final int FIRST = 10_000;
  private static final int COUNT = 10_000;

  private static int last = new Random().nextInt(COUNT);

  private FreePorts() {}

  /** A port that is free for both TCP and UDP, and that no other test has been given. */
  public static synchronized int next() {
    for (int tried = 0; tried < COUNT; tried++) {
      last = (last + 1) % COUNT;
      if (isFree(FIRST + last)) {
        return FIRST + last;
      }
    }
    throw new IllegalStateException("no port is free");
  }

  private static boolean isFree(int port) {
    try (var tcp = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
        var udp = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
      return tcp.isBound() && udp.isBound();
    } catch (IOException e) {
      return false;
    }
  }
}
