package io.wisense.sources;

import io.wisense.Internal;
import io.wisense.formats.Mac;
import io.wisense.formats.columns.ColumnHints;
import io.wisense.yaml.YamlSetting;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** A YAML file that lists sources, each with options of its own. */
public final class SourcesFile {
  /** Those of one source. */
  @Internal
  public static final List<String> KEYS =
      List.of(
          "source",
          "name",
          "baud",
          "transmitter",
          "realtime",
          "time-column",
          "time-unit",
          "values-column",
          "packet-rate",
          "allow",
          "names",
          "username",
          "password-file",
          "ca-file");

  private final Path file;
  private final SourceOptions defaults;

  private SourcesFile(Path file, SourceOptions defaults) {
    this.file = file;
    this.defaults = defaults;
  }

  /**
   * Returns the sources. Options that an entry leaves out come from {@code defaults}, and its paths
   * count from the file's folder.
   *
   * @throws IllegalArgumentException with the file, the line and the cure
   */
  public static List<SourceSpec> read(Path file, SourceOptions defaults) {
    YamlSetting root = YamlSetting.read(file);
    YamlSetting sources = root.entries(List.of("sources")).get("sources");
    if (sources == null || sources.items().isEmpty()) {
      throw root.wrong("a list named 'sources' is needed, with at least one entry.");
    }
    return sources.items().stream().map(entry -> source(entry, defaults)).toList();
  }

  /** The source of one entry, wherever in a file it stands. */
  @Internal
  public static SourceSpec source(YamlSetting entry, SourceOptions defaults) {
    return new SourcesFile(entry.file(), defaults).source(entry);
  }

  private SourceSpec source(YamlSetting entry) {
    if (entry.isText()) {
      return beside(entry.as(text -> SourceSpec.parse(text, defaults)));
    }
    Map<String, YamlSetting> keys = entry.entries(KEYS);
    YamlSetting source = keys.get("source");
    if (source == null) {
      throw entry.wrong("the entry needs a 'source', such as serial:/dev/ttyUSB0.");
    }
    String name = keys.containsKey("name") ? keys.get("name").as(DeviceName::checked) : null;
    SourceOptions options = options(entry, keys);
    return beside(source.as(text -> SourceSpec.of(name, text, options)));
  }

  private SourceOptions options(YamlSetting entry, Map<String, YamlSetting> keys) {
    int baud = value(keys, "baud", SourcesFile::baud, defaults.baud());
    long transmitter = value(keys, "transmitter", Mac::parse, defaults.transmitter());
    boolean realtime = value(keys, "realtime", SourcesFile::flag, defaults.realtime());
    List<String> allowed =
        keys.containsKey("allow")
            ? keys.get("allow").items().stream().map(YamlSetting::text).toList()
            : defaults.allowed();
    Map<String, String> names =
        keys.containsKey("names") ? names(keys.get("names")) : defaults.names();
    var mqtt =
        new MqttAccess(
            value(keys, "username", text -> text, defaults.mqtt().username()),
            value(
                keys,
                "password-file",
                text -> MqttAccess.passwordIn(file.resolveSibling(text)),
                defaults.mqtt().password()),
            value(
                keys,
                "ca-file",
                text -> file.resolveSibling(text).toString(),
                defaults.mqtt().caFile()));
    return entry
        .located(() -> new SourceOptions(baud, transmitter, realtime, allowed, names, mqtt))
        .with(columns(entry, keys))
        .with(defaults.reduction());
  }

  /** An entry that says anything of its time takes nothing about time from the defaults. */
  private ColumnHints columns(YamlSetting entry, Map<String, YamlSetting> keys) {
    boolean ownTime =
        Stream.of("time-column", "time-unit", "packet-rate").anyMatch(keys::containsKey);
    ColumnHints time = ownTime ? ColumnHints.NONE : defaults.columns();
    String column = value(keys, "time-column", text -> text, time.timeColumn());
    String unit = value(keys, "time-unit", text -> text, time.timeUnit());
    String values = value(keys, "values-column", text -> text, defaults.columns().valuesColumn());
    double rate = value(keys, "packet-rate", ColumnHints::parseRate, time.packetsPerS());
    return entry.located(() -> new ColumnHints(column, unit, values, rate));
  }

  private static Map<String, String> names(YamlSetting setting) {
    Map<String, String> names = new HashMap<>();
    setting
        .entries(List.of())
        .forEach(
            (sender, name) -> {
              if (names.containsValue(name.text())) {
                throw name.wrong(
                    "two senders are named '" + name.text() + "'. Give each its own name.");
              }
              names.put(sender, name.text());
            });
    return names;
  }

  private SourceSpec beside(SourceSpec spec) {
    return spec.kind() == SourceSpec.Kind.FILE
        ? new SourceSpec(
            spec.name(), spec.kind(), file.resolveSibling(spec.label()).toString(), spec.options())
        : spec;
  }

  private static <T> T value(
      Map<String, YamlSetting> keys, String key, Function<String, T> converter, T otherwise) {
    YamlSetting setting = keys.get(key);
    return setting == null ? otherwise : setting.as(converter);
  }

  private static int baud(String text) {
    if (!text.matches("\\d{1,9}")) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a baud rate. Write digits only, as in 921600.");
    }
    return Integer.parseInt(text);
  }

  private static boolean flag(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "on" -> true;
      case "false", "no", "off" -> false;
      default -> throw new IllegalArgumentException("'" + text + "' is neither true nor false.");
    };
  }
}
