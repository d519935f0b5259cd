package io.wisense.batches;

import io.wisense.Internal;
import io.wisense.schemas.facility.Assignment;
import io.wisense.schemas.facility.BedReceivers;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a facility file has said of a receiver. */
@Internal
public final class Assignments {
  /** The state of a bed's receiver that has sent nothing yet. */
  public static final String NEVER_SEEN = "NEVER_SEEN";

  private Assignments() {}

  /** Empty without a facility, and for a receiver that is in none of its beds. */
  public static Optional<BedReceivers> bedOf(String receiver, @Nullable Assignment assignment) {
    return Stream.ofNullable(assignment)
        .flatMap(each -> each.getBeds().stream())
        .filter(bed -> bed.getReceivers().contains(receiver))
        .findFirst();
  }
}
