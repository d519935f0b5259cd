package io.wisense.notify.styles;

import io.wisense.Internal;
import java.net.http.HttpRequest;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * HTTP headers as people write them into a file. No message quotes a line, which may hold a secret.
 */
@Internal
public final class HeaderLines {
  private HeaderLines() {}

  /** By name, in any letter case. Empty lines and those that begin with # are skipped. */
  public static Map<String, String> parse(String text) {
    Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] parts = line.split("\\s*:\\s*", 2);
      if (parts.length < 2
          || parts[1].isEmpty()
          || !canSend(parts[0])
          || headers.put(parts[0], parts[1]) != null) {
        throw new IllegalArgumentException(
            "line %d is no header that can be sent, or repeats one. Write NAME: VALUE"
                .formatted(i + 1));
      }
    }
    return headers;
  }

  private static boolean canSend(String name) {
    try {
      HttpRequest.newBuilder().header(name, "value");
      return true;
    } catch (IllegalArgumentException restricted) {
      return false;
    }
  }
}
