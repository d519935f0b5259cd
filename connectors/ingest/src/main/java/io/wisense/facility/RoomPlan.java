package io.wisense.facility;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.facility.BedReceivers;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The beds whose receivers can see each other's sleepers.
 *
 * @param name null for a bed that is given without a room
 */
@Internal
public record RoomPlan(@Nullable String ward, @Nullable String name, List<BedReceivers> beds) {
  Stream<String> receivers() {
    return beds.stream().flatMap(bed -> bed.getReceivers().stream());
  }

  /** Tells it from the other rooms of its file. */
  String key() {
    return name == null
        ? beds.get(0).getBed()
        : requireNonNullElse(ward, "").toLowerCase(Locale.ROOT) + "/" + name;
  }

  /** The room as it is with only some of its receivers. */
  RoomPlan with(Predicate<String> present) {
    return new RoomPlan(
        ward,
        name,
        beds.stream()
            .map(
                bed ->
                    new BedReceivers(
                        bed.getBed(), bed.getReceivers().stream().filter(present).toList()))
            .filter(bed -> !bed.getReceivers().isEmpty())
            .toList());
  }
}
