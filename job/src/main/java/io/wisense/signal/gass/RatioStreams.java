package io.wisense.signal.gass;

import io.wisense.signal.math.ComplexSeries;
import java.util.List;

/** H_str(m, k): the winner's numerator over each denominator. */
public record RatioStreams(List<ComplexSeries> streams) {}
