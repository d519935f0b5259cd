package io.wisense.bridge.recording;

import io.wisense.Internal;
import java.util.HashSet;
import java.util.Set;

/** Picks the senders that are recorded although none of their records has been usable yet. */
@Internal
public final class UnknownSenderLimit {
  /** Each costs an open file, and anyone on the network can be one. */
  private static final int MAX_STRAYS = 16;

  private final int mostKnown;
  private final Set<String> known = new HashSet<>();
  private final Set<String> unknownSenders = new HashSet<>();

  public UnknownSenderLimit(int mostKnown) {
    this.mostKnown = mostKnown;
  }

  public void gavePacket(String sender) {
    if (known.size() < mostKnown) {
      known.add(sender);
    }
  }

  public boolean admit(String sender) {
    return !known.contains(sender)
        && (unknownSenders.contains(sender)
            || (unknownSenders.size() < MAX_STRAYS && unknownSenders.add(sender)));
  }
}
