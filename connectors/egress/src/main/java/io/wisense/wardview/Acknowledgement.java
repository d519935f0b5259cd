package io.wisense.wardview;

import io.wisense.Internal;

/** Who answered an alert, and when. */
@Internal
public record Acknowledgement(String user, long timeMs) {}
