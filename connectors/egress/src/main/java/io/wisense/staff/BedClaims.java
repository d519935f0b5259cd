package io.wisense.staff;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.consumers.TopicReader;
import io.wisense.kafka.KafkaConnection;
import io.wisense.kafka.SchemaTopic;
import io.wisense.schemas.UserText;
import io.wisense.schemas.WireCodec;
import io.wisense.schemas.care.Bed;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one facility file's beds on their topic, and finds those that another file claims too.
 *
 * <p>A file that is no longer in use leaves its records behind, so they prove nothing. A claim is
 * written over them, and is contested only if the other bridge answers it. For one thread.
 */
@Internal
public final class BedClaims implements AutoCloseable {
  private final KafkaConnection kafka;
  private final Consumer<String> warnings;
  private final BedRegister register = new BedRegister();
  private final TopicReader reader;
  private final WireCodec<Bed> codec = new WireCodec<>(Bed.class);
  private final Set<String> claimed = new HashSet<>();
  private final Map<String, String> rivals = new HashMap<>();

  /** Reads the topic as it is now. */
  public BedClaims(KafkaConnection kafka, Consumer<String> warnings) throws IOException {
    this.kafka = kafka;
    this.warnings = warnings;
    SchemaTopic.publish(kafka, Bed.getClassSchema());
    reader = new TopicReader(kafka, null, List.of(register.bedsRoute(kafka.topics())), line -> {});
    try {
      reader.drain();
    } catch (IOException | KafkaException e) {
      reader.close();
      throw kafka.explain(e);
    }
  }

  /** True if staff have put a device of this name into a ward. For any thread. */
  public boolean isAssigned(String device) {
    return register
        .bed(device)
        .filter(bed -> bed.getDescribedBy() == null && !bed.getWard().isEmpty())
        .isPresent();
  }

  /** Takes any news, and writes whatever differs from what the file says now. */
  public void keep(String origin, List<Bed> wanted) throws IOException, InterruptedException {
    try {
      reader.poll(Duration.ZERO);
      Map<String, @Nullable Bed> changes = new LinkedHashMap<>();
      register.beds().stream()
          .filter(
              bed -> origin.equals(bed.getDescribedBy()) || origin.equals(bed.getAlsoClaimedBy()))
          .forEach(bed -> changes.put(bed.getDevice(), released(bed)));
      wanted.forEach(bed -> changes.put(bed.getDevice(), claim(bed)));
      changes
          .entrySet()
          .removeIf(
              each -> Objects.equals(each.getValue(), register.bed(each.getKey()).orElse(null)));
      write(changes);
      claimed.clear();
      wanted.forEach(bed -> claimed.add(bed.getDevice()));
    } catch (ExecutionException | KafkaException e) {
      throw kafka.explain(e);
    }
  }

  @Override
  public void close() {
    reader.close();
  }

  private Bed claim(Bed own) {
    Bed stored = register.bed(own.getDevice()).orElse(own);
    Bed bed = Bed.newBuilder(own).build();
    if (!own.getWardFromFile() && !stored.getWardFromFile()) {
      bed.setWard(stored.getWard());
    }
    String writer = requireNonNullElse(stored.getDescribedBy(), own.getDescribedBy());
    boolean mine = writer.equals(own.getDescribedBy());
    String rival =
        !claimed.contains(own.getDevice()) ? null : mine ? stored.getAlsoClaimedBy() : writer;
    noteRival(own.getDevice(), rival);
    bed.setAlsoClaimedBy(rival);
    return rival != null && !mine && stored.getAlsoClaimedBy() != null ? stored : bed;
  }

  /** What {@code assign} has said of a bed outlasts the file's word. */
  private static @Nullable Bed released(Bed bed) {
    return bed.getWardFromFile() || bed.getWard().isEmpty()
        ? null
        : new Bed(bed.getDevice(), bed.getWard());
  }

  private void noteRival(String bed, @Nullable String rival) {
    if (rival == null) {
      rivals.remove(bed);
    } else if (!rival.equals(rivals.put(bed, rival))) {
      warnings.accept(
          UserText.printable(
              "TWO FILES CLAIM the bed '%s': this one, and %s. Its results are mixed, and one can hide the other's alarm. Take it out of one, or rename it."
                  .formatted(bed, rival)));
    }
  }

  private void write(Map<String, @Nullable Bed> changes)
      throws IOException, ExecutionException, InterruptedException {
    if (changes.isEmpty()) {
      return;
    }
    try (var producer = kafka.producer(Map.of())) {
      List<Future<?>> sent = new ArrayList<>();
      changes.forEach(
          (name, bed) ->
              sent.add(
                  producer.send(
                      new ProducerRecord<>(
                          kafka.topics().beds(), name, bed == null ? null : codec.encode(bed)))));
      for (Future<?> each : sent) {
        each.get();
      }
    }
    reader.drain();
  }
}
