package io.wisense.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wisense.bridge.Bridge;
import io.wisense.bridge.BridgeSettings;
import io.wisense.bridge.KafkaBatchSink;
import io.wisense.embedded.EmbeddedKafka;
import io.wisense.formats.Reason;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.WireCodec;
import io.wisense.simulator.Episode;
import io.wisense.simulator.Scene;
import io.wisense.simulator.SimulatedPacket;
import io.wisense.simulator.Simulation;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import io.wisense.testing.FreePorts;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Order(3)
class KafkaOutageTest {
  private static final int OUTAGE_S = 60;
  private static final int BOARDS = 8;

  private final Simulation room =
      new Simulation(Scene.of(1, 0, Episode.breathing(15, 600)).withLink(100, true));
  private final List<String> notices = new CopyOnWriteArrayList<>();
  private final List<Integer> ports = new ArrayList<>();
  private long sent;

  /** The boards send more than the producer's own buffer holds, so the bridge's is needed too. */
  @Test
  void liveBoardsLoseNothingWhileKafkaIsAwayForAMinute(@TempDir Path folder) throws Exception {
    List<SourceSpec> sources = new ArrayList<>();
    while (ports.size() < BOARDS) {
      int port = FreePorts.next();
      ports.add(port);
      sources.add(
          SourceSpec.parse(
              "bed-" + ports.size() + "=udp://127.0.0.1:" + port, SourceOptions.DEFAULTS));
    }
    try (var kafka = EmbeddedKafka.startIn(folder);
        var boards = new DatagramSocket(0, InetAddress.getLoopbackAddress());
        var bridge =
            Bridge.start(
                sources,
                BridgeSettings.DEFAULTS,
                KafkaBatchSink.connect(kafka.connection()),
                notices::add)) {
      send(boards, bridge, 3);
      kafka.stop();
      send(boards, bridge, OUTAGE_S);
      kafka.start();
      send(boards, bridge, 1);
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> notices.contains("Kafka takes records again."));
      // A stop waits only a second for what is still in the sockets.
      await().atMost(Duration.ofMinutes(1)).until(() -> bridge.tally().packets() == sent);
      bridge.stop();
      bridge.await();

      // A stall of this test's own sender makes packets late, which is no loss to the outage.
      assertThat(bridge.tally().accepted() + bridge.tally().count(Reason.LATE))
          .as("%s", bridge.summary())
          .isEqualTo(sent);
      assertThat(packetsInOrder(kafka.connection()))
          .isEqualTo(bridge.tally().accepted())
          .isGreaterThan(sent * 9 / 10);
    }
  }

  private void send(DatagramSocket boards, Bridge bridge, int seconds) throws IOException {
    long startNanos = System.nanoTime();
    SimulatedPacket first = room.next();
    for (SimulatedPacket packet = first;
        packet.offsetUs() - first.offsetUs() < seconds * 1_000_000L;
        packet = room.next()) {
      LockSupport.parkNanos(
          startNanos + (packet.offsetUs() - first.offsetUs()) * 1000 - System.nanoTime());
      byte[] line = packet.firmwareLine().getBytes(US_ASCII);
      for (int port : ports) {
        boards.send(new DatagramPacket(line, line.length, InetAddress.getLoopbackAddress(), port));
        sent++;
      }
      // On a loaded machine, running far ahead of the reader would overflow its socket.
      if (sent % (20 * BOARDS) == 0) {
        await()
            .pollInSameThread()
            .pollDelay(Duration.ZERO)
            .pollInterval(Duration.ofMillis(1))
            .until(() -> bridge.tally().packets() == sent);
      }
    }
  }

  /**
   * Counts the topic's packets, and checks that each device's batches are there once and in order.
   */
  private static long packetsInOrder(KafkaConnection kafka) throws IOException {
    var codec = new WireCodec<>(CsiBatch.class);
    Map<String, Long> counts = new HashMap<>();
    long packets = 0;
    try (var consumer = kafka.consumer(Map.of())) {
      consumer.assign(
          consumer.partitionsFor(kafka.topics().csi()).stream()
              .map(info -> new TopicPartition(info.topic(), info.partition()))
              .toList());
      consumer.seekToBeginning(consumer.assignment());
      Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
      while (ends.entrySet().stream()
          .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
        for (var record : consumer.poll(Duration.ofMillis(100))) {
          CsiBatch batch = codec.decode(record.value());
          assertThat(record.key()).isEqualTo(batch.getDevice());
          assertThat(batch.getSequence()).isEqualTo(counts.merge(record.key(), 1L, Long::sum) - 1);
          packets += batch.getOffsetsUs().size();
        }
      }
    }
    assertThat(counts).hasSize(BOARDS);
    return packets;
  }
}
