package io.wisense.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.wisense.bridge.CaptureReader;
import io.wisense.schemas.CsiBatch;
import io.wisense.simulator.paths.Machine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SimulatorTest {
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void firmwareLinesParseToTheBatchesThatSkipTheText(boolean ht40) throws IOException {
    Scene scene = Scene.of(1, 0, Episode.breathing(15, 9)).withLink(120, ht40);
    var simulation = new Simulation(scene);
    String text =
        Stream.generate(simulation::next)
            .takeWhile(packet -> packet.offsetUs() < 3_000_000)
            .map(packet -> packet.firmwareLine() + "\n")
            .collect(Collectors.joining("", SimulatedPacket.HEADER + "\n", ""));
    var direct = new SimulatedBatches("bed", scene, Instant.EPOCH, 3);

    try (var parsed =
        CaptureReader.of("bed", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)))) {
      while (direct.hasNext()) {
        CsiBatch expected = direct.next();
        CsiBatch actual = parsed.next();
        assertThat(actual.getOffsetsUs()).isEqualTo(expected.getOffsetsUs());
        assertThat(actual.getBlocks()).isEqualTo(expected.getBlocks());
        assertThat(actual.getValues()).isEqualTo(expected.getValues());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {20, 50, 120})
  void walkersAndFansAreNotTakenForARoutersAntennas(double packetsPerS) throws IOException {
    for (int seed = 0; seed < 4; seed++) {
      Scene scene =
          new Scene(
              seed,
              Script.parse("breathing@14:8,walking:10,turning:6,strolling:8"),
              10,
              packetsPerS,
              false,
              OptionalDouble.empty());
      String text =
          Stream.generate(
                  new Simulation(seed < 3 ? scene : scene.with(new Machine(Machine.Kind.FAN, 0)))
                      ::next)
              .takeWhile(packet -> packet.offsetUs() < 64_000_000)
              .map(SimulatedPacket::firmwareLine)
              .collect(Collectors.joining("\n"));

      try (var reader = CaptureReader.of("bed", new ByteArrayInputStream(text.getBytes(UTF_8)))) {
        reader.forEachRemaining(batch -> {});

        assertThat(reader.tally().ignored()).isZero();
        assertThat(reader.tally().warnings()).noneMatch(warning -> warning.contains("antenna"));
      }
    }
  }

  @Test
  void aSeedRepeatsItselfAndAnotherDiffers() {
    LongFunction<String> line =
        seed -> new Simulation(Scene.of(seed, 0, Episode.breathing(15, 9))).next().firmwareLine();

    assertThat(line.apply(1)).isEqualTo(line.apply(1)).isNotEqualTo(line.apply(2));
  }

  /** The sum is of what release 0.2.0's {@code simulate} writes, without its header. */
  @Test
  void aReleasedSeedGivesTheReleasedFile() throws NoSuchAlgorithmException {
    Script script = Script.parse("breathing@14:3,turning:3,walking:3,exercise@25:3");
    Scene scene =
        new Scene(9, script, 0, 120, true, OptionalDouble.empty())
            .with(new Machine(Machine.Kind.FAN, 0));
    MessageDigest sum = MessageDigest.getInstance("MD5");

    Stream.generate(new Simulation(scene)::next)
        .takeWhile(packet -> packet.offsetUs() < 12_000_000)
        .forEach(packet -> sum.update((packet.firmwareLine() + "\n").getBytes(UTF_8)));

    assertThat(HexFormat.of().formatHex(sum.digest()))
        .isEqualTo("6ade5b061e50bf9ba23d4d21227a2a37");
  }

  @Test
  void noiseIs22DbBelowTheChannelAndAmplitudesAreNear14() {
    var flat = new Channel();
    flat.addPath(1, 0, 0);
    var receiver = new Esp32Receiver(false, new SplittableRandom(1), null);
    double[] noiseDb = new double[501];
    double amplitudes = 0;
    for (int p = 0; p < noiseDb.length; p++) {
      byte[] values = receiver.measure(flat);
      double[] moduli =
          IntStream.range(0, 52)
              .mapToDouble(m -> Math.hypot(values[2 * m], values[2 * m + 1]))
              .toArray();
      double mean = Arrays.stream(moduli).average().orElseThrow();
      // The modulus sees one of the noise's two parts, and rounding adds 1/12 to it.
      double variance =
          Arrays.stream(moduli).map(m -> (m - mean) * (m - mean)).sum() / 51 - 1.0 / 12;
      noiseDb[p] = 10 * Math.log10(2 * variance / (mean * mean));
      amplitudes += mean / noiseDb.length;
    }
    Arrays.sort(noiseDb);

    assertThat(noiseDb[250]).isCloseTo(-22, within(0.3));
    assertThat(amplitudes).isCloseTo(14, within(0.7));
  }

  @Test
  void chestReflectionHasTheAskedBnr() {
    var parts = new ArrayList<Double>();
    for (double bnrDb : new double[] {-100, 10}) {
      var channel = new Channel();
      new SimulatedPerson(
              Scene.of(1, bnrDb, Episode.breathing(15, 9)), bnrDb, new SplittableRandom(1))
          .addTo(channel, 0);
      parts.addAll(List.of(channel.re(0), channel.im(0)));
    }

    double amplitude = Math.hypot(parts.get(2) - parts.get(0), parts.get(3) - parts.get(1));
    assertThat(20 * Math.log10(amplitude)).isCloseTo(-22 + 10, within(0.01));
  }

  @Test
  void chestSwings10MmAtTheAskedRate() {
    var chest = new Chest(new SplittableRandom(1));
    int breaths = 0;
    double deepestM = 0;
    for (int step = 0; step < 60_000; step++) {
      double beforeM = chest.displacementM();
      chest.breathe(15, 0.01);
      breaths += beforeM < 0.005 && chest.displacementM() >= 0.005 ? 1 : 0;
      deepestM = Math.max(deepestM, chest.displacementM());
    }

    assertThat(breaths).isBetween(148, 152);
    assertThat(deepestM).isCloseTo(0.010, within(1e-5));
  }

  @Test
  void scriptIsReadAndRepeats() {
    Script script = Script.parse("breathing@15:60, pause:20");

    assertThat(script.at(59).describe()).isEqualTo("15.0 bpm");
    assertThat(script.at(61).describe()).isEqualTo("pause");
    assertThat(script.at(81).describe()).isEqualTo("15.0 bpm");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "breathing:60", "pause@3:20", "dancing:5", "empty:0", "breathing@NaN:5"})
  void badEpisodeIsNamed(String text) {
    assertThatThrownBy(() -> Script.parse(text))
        .hasMessageStartingWith("'" + text + "' is no episode");
  }
}
