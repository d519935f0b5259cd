package io.wisense.evaluation;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Method;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.framing.UnusableBatchException;
import io.wisense.simulator.Scene;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/** Something that gives results for one device's batches: a method, or a baseline. */
@FunctionalInterface
public interface Estimator {
  /** Passes on the results of one whole series. */
  void run(Iterator<CsiBatch> batches, Consumer<Respiration> results) throws UnusableBatchException;

  /** The job's own stages. */
  static Estimator of(Method method) {
    return (batches, results) -> {
      var chain = new Chain(method);
      while (batches.hasNext()) {
        chain.accept(batches.next(), results);
      }
    };
  }

  /** The results of one series beside its truth. */
  default List<Reading> read(Iterator<CsiBatch> batches, Truth truth) {
    var readings = new ArrayList<Reading>();
    try {
      run(batches, result -> readings.add(Reading.of(result, truth)));
    } catch (UnusableBatchException e) {
      throw new UncheckedIOException(e.getMessage(), new IOException(e));
    }
    return readings;
  }

  /** The results of one pass through a scene's script. */
  default List<Reading> read(Scene scene) {
    return read(Trials.batches(scene), Truth.of(scene));
  }
}
