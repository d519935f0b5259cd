package io.wisense.stack;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.wisense.embedded.Steps;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedPacket;
import io.wisense.simulator.Simulation;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** A simulated board that sends to a loopback port in real time, whether or not anybody listens. */
final class LiveBoard implements AutoCloseable {
  final int port = FreePorts.next();
  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final Future<?> sending;

  LiveBoard(int rateBpm) throws IOException {
    this(Input.breathing(rateBpm));
  }

  LiveBoard(Scene scene) throws IOException {
    sending = Steps.start("board", () -> send(new Simulation(scene)));
  }

  String source(String name) {
    return name + "=udp://127.0.0.1:" + port;
  }

  @Override
  public void close() {
    sending.cancel(true);
    socket.close();
  }

  private void send(Simulation room) throws IOException, InterruptedException {
    long startNs = System.nanoTime();
    while (!socket.isClosed()) {
      SimulatedPacket packet = room.next();
      TimeUnit.NANOSECONDS.sleep(startNs + packet.offsetUs() * 1000 - System.nanoTime());
      byte[] line = packet.firmwareLine().getBytes(US_ASCII);
      socket.send(new DatagramPacket(line, line.length, InetAddress.getLoopbackAddress(), port));
    }
  }
}
