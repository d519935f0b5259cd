package io.wisense.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.batches.CsiBatches;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.WireCodec;
import io.wisense.signal.chain.BatchReducer;
import io.wisense.testing.Fixtures;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every version's bridge has sent with {@code --reduce} keeps its meaning in this build. The
 * file holds each Kafka value after its length.
 */
class StoredReducedBatchesTest {
  private static final String FILE = "reduced-batches";

  @BeforeAll
  static void renewIfAsked() throws Exception {
    if (!Fixtures.renewing()) {
      return;
    }
    var reducer = new BatchReducer();
    Path file = StoredNight.FIXTURES.currentWithout(FILE).resolve(FILE);
    try (var out = new DataOutputStream(Files.newOutputStream(file))) {
      for (CsiBatch batch : StoredNight.renew().beforeSaving()) {
        byte[] value = CsiBatches.encode(reducer.apply(batch));
        out.writeInt(value.length);
        out.write(value);
      }
    }
  }

  static List<Path> versionsThatReduce() throws IOException {
    return StoredNight.versions().stream().filter(version -> !version.endsWith("0.1.0")).toList();
  }

  @ParameterizedTest
  @MethodSource("versionsThatReduce")
  void reducedBatchesGiveTheRatesOfTheirRawInput(Path version) throws Exception {
    var codec = new WireCodec<>(CsiBatch.class);
    List<CsiBatch> reduced = new ArrayList<>();
    try (var in = new DataInputStream(Files.newInputStream(version.resolve(FILE)))) {
      while (in.available() > 0) {
        reduced.add(codec.decode(in.readNBytes(in.readInt())));
      }
    }
    List<Respiration> expected = Input.undisturbed(StoredNight.of(version).beforeSaving());

    List<Respiration> results = Input.undisturbed(reduced);

    assertThat(reduced).allMatch(batch -> batch.getReduction() != null);
    assertThat(results).hasSameSizeAs(expected);
    for (int second = 30; second < expected.size(); second++) {
      assertThat(results.get(second).getRateBpm())
          .isCloseTo(expected.get(second).getRateBpm(), within(0.1));
    }
  }
}
