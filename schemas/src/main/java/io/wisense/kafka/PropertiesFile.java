package io.wisense.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;

/** Reads {@code key=value} files, the format of Kafka's own client configuration. */
public final class PropertiesFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final String BYTE_ORDER_MARK = Character.toString(0xfeff);

  private PropertiesFile() {}

  /**
   * Returns the entries of a UTF-8 file, without blanks around the values.
   *
   * @throws IllegalArgumentException if the file cannot be read; the message names it
   */
  public static Map<String, String> read(Path file) {
    var properties = new Properties();
    try (var in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      String text = new String(bytes, UTF_8).replace(BYTE_ORDER_MARK, "");
      if (bytes.length == MAX_BYTES || text.indexOf(0) >= 0) {
        throw new IllegalArgumentException("not a UTF-8 text file of key=value lines");
      }
      properties.load(new StringReader(text));
    } catch (IOException e) {
      String cause = Files.exists(file) ? "cannot be read" : "no such file";
      throw new IllegalArgumentException(file + ": " + cause, e);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
    }
    Map<String, String> entries = new TreeMap<>();
    for (String key : properties.stringPropertyNames()) {
      entries.put(key, properties.getProperty(key).strip());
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
