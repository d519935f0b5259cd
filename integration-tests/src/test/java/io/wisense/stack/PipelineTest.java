package io.wisense.stack;

import static io.wisense.stack.Input.breathing;
import static io.wisense.stack.Input.undisturbed;
import static io.wisense.stack.Site.patiently;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.WireCodec;
import io.wisense.signal.chain.BatchReducer;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageDecoder;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.SchemaStore;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The job between the topics of a real broker. */
@ExtendWith(SharedStack.Resolver.class)
class PipelineTest {
  private static final WireCodec<CsiBatch> CODEC = new WireCodec<>(CsiBatch.class);

  private final SharedStack stack;
  private final List<CsiBatch> bed = Input.file("bed", breathing(15), 40);

  PipelineTest(SharedStack stack) {
    this.stack = stack;
  }

  @Test
  void severalDevicesEachGetTheirOwnRate() throws Exception {
    List<Integer> rates = List.of(14, 18, 22, 27);
    List<CsiBatch> input =
        Input.together(
            rates.stream().map(bpm -> Input.file("" + bpm, breathing(bpm), 40)).toList());
    try (var site = stack.site("several", Map.of("parallelism", "3"));
        var job = stack.start(site)) {
      site.send(input);

      List<Respiration> results = site.awaitResults(160);

      assertThat(results).containsExactlyInAnyOrderElementsOf(undisturbed(input));
      assertThat(results)
          .filteredOn(result -> result.getOffsetS() == 40)
          .hasSize(4)
          .allSatisfy(
              last ->
                  assertThat(last.getRateBpm())
                      .isCloseTo(Double.parseDouble(last.getDevice()), within(2.0)));
    }
  }

  @Test
  void rawAndReducedDevicesShareAJobAndGetTheSameResults() throws Exception {
    List<CsiBatch> other = Input.file("other", breathing(22), 40);
    List<CsiBatch> reduced = other.stream().map(new BatchReducer()).toList();
    try (var site = stack.site("mixed", Map.of());
        var job = stack.start(site)) {
      site.send(Input.together(List.of(bed, reduced)));

      assertThat(site.awaitResults(80))
          .containsExactlyInAnyOrderElementsOf(undisturbed(Input.together(List.of(bed, other))));
    }
  }

  @Test
  void paperProfileRejectsReducedBatchesAndGoesOnWithRawOnes() throws Exception {
    CsiBatch reduced = new BatchReducer().apply(Input.file("other", breathing(22), 2).get(0));
    try (var site = stack.site("paper-reduced", Map.of("profile", "paper"));
        var job = stack.start(site)) {
      site.send(List.of(reduced, bed.get(0)));

      patiently().until(() -> !site.rejected().isEmpty());

      assertThat(site.rejected()).extracting(Rejected::getReason).containsExactly("NEEDS_RAW");
      assertThat(site.awaitResults(1)).extracting(Respiration::getDevice).containsExactly("bed");
    }
  }

  @Test
  void recordsThatArriveTwiceOrLateChangeNothing() throws Exception {
    List<CsiBatch> marker = Input.file("bed", breathing(20), 1);
    marker.get(0).setOrigin(Input.ORIGIN.plusSeconds(3600));
    List<CsiBatch> noisy = new ArrayList<>();
    for (int i = 0; i < bed.size(); i++) {
      noisy.addAll(List.of(bed.get(i), bed.get(i), bed.get(i / 2)));
    }
    try (var site = stack.site("twice", Map.of());
        var job = stack.start(site)) {
      site.send(noisy);
      site.send(bed);
      site.send(marker);

      List<Respiration> last = undisturbed(marker);
      patiently().until(site::results, all -> all.containsAll(last));

      assertThat(site.results()).hasSize(41).startsWith(array(undisturbed(bed)));
    }
  }

  @Test
  void undecodableAndAbsurdRecordsAreRejectedWithoutARestart() throws Exception {
    byte[] good = CODEC.encode(bed.get(20));
    byte[] unknownSchema = good.clone();
    unknownSchema[5]++;
    CsiBatch absurd = CsiBatch.newBuilder(bed.get(20)).setValues(ByteBuffer.allocate(1)).build();
    try (var site = stack.site("rejects", Map.of());
        var job = stack.start(site)) {
      String csi = site.kafka().topics().csi();
      site.send(bed.subList(0, 20));
      site.send(csi, "bed", "CSI_DATA,1,2,3".getBytes(UTF_8));
      site.send(csi, "bed", null);
      site.send(csi, "bed", Arrays.copyOf(good, good.length / 2));
      site.send(csi, "bed", unknownSchema);
      site.send(csi, null, good);
      site.send(List.of(absurd));
      site.send(bed.subList(20, 40));

      assertThat(site.awaitResults(40)).isEqualTo(undisturbed(bed));
      assertThat(patiently().until(site::rejected, all -> all.size() >= 6))
          .extracting(Rejected::getReason)
          .containsExactlyInAnyOrder(
              "UNDECODABLE",
              "UNDECODABLE",
              "UNDECODABLE",
              "UNDECODABLE",
              "BAD_DEVICE",
              "BAD_VALUES");
    }
  }

