package io.wisense.facility;

import io.wisense.yaml.YamlSetting;
import java.util.HashMap;
import java.util.Map;

/** Refuses what a facility file gives twice, and names both lines. */
final class FirstMentions {
  private final Map<String, Integer> lines = new HashMap<>();

  void requireFirst(String what, YamlSetting where) {
    Integer first = lines.putIfAbsent(what, where.line());
    if (first != null) {
      throw where.wrong(what + " is already given in line " + first + ".");
    }
  }
}
