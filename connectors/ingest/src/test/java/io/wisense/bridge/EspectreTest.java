package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import io.wisense.formats.Firmware;
import io.wisense.sources.SourceOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The board is an HTTP server that follows ESPectre 3's description of its API. */
class EspectreTest {
  @TempDir private Path folder;
  private final BlockingQueue<byte[]> replies = new LinkedBlockingQueue<>();
  private HttpServer board;
  private String source;

  @BeforeEach
  void startBoard() throws IOException {
    board = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    board.createContext(
        "/espectre/v1/csi",
        exchange -> {
          byte[] reply = replies.poll();
          boolean allowed =
              "https://espectre.dev".equals(exchange.getRequestHeaders().getFirst("Origin"));
          exchange.sendResponseHeaders(!allowed ? 403 : reply == null ? 409 : 200, 0);
          for (int at = 0; reply != null && at < reply.length; at += 101) {
            exchange.getResponseBody().write(reply, at, Math.min(101, reply.length - at));
            exchange.getResponseBody().flush();
          }
          exchange.close();
        });
    board.start();
    source = "espectre://127.0.0.1:" + board.getAddress().getPort();
  }

  @AfterEach
  void stopBoard() {
    board.stop(0);
  }

  @ParameterizedTest
  @CsvSource({"1, 0-5 32 59-63, 52", "2, 0-3 32 61-63, 56"})
  void recordsAreReadAcrossChunksAndGapsAreCounted(int field, String quiet, int subcarriers)
      throws Exception {
    int[] values = Firmware.buffer(128, quiet);
    replies.add(
        reply(IntStream.rangeClosed(1, 100).filter(n -> n < 40 || n > 46), 0, field, values));
    replies.add(reply(IntStream.rangeClosed(1, 50), 2_000_000, field, values));
    try (var rig = new Rig(Rig.recordingInto(folder), SourceOptions.DEFAULTS, "bed=" + source)) {
      rig.awaitPackets(143);

      assertThat(rig.stop()).containsOnlyKeys("bed");
      assertThat(rig.bridge.tally().lost()).isEqualTo(7);
      assertThat(rig.bridge.tally().describe()).endsWith("7 more never left the board");
      assertThat(rig.batches.get(0).getBlocks().get(0).getSubcarriers()).hasSize(subcarriers);
      assertThat(Capture.of(folder.resolve("bed.wisense")).offsetsUs()).hasSize(143);
    }
  }

  @Test
  void aBoardThatAnotherProgramReadsSaysSo() {
    assertThatThrownBy(() -> new Rig(source))
        .hasMessage(
            source
                + ": HTTP 409. The board is busy, or another program reads its CSI. Only one can.");
  }

  @Test
  void aReplyInAnotherFormatIsNamed() throws Exception {
    replies.add("<html>".repeat(30).getBytes(US_ASCII));
    try (var rig = new Rig(source)) {
      rig.awaitNotice("not ESPectre's stream");
      assertThat(rig.stop()).isEmpty();
    }
  }

  private static byte[] reply(IntStream sequence, long startUs, int field, int[] values) {
    var reply = new ByteArrayOutputStream();
    sequence.forEach(
        number -> {
          reply.writeBytes(
              Firmware.frame(60)
                  .put("ESPR".getBytes(US_ASCII))
                  .put((byte) 1)
                  .put((byte) 8)
                  .putShort((short) 60)
                  .putLong(24, number)
                  .putShort(32, (short) 192)
                  .array());
          reply.writeBytes(
              Firmware.frame(192)
                  .put("SC".getBytes(US_ASCII))
                  .put((byte) 8)
                  .put((byte) 64)
                  .put(5, (byte) 8)
                  .putShort(10, (short) 64)
                  .putShort(12, (short) 128)
                  .putLong(14, 0xbeef)
                  .putLong(22, startUs + number * 20_000L)
                  .put(42, (byte) 6)
                  .put(43, (byte) -48)
                  .put(62, (byte) field)
                  .put(64, Firmware.bytes(values))
                  .array());
        });
    return reply.toByteArray();
  }
}
