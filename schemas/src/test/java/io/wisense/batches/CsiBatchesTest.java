package io.wisense.batches;

import static org.assertj.core.api.Assertions.assertThat;

import io.wisense.notices.Notices;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.reduced.Reduction;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.message.SchemaStore;
import org.junit.jupiter.api.Test;

class CsiBatchesTest {
  private final CsiBatch batch = Notices.of("bed", null, Instant.EPOCH);

  private static Schema writerOf(byte[] value) {
    long fingerprint = ByteBuffer.wrap(value).order(ByteOrder.LITTLE_ENDIAN).getLong(2);
    return Stream.of(CsiBatches.schemas())
        .filter(schema -> SchemaNormalization.parsingFingerprint64(schema) == fingerprint)
        .findAny()
        .orElseThrow();
  }

  /** Release 0.1.0 reads any schema of the name CsiBatch, and refuses any other by its name. */
  @Test
  void onlyAReducedBatchIsWrittenUnderANameThatEarlierReadersRefuse() {
    assertThat(writerOf(CsiBatches.encode(batch)).getName()).isEqualTo("CsiBatch");

    batch.setReduction(new Reduction(1, 120, List.of()));

    assertThat(writerOf(CsiBatches.encode(batch)).getName()).isEqualTo("ReducedCsiBatch");
  }

  @Test
  void reducedBatchOfALaterBuildIsReadThroughItsPublishedSchema() throws IOException {
    batch.setReduction(new Reduction(1, 120, List.of()));
    byte[] value = CsiBatches.encode(batch);
    Schema later =
        new Schema.Parser()
            .parse(
                writerOf(value)
                    .toString()
                    .replaceFirst("]}$", ",{\"name\":\"more\",\"type\":\"null\"}]}"));
    ByteBuffer.wrap(value)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(2, SchemaNormalization.parsingFingerprint64(later));
    var published = new SchemaStore.Cache();
    published.addSchema(later);

    assertThat(later.getField("more")).isNotNull();
    assertThat(new WireCodec<>(CsiBatch.class, published).decode(value)).isEqualTo(batch);
  }
}
