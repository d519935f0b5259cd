package io.wisense.facility;

import io.wisense.Internal;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.sources.DeviceName;
import io.wisense.sources.SourceOptions;
import io.wisense.text.DailyHours;
import io.wisense.yaml.YamlSetting;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads a facility file. A file of sources is one that describes no beds. */
@Internal
public final class FacilityFile {
  private static final List<String> KEYS =
      List.of("time-zone", "night-hours", "sources", "wards", "rooms", "beds");

  /** Each adds to every batch of the room, and to the wait for the slowest. */
  private static final int MAX_RECEIVERS_IN_ROOM = 32;

  private final ReceiverEntries receivers;
  private final List<RoomPlan> rooms = new ArrayList<>();
  private final Map<String, String> wardSpellings = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final FirstMentions mentions = new FirstMentions();

  private FacilityFile(SourceOptions defaults) {
    receivers = new ReceiverEntries(defaults, mentions);
  }

  /**
   * Options that a source leaves out come from {@code defaults}.
   *
   * @throws IllegalArgumentException with the file, the line and the cure
   */
  public static Facility read(Path file, SourceOptions defaults) {
    return new FacilityFile(defaults).facility(YamlSetting.read(file));
  }

  private Facility facility(YamlSetting root) {
    Map<String, YamlSetting> keys = root.entries(KEYS);
    items(keys, "sources").forEach(receivers::addSource);
    for (YamlSetting ward : items(keys, "wards")) {
      Map<String, YamlSetting> own = ward.entries(List.of("name", "rooms", "beds"));
      addRooms(wardSpellings.computeIfAbsent(name("ward", ward, own), name -> name), own);
    }
    addRooms(null, keys);
    if (rooms.isEmpty() && receivers.sources().isEmpty()) {
      throw root.wrong("a list named 'sources' is needed, with at least one entry.");
    }
    receivers.checkNoneIsNamedAfterAnotherBed(rooms);
    YamlSetting zone = keys.get("time-zone");
    YamlSetting night = keys.get("night-hours");
    return new Facility(
        computer() + ":" + root.file().toAbsolutePath().normalize(),
        !rooms.isEmpty(),
        zone == null ? null : zone.as(FacilityFile::zone),
        night == null ? null : night.as(FacilityFile::night),
        receivers.sources(),
        List.copyOf(rooms),
        receivers.names());
  }

  private void addRooms(@Nullable String ward, Map<String, YamlSetting> keys) {
    for (YamlSetting entry : items(keys, "rooms")) {
      Map<String, YamlSetting> own = entry.entries(List.of("name", "beds"));
      String name = name("room", entry, own);
      mentions.requireFirst("the room '" + name + "'" + (ward == null ? "" : " of " + ward), entry);
      var room = new RoomPlan(ward, name, items(own, "beds").stream().map(this::bed).toList());
      add(room, entry);
    }
    items(keys, "beds").forEach(entry -> add(new RoomPlan(ward, null, List.of(bed(entry))), entry));
  }

  private void add(RoomPlan room, YamlSetting entry) {
    if (room.beds().isEmpty()) {
      throw entry.wrong("the room needs a list named 'beds'.");
    }
    if (room.receivers().count() > MAX_RECEIVERS_IN_ROOM) {
      throw entry.wrong(
          "a room may have " + MAX_RECEIVERS_IN_ROOM + " receivers at most. Divide it.");
    }
    rooms.add(room);
  }

  private BedReceivers bed(YamlSetting entry) {
    Map<String, YamlSetting> keys = entry.entries(List.of("name", "receivers"));
    String name = name("bed", entry, keys);
    mentions.requireFirst("the bed '" + name + "'", entry);
    List<String> own = items(keys, "receivers").stream().map(receivers::add).toList();
    if (own.isEmpty()) {
      throw entry.wrong("the bed needs a list named 'receivers', such as [{node: 3}].");
    }
    return new BedReceivers(name, own);
  }

  private static String name(String kind, YamlSetting entry, Map<String, YamlSetting> keys) {
    YamlSetting name = keys.get("name");
    if (name == null) {
      throw entry.wrong("the " + kind + " needs a 'name'.");
    }
    if (!DeviceName.isValid(name.text())) {
      throw name.wrong("a name has 1 to " + DeviceName.MOST_CHARACTERS + " characters.");
    }
    return name.text().strip();
  }

  private static List<YamlSetting> items(Map<String, YamlSetting> keys, String key) {
    YamlSetting list = keys.get(key);
    return list == null ? List.of() : list.items();
  }

  private static String zone(String text) {
    try {
      return ZoneId.of(text).getId();
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "'" + text + "' is no time zone. Write it like Europe/Lisbon.", e);
    }
  }

  private static String night(String text) {
    return DailyHours.parse("night-hours", text).toString();
  }

  private static String computer() {
    try {
      return InetAddress.getLocalHost().getHostName();
    } catch (UnknownHostException e) {
      // Its message begins with the name that could not be resolved.
      return String.valueOf(e.getMessage()).split(":", 2)[0];
    }
  }
}
