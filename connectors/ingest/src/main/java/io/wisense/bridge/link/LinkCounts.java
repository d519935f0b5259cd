package io.wisense.bridge.link;

import io.wisense.Internal;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Packets per link in a stretch of time, for a bounded number of links. */
@Internal
public final class LinkCounts {
  public static final int MAX_LINKS = 256;

  private final Map<RadioLink, Integer> counts = new LinkedHashMap<>();

  void add(RadioLink link) {
    if (counts.size() < MAX_LINKS || counts.containsKey(link)) {
      counts.merge(link, 1, Integer::sum);
    }
  }

  int of(@Nullable RadioLink link) {
    return counts.getOrDefault(link, 0);
  }

  /** The link with the most packets; of equals, the one heard first. */
  @Nullable RadioLink leader() {
    RadioLink leader = null;
    for (var entry : counts.entrySet()) {
      if (entry.getValue() > of(leader)) {
        leader = entry.getKey();
      }
    }
    return leader;
  }

  void clear() {
    counts.clear();
  }
}
