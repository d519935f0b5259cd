package io.wisense.sources;

import io.wisense.formats.RecordingName;
import java.io.File;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A source as the user gave it.
 *
 * @param name the device name that the user gave, if any
 * @param label the source as typed, without its name and without credentials
 */
public record SourceSpec(@Nullable String name, Kind kind, String label, SourceOptions options)
    implements Serializable {
  private static final String SERIAL_PREFIX = "serial:";
  private static final Pattern SCHEME = Pattern.compile("(?is)(serial:|[a-z][a-z0-9+]+://).*");

  /** The kinds of source. */
  public enum Kind {
    FILE,
    STANDARD_INPUT,
    SERIAL,
    UDP,
    MQTT,
    TCP,
    ESPECTRE
  }

  /** Refuses a name that the job would not accept. */
  public SourceSpec {
    if (name != null) {
      DeviceName.checked(name);
    }
  }

  /** A capture file with the default options. */
  public static SourceSpec file(Path path) {
    return new SourceSpec(null, Kind.FILE, path.toString(), SourceOptions.DEFAULTS);
  }

  /** Reads {@code [NAME=]SOURCE}, or throws an exception that shows the right form. */
  public static SourceSpec parse(String argument, SourceOptions options) {
    int equals = argument.indexOf('=');
    boolean named =
        equals >= 0 && !SCHEME.matcher(argument).matches() && !new File(argument).exists();
    return named
        ? of(argument.substring(0, equals), argument.substring(equals + 1), options)
        : of(null, argument, options);
  }

  static SourceSpec of(@Nullable String name, String source, SourceOptions options) {
    if (source.isEmpty() || source.equalsIgnoreCase(SERIAL_PREFIX)) {
      throw new IllegalArgumentException(
          "a source is empty. Give a file, -, or a port as in serial:/dev/ttyUSB0.");
    }
    if (!SCHEME.matcher(source).matches()) {
      return new SourceSpec(
          name, source.equals("-") ? Kind.STANDARD_INPUT : Kind.FILE, source, options);
    }
    if (source.toLowerCase(Locale.ROOT).startsWith(SERIAL_PREFIX)) {
      return new SourceSpec(name, Kind.SERIAL, source, options);
    }
    SourceAddress address = SourceAddress.parse(source);
    Kind kind =
        address.isMqtt() ? Kind.MQTT : Kind.valueOf(address.scheme().toUpperCase(Locale.ROOT));
    return new SourceSpec(
        name, kind, address.toString(), options.with(address.access(options.mqtt())));
  }

  /** Refuses sources that would feed one device, or read one stream, twice. */
  public static void checkDistinct(List<SourceSpec> specs) {
    Map<String, SourceSpec> byDevice = new HashMap<>();
    Set<String> streams = new HashSet<>();
    for (SourceSpec spec : specs) {
      if (spec.kind != Kind.FILE && !streams.add(spec.label)) {
        throw new IllegalArgumentException(spec.label + " is given twice. Give each source once.");
      }
      for (String device : spec.knownDevices()) {
        SourceSpec other = byDevice.put(DeviceName.checked(device), spec);
        if (other != null) {
          throw new IllegalArgumentException(
              "%s and %s would both be the device '%s'. Name them, as in bed-1=%s bed-2=%s."
                  .formatted(other.label, spec.label, device, other.label, spec.label));
        }
      }
    }
  }

  /** The device names that are settled before anything is read. */
  public Set<String> knownDevices() {
    Set<String> devices = new HashSet<>(options.names().values());
    if (name != null || !hasSenders()) {
      devices.add(device());
    }
    return devices;
  }

  /** True for files and standard input, which end. */
  public boolean isFile() {
    return kind == Kind.FILE || isStandardInput();
  }

  /** True for {@code -}. */
  public boolean isStandardInput() {
    return kind == Kind.STANDARD_INPUT;
  }

  /** True for UDP and MQTT, where each sender is a device. */
  public boolean hasSenders() {
    return kind == Kind.UDP || kind == Kind.MQTT;
  }

  /** The name given, else the file name without its extension, else the port or the address. */
  public String device() {
    if (name != null) {
      return name;
    }
    return switch (kind) {
      case FILE -> fileDevice();
      case STANDARD_INPUT -> "stdin";
      case SERIAL -> lastPart(port());
      case UDP, MQTT -> label;
      case TCP, ESPECTRE -> SourceAddress.parse(label).boardName();
    };
  }

  /** The source as messages name it. */
  public String title() {
    return isStandardInput() ? "standard input" : label;
  }

  /** A source that has not been opened yet. */
  public Source newSource() {
    return switch (kind) {
      case FILE, STANDARD_INPUT -> new FileSource(this);
      case SERIAL -> new SerialSource(label, port(), options.baud());
      case UDP -> new UdpSource(SourceAddress.parse(label), options.allowed());
      case TCP -> StreamSource.tcp(SourceAddress.parse(label));
      case ESPECTRE -> StreamSource.espectre(SourceAddress.parse(label));
      case MQTT -> new MqttSource(SourceAddress.parse(label), options.mqtt());
    };
  }

  private String fileDevice() {
    String file = lastPart(label).replaceFirst("(?i)(?<=.)\\.gz$", "");
    String stem = file.replaceFirst("(?<=.)\\.[^.]*$", "");
    return file.endsWith(RecordingName.EXTENSION) ? RecordingName.device(stem) : stem;
  }

  private String port() {
    return label.substring(SERIAL_PREFIX.length());
  }

  private static String lastPart(String path) {
    String last = new File(path).getName();
    return last.isEmpty() ? path : last;
  }
}
