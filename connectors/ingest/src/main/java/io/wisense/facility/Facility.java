package io.wisense.facility;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.Bed;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.sources.SourceSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What one bridge knows of its part of a facility.
 *
 * @param origin the computer and the file that say so
 * @param complete true if a board that is in none of its beds is unassigned. Otherwise that is a
 *     bed of its own name
 * @param sources those that the file lists
 */
@Internal
public record Facility(
    String origin,
    boolean complete,
    @Nullable String timeZone,
    @Nullable String nightHours,
    List<SourceSpec> sources,
    List<RoomPlan> rooms,
    ReceiverNames names) {
  /** Where nothing is described, each receiver is a bed of its own name. */
  public static final Facility NONE = of(List.of());

  /** Rooms that no file describes. */
  public static Facility of(List<RoomPlan> rooms) {
    return new Facility("", false, null, null, List.of(), rooms, ReceiverNames.NONE);
  }

  /** The names of the receivers in all its beds. */
  public Set<String> receivers() {
    return rooms.stream().flatMap(RoomPlan::receivers).collect(Collectors.toUnmodifiableSet());
  }

  /** A line for the user about the named devices of these sources that are in no bed, if any. */
  public Optional<String> noteOnUnassigned(List<SourceSpec> all) {
    Set<String> listed = receivers();
    List<String> others =
        all.stream()
            .flatMap(source -> source.knownDevices().stream())
            .filter(name -> !listed.contains(name))
            .sorted()
            .toList();
    return !complete || others.isEmpty()
        ? Optional.empty()
        : Optional.of(
            UserText.printable(
                "Unassigned, since the facility has no bed for them: "
                    + String.join(", ", others)
                    + ". They raise no alerts."));
  }

  /** The records that describe its beds on their topic. */
  public List<Bed> beds() {
    List<Bed> beds = new ArrayList<>();
    for (RoomPlan room : rooms) {
      for (BedReceivers bed : room.beds()) {
        beds.add(
            Bed.newBuilder()
                .setDevice(bed.getBed())
                .setWard(requireNonNullElse(room.ward(), ""))
                .setWardFromFile(room.ward() != null)
                .setRoom(room.name())
                .setReceivers(bed.getReceivers())
                .setDescribedBy(origin)
                .setTimeZone(timeZone)
                .setNightHours(nightHours)
                .build());
      }
    }
    return beds;
  }
}
