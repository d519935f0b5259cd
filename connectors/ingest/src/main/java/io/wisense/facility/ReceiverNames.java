package io.wisense.facility;

import io.wisense.Internal;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The names that a facility gives to boards.
 *
 * @param byId by node id, address or topic
 * @param byMac by the twelve digits of a MAC address, in lower case
 */
@Internal
public record ReceiverNames(Map<String, String> byId, Map<String, String> byMac) {
  static final ReceiverNames NONE = new ReceiverNames(Map.of(), Map.of());

  /** A board shows its MAC address in its node id or its topic, in any notation. */
  public @Nullable String of(String id) {
    String name = byId.get(id);
    if (name != null || byMac.isEmpty()) {
      return name;
    }
    for (String word : id.toLowerCase(Locale.ROOT).split("/", -1)) {
      String digits = "0".repeat(12) + word.replaceFirst("^node-", "").replaceAll("[:.-]", "");
      name = byMac.getOrDefault(digits.substring(digits.length() - 12), name);
    }
    return name;
  }
}
