package io.wisense.bridge;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Packets per link in a stretch of time, for a bounded number of links. */
final class LinkCounts {
  static final int MOST_LINKS = 256;

  private final Map<Link, Integer> counts = new LinkedHashMap<>();

  void add(Link link) {
    if (counts.size() < MOST_LINKS || counts.containsKey(link)) {
      counts.merge(link, 1, Integer::sum);
    }
  }

  int of(@Nullable Link link) {
    return counts.getOrDefault(link, 0);
  }

  /** The link with the most packets; of equals, the one heard first. */
  @Nullable Link leader() {
    Link leader = null;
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
