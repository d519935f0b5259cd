package io.wisense.signal.rate;

import io.wisense.Internal;

/** Which parts the default's rate estimation has. Only an ablation does without one. */
@Internal
public record RateParts(boolean rhythmTest, boolean focusedAcf, boolean breathCount) {}
