package io.wisense.wardview;

import io.wisense.Internal;
import io.wisense.staff.Verdict;

/** The newest {@link Verdict} on an alert, and whose it is. */
@Internal
public record Judgement(String verdict, String user) {}
