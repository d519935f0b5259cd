package io.wisense.facility;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.facility.Assignment;
import io.wisense.sources.SourceSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Writes into each batch what a facility says of its receiver. */
@Internal
public final class Assigner {
  /** A board that is in no bed must not pass for the bed whose name it has. */
  private static final String NAMESAKE_SUFFIX = "@unassigned";

  private final Facility facility;
  private final Set<String> bedNames = new HashSet<>();
  private final Map<String, Assignment> live = new HashMap<>();
  private final Map<String, Assignment> replayed = new HashMap<>();
  private final @Nullable Assignment other;

  /** A room's files wait for each other, but not for a receiver that none of the sources gives. */
  public Assigner(Facility facility, List<SourceSpec> sources) {
    this.facility = facility;
    for (RoomPlan room : facility.rooms()) {
      room.beds().forEach(bed -> bedNames.add(bed.getBed()));
      Assignment whole = assignment(room.key(), room);
      Assignment ofFiles =
          assignment(room.key(), room.with(receiver -> isReplayed(receiver, sources)));
      room.receivers().forEach(receiver -> live.put(receiver, whole));
      room.receivers()
          .filter(receiver -> isReplayed(receiver, sources))
          .forEach(receiver -> replayed.put(receiver, ofFiles));
    }
    boolean silent =
        !facility.complete() && facility.timeZone() == null && facility.nightHours() == null;
    other =
        silent
            ? null
            : new Assignment(
                "", List.of(), facility.complete(), facility.timeZone(), facility.nightHours());
  }

  /** True if one of the files is that device, or may hold it as one of several nodes. */
  public static boolean isReplayed(String receiver, List<SourceSpec> sources) {
    return sources.stream()
        .filter(SourceSpec::isFile)
        .anyMatch(
            file ->
                file.knownDevices().contains(receiver)
                    || receiver.startsWith(file.device() + "-node-"));
  }

  public Facility facility() {
    return facility;
  }

  /** True for a receiver that is in one of its beds. */
  public boolean lists(String receiver) {
    return live.containsKey(receiver);
  }

  /** The files among the sources, with those of one room together. */
  public Collection<List<SourceSpec>> filesByRoom(List<SourceSpec> sources) {
    Map<Object, List<SourceSpec>> rooms = new LinkedHashMap<>();
    for (SourceSpec file : sources.stream().filter(SourceSpec::isFile).toList()) {
      Assignment room = replayed.get(file.device());
      rooms.computeIfAbsent(room == null ? file : room, key -> new ArrayList<>()).add(file);
    }
    return rooms.values();
  }

  /** Changes the batch, and returns it. */
  public CsiBatch assign(CsiBatch batch) {
    Assignment own = (batch.getReplay() ? replayed : live).get(batch.getDevice());
    if (own == null && bedNames.contains(batch.getDevice())) {
      batch.setDevice(batch.getDevice() + NAMESAKE_SUFFIX);
    }
    batch.setAssignment(own == null ? other : own);
    return batch;
  }

  private Assignment assignment(String key, RoomPlan room) {
    // The files of two bridges may each have a room 1.
    String unique = Integer.toHexString(facility.origin().hashCode()) + "/" + key;
    return new Assignment(unique, room.beds(), false, facility.timeZone(), facility.nightHours());
  }
}
