package io.wisense.cli.options;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.cli.process.UsageException;
import io.wisense.facility.Assigner;
import io.wisense.facility.Facility;
import io.wisense.facility.FacilityFile;
import io.wisense.facility.RoomPlan;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.sources.DeviceName;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put captures into beds and rooms. */
@Internal
public final class BedOptions {
  @Option(
      names = "--bed",
      paramLabel = "NAME=DEVICE,...",
      description = "These captures are the receivers of one bed, and start together; repeatable.")
  private List<String> beds = new ArrayList<>();

  @Option(
      names = "--room",
      paramLabel = "NAME=BED,...",
      description = "These beds share a room; repeatable.")
  private List<String> rooms = new ArrayList<>();

  @Option(
      names = "--facility",
      paramLabel = "FILE",
      description =
          "Take the beds and rooms from a facility file instead, and without FILE the captures that it lists.")
  private @Nullable Path file;

  /** {@code defaults} are for the file's own captures. */
  public Facility facility(List<SourceSpec> captures, SourceOptions defaults) {
    if (file != null && !(beds.isEmpty() && rooms.isEmpty())) {
      throw new UsageException("give either --facility, or --bed and --room");
    }
    try {
      return file == null ? Facility.of(rooms(captures)) : FacilityFile.read(file, defaults);
    } catch (IllegalArgumentException e) {
      throw new UsageException(e);
    }
  }

  private List<RoomPlan> rooms(List<SourceSpec> captures) {
    Map<String, List<String>> receivers = groups("--bed", beds);
    Set<String> inBeds =
        receivers.values().stream().flatMap(List::stream).collect(Collectors.toSet());
    List<String> devices = captures.stream().map(SourceSpec::device).toList();
    for (String receiver : inBeds) {
      if (!Assigner.isReplayed(receiver, captures)) {
        throw new UsageException(
            "--bed names '%s', but the captures are %s".formatted(receiver, devices));
      }
    }
    receivers.forEach(
        (bed, own) -> {
          if (devices.contains(bed) && !own.contains(bed)) {
            throw new UsageException(
                "--bed %s has the name of a capture that is not in it. Choose another"
                    .formatted(bed));
          }
        });
    List<RoomPlan> plans = new ArrayList<>();
    groups("--room", rooms)
        .forEach(
            (room, names) -> {
              List<BedReceivers> own = new ArrayList<>();
              for (String bed : names) {
                if (!receivers.containsKey(bed)
                    && (inBeds.contains(bed) || !Assigner.isReplayed(bed, captures))) {
                  throw new UsageException(
                      "--room names '%s', which is no --bed and no capture of its own"
                          .formatted(bed));
                }
                own.add(
                    new BedReceivers(bed, requireNonNullElse(receivers.remove(bed), List.of(bed))));
              }
              plans.add(new RoomPlan(null, room, own));
            });
    receivers.forEach(
        (bed, own) -> plans.add(new RoomPlan(null, null, List.of(new BedReceivers(bed, own)))));
    return plans;
  }

  private static Map<String, List<String>> groups(String flag, List<String> given) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    Set<String> members = new HashSet<>();
    for (String text : given) {
      String[] parts = text.split("=", 2);
      List<String> own =
          parts.length < 2
              ? List.of("")
              : Stream.of(parts[1].split(",", -1)).map(String::strip).toList();
      if (!DeviceName.isValid(parts[0]) || own.contains("")) {
        throw new UsageException(
            flag + " takes a name and a list, as in " + flag + " one=left,right");
      }
      if (groups.put(parts[0], own) != null) {
        throw new UsageException("%s gives '%s' twice".formatted(flag, parts[0]));
      }
      for (String member : own) {
        if (!members.add(member)) {
          throw new UsageException("%s lists '%s' twice".formatted(flag, member));
        }
      }
    }
    return groups;
  }
}
