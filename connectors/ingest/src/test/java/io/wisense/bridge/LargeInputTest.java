package io.wisense.bridge;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.formats.Firmware;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Runs in a JVM of its own, whose heap is far smaller than the input. */
class LargeInputTest {
  private static final int LINES = 300_000;

  @Test
  void aGigabyteLineAndALongCaptureFitASmallHeap() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process reader =
        new ProcessBuilder(
                java,
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                LargeInputTest.class.getName())
            .redirectErrorStream(true)
            .start();
    try (OutputStream in = reader.getOutputStream()) {
      byte[] megabyte = "1,".repeat(1 << 19).getBytes(US_ASCII);
      for (int i = 0; i < 1024; i++) {
        in.write(megabyte);
      }
      String[] around = ("\n" + Firmware.ht40(123_456_789)).split("123456789", 2);
      for (long i = 0; i < LINES; i++) {
        in.write((around[0] + i * 10_000 + around[1]).getBytes(US_ASCII));
      }
    }

    assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8))
        .contains(LINES + " accepted, 0 ignored, 1 rejected (line too long: 1)");
    assertThat(reader.waitFor()).isZero();
  }

  public static void main(String[] args) throws Exception {
    Bridge bridge =
        Bridge.start(
            List.of(SourceSpec.parse("-", SourceOptions.DEFAULTS)),
            BridgeSettings.DEFAULTS,
            batch -> {},
            notice -> {});
    bridge.await();
    System.out.println(bridge.summary());
  }
}
