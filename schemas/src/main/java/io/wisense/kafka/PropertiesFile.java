package io.wisense.kafka;

import io.wisense.text.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code key=value} files, the format of Kafka's own client configuration. */
public final class PropertiesFile {
  private static final Pattern QUOTED = Pattern.compile("([\"'])((?:(?!\\1).)*+)\\1");
  private static final Pattern SECRET_KEY = Pattern.compile("(?i)password|secret|user\\.info");

  /** The format takes a backslash for an escape, and would drop those of a Windows path. */
  private static final Pattern WINDOWS_PATH =
      Pattern.compile("(?m)^ *([\\w.-]+) *[=:] *[\"']?[A-Za-z]:\\\\(?!\\\\)");

  private PropertiesFile() {}

  /**
   * Returns the entries of a file, without blanks or quotes around the values. A password keeps its
   * quotes, which may be part of it.
   *
   * @throws IllegalArgumentException if the file cannot be read; the message names it
   */
  public static Map<String, String> read(Path file) {
    String text = TextFile.read(file);
    Matcher path = WINDOWS_PATH.matcher(text);
    if (path.find() && !SECRET_KEY.matcher(path.group(1)).find()) {
      throw new IllegalArgumentException(
          file
              + ": the path in "
              + path.group(1)
              + " would lose its backslashes; write each twice, or write /");
    }
    var properties = new Properties();
    try {
      properties.load(new StringReader(text));
    } catch (IOException | IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
    Map<String, String> entries = new TreeMap<>();
    for (String key : properties.stringPropertyNames()) {
      String value = properties.getProperty(key).strip();
      Matcher quoted = QUOTED.matcher(value);
      entries.put(
          key, quoted.matches() && !SECRET_KEY.matcher(key).find() ? quoted.group(2) : value);
    }
    return entries;
  }

  /** Returns the entries of {@code key=value} arguments. A later one overrides an earlier one. */
  public static Map<String, String> assignments(List<String> arguments) {
    Map<String, String> entries = new TreeMap<>();
    for (String argument : arguments) {
      int equals = argument.indexOf('=');
      if (equals < 1) {
        throw new IllegalArgumentException("a setting lacks its '='; write it as KEY=VALUE");
      }
      entries.put(argument.substring(0, equals).strip(), argument.substring(equals + 1).strip());
    }
    return entries;
  }
}
