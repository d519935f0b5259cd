package io.wisense.batches;

import io.wisense.Internal;
import io.wisense.schemas.CsiBatch;
import java.io.Serializable;
import java.util.function.UnaryOperator;

/** What becomes of a source's raw batches before they are buffered and sent. */
@Internal
public interface SeriesReduction extends Serializable {
  /** They stay as they are. */
  SeriesReduction NONE = UnaryOperator::identity;

  /** The step for one new series, which gives one batch for each that it takes. */
  UnaryOperator<CsiBatch> start();
}