  @Test
  void clockAYearAheadAndAFloodDoNotDisturbTheOthers() throws Exception {
    List<CsiBatch> steady = Input.live("steady", breathing(15), 40);
    List<CsiBatch> ahead = Input.live("ahead", breathing(20), 40);
    ahead.forEach(batch -> batch.setOrigin(Input.ORIGIN.plus(Duration.ofDays(365))));
    List<CsiBatch> flood = Input.live("flood", breathing(25), 40);
    for (CsiBatch batch : flood) {
      long startUs = batch.getSequence() * 1_000_000;
      batch.setOffsetsUs(LongStream.range(0, 5000).map(i -> startUs + 200 * i).boxed().toList());
      batch.setValues(ByteBuffer.allocate(5000 * 104));
    }
    List<CsiBatch> fast = Input.live("fast", breathing(25), 600);
    try (var site = stack.site("neighbours", Map.of());
        var job = stack.start(site)) {
      for (int second = 0; second < 40; second++) {
        site.send(List.of(ahead.get(second), flood.get(second), steady.get(second)));
        site.send(fast.subList(15 * second, 15 * second + 15));
      }

      List<Respiration> results = site.awaitResults(680);

      assertThat(results)
          .filteredOn(result -> result.getDevice().equals("steady"))
          .isEqualTo(undisturbed(steady));
      assertThat(patiently().until(site::rejected, all -> all.size() >= 40))
          .extracting(Rejected::getReason)
          .containsOnly("TOO_MANY_PACKETS");
    }
  }

  @Test
  void recordsOfANewerBridgeAreReadThroughTheSchemasTopic() throws Exception {
    String added = "\"fields\":[{\"name\":\"added\",\"type\":\"int\",\"default\":7},";
    Schema newer =
        new Schema.Parser()
            .parse(CsiBatch.getClassSchema().toString().replaceFirst("\"fields\":\\[", added));
    var known = new SchemaStore.Cache();
    known.addSchema(CsiBatch.getClassSchema());
    var upgrade = new BinaryMessageDecoder<GenericRecord>(new GenericData(), newer, known);
    try (var site = stack.site("newer", Map.of());
        var job = stack.start(site)) {
      SchemaTopic.publish(site.kafka(), newer);
      for (CsiBatch batch : bed) {
        var bytes = new ByteArrayOutputStream();
        new BinaryMessageEncoder<>(new GenericData(), newer)
            .encode(upgrade.decode(CODEC.encode(batch)), bytes);
        site.send(site.kafka().topics().csi(), "bed", bytes.toByteArray());
      }

      assertThat(site.awaitResults(40)).isEqualTo(undisturbed(bed));
    }
  }

  @Test
  void floodOfUnknownFingerprintsCostsFewLookUpsAndHidesNoLaterSchema() throws Exception {
    Schema later = Schema.create(Schema.Type.LONG);
    try (var site = stack.site("fingerprints", Map.of())) {
      var counted = Map.of("interceptor.classes", PollCounter.class.getName());
      var kafka = new KafkaConnection(site.kafka().servers(), site.kafka().topics(), counted);
      try (var schemas = new SchemaTopic(kafka)) {
        // Only a look-up that finds something is seen, so there is always something new.
        for (int fingerprint = 0; fingerprint < 300; fingerprint++) {
          site.send(kafka.topics().schemas(), "filler", null);
          assertThat(schemas.findByFingerprint(fingerprint)).isNull();
        }
        assertThat(PollCounter.POLLS.get()).isBetween(20, 150);

        SchemaTopic.publish(site.kafka(), later);

        patiently()
            .until(
                () -> schemas.findByFingerprint(SchemaNormalization.parsingFingerprint64(later)),
                later::equals);
      }
    }
  }

  /** Kafka makes it by name. */
  public static final class PollCounter implements ConsumerInterceptor<String, byte[]> {
    static final AtomicInteger POLLS = new AtomicInteger();

    @Override
    public ConsumerRecords<String, byte[]> onConsume(ConsumerRecords<String, byte[]> records) {
      POLLS.incrementAndGet();
      return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
  }

  @Test
  void outputCanBeJson() throws Exception {
    try (var site = stack.site("json", Map.of("output.format", "json"));
        var job = stack.start(site)) {
      site.send(bed.subList(0, 1));
      site.awaitResults(1);

      assertThat(new String(site.raw("json.respiration").get(0), UTF_8))
          .startsWith("{\"device\":\"bed\",\"time\":\"2026-03-01T02:00:01Z\"");
    }
  }

  private static Respiration[] array(List<Respiration> results) {
    return results.toArray(Respiration[]::new);
  }
}
