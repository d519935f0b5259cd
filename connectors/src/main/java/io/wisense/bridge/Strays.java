package io.wisense.bridge;

import java.util.HashSet;
import java.util.Set;

/** Picks the senders that are recorded although none of their records has been usable yet. */
final class Strays {
  /** Each costs an open file, and anyone on the network can be one. */
  private static final int MOST_STRAYS = 16;

  private final int mostKnown;
  private final Set<String> known = new HashSet<>();
  private final Set<String> strays = new HashSet<>();

  Strays(int mostKnown) {
    this.mostKnown = mostKnown;
  }

  void gavePacket(String sender) {
    if (known.size() < mostKnown) {
      known.add(sender);
    }
  }

  boolean admit(String sender) {
    return !known.contains(sender)
        && (strays.contains(sender) || (strays.size() < MOST_STRAYS && strays.add(sender)));
  }
}
