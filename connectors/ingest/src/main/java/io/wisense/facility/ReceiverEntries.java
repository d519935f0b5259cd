package io.wisense.facility;

import static java.util.Objects.requireNonNull;

import io.wisense.formats.Mac;
import io.wisense.schemas.facility.BedReceivers;
import io.wisense.sources.AllowedNetwork;
import io.wisense.sources.DeviceName;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import io.wisense.sources.SourcesFile;
import io.wisense.yaml.YamlSetting;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads a facility file's sources and receivers, and works out what each board is called. */
final class ReceiverEntries {
  private static final List<String> IDS = List.of("node", "mac", "address", "topic");
  private static final List<String> KEYS =
      Stream.concat(IDS.stream(), SourcesFile.KEYS.stream()).toList();

  private final SourceOptions defaults;
  private final FirstMentions mentions;
  private final List<SourceSpec> sources = new ArrayList<>();
  private final Map<String, YamlSetting> entries = new HashMap<>();
  private final Map<String, String> byId = new HashMap<>();
  private final Map<String, String> byMac = new HashMap<>();

  ReceiverEntries(SourceOptions defaults, FirstMentions mentions) {
    this.defaults = defaults;
    this.mentions = mentions;
  }

  List<SourceSpec> sources() {
    return List.copyOf(sources);
  }

  ReceiverNames names() {
    return new ReceiverNames(Map.copyOf(byId), Map.copyOf(byMac));
  }

  SourceSpec addSource(YamlSetting entry) {
    SourceSpec source = SourcesFile.source(entry, defaults);
    sources.add(source);
    return entry.located(
        () -> {
          SourceSpec.checkDistinct(sources);
          return source;
        });
  }

  /** Takes one of a bed's receivers, and returns its name. */
  String add(YamlSetting entry) {
    String name = entry.isText() ? fromText(entry) : fromKeys(entry);
    mentions.requireFirst("the receiver '" + name + "'", entry);
    entries.put(name, entry);
    return name;
  }

  /** Its alerts would be taken for those of that bed. */
  void checkNoneIsNamedAfterAnotherBed(List<RoomPlan> rooms) {
    for (BedReceivers bed : rooms.stream().flatMap(room -> room.beds().stream()).toList()) {
      YamlSetting namesake = entries.get(bed.getBed());
      if (namesake != null && !bed.getReceivers().contains(bed.getBed())) {
        throw namesake.wrong(
            "'" + bed.getBed() + "' is the name of another bed. Give the receiver one of its own.");
      }
    }
  }

  /** A live source or, like any other text, the name of a device. */
  private String fromText(YamlSetting entry) {
    return entry.as(text -> SourceSpec.parse(text, defaults)).isFile()
        ? entry.as(DeviceName::checked)
        : deviceOf(addSource(entry), entry);
  }

  private String fromKeys(YamlSetting entry) {
    Map<String, YamlSetting> keys = entry.entries(KEYS);
    List<String> kinds =
        keys.keySet().stream().filter(key -> IDS.contains(key) || key.equals("source")).toList();
    if (kinds.size() != 1) {
      throw entry.wrong("a receiver needs exactly one of source, node, mac, address and topic.");
    }
    String kind = kinds.get(0);
    if (kind.equals("source")) {
      return deviceOf(addSource(entry), entry);
    }
    entry.entries(List.of("name", kind));
    String id = requireNonNull(keys.get(kind)).as(text -> idOf(kind, text));
    String earlier =
        sources.stream()
            .map(source -> source.options().names().get(id))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(id);
    YamlSetting given = keys.get("name");
    String name = given == null ? earlier : given.as(DeviceName::checked);
    mentions.requireFirst("the board " + id, entry);
    if (kind.equals("mac")) {
      byMac.put(id.replace(":", ""), name);
    } else {
      byId.put(id, name);
    }
    return name;
  }

  private static String deviceOf(SourceSpec source, YamlSetting entry) {
    if (source.hasSenders() && source.name() == null) {
      throw entry.wrong(
          "many boards can send there. List it under 'sources' and give the receiver's node, mac, address or topic; or give it a 'name' if it has only this board.");
    }
    return source.device();
  }

  /** The id as the sources spell it. */
  private static String idOf(String kind, String text) {
    return switch (kind) {
      case "node" -> text.matches("\\d+") ? "node-" + text.replaceFirst("^0+(?=.)", "") : text;
      case "mac" -> Mac.format(Mac.parse(text));
      case "address" -> AllowedNetwork.sender(text);
      default -> DeviceName.checked(text);
    };
  }
}
