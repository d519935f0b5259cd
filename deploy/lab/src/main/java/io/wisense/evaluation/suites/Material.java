package io.wisense.evaluation.suites;

import io.wisense.Internal;
import io.wisense.evaluation.Trials;
import io.wisense.evaluation.people.Chests;
import io.wisense.evaluation.people.Take;
import java.util.List;

/**
 * What the suites are run on.
 *
 * @param nights how many rooms a case has that lasts a whole night
 */
@Internal
public record Material(Chests chests, List<Take> takes, Trials trials, int nights) {}
