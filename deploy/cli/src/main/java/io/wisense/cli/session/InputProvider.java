package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.bridge.Bridge;
import io.wisense.facility.Facility;
import io.wisense.history.HistoryWriter;
import io.wisense.kafka.KafkaConnection;
import io.wisense.nights.NightClock;
import io.wisense.printing.Truth;
import java.io.IOException;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Where the CSI of a {@link StackSession} comes from. */
@Internal
public interface InputProvider {
  /** Starts a bridge into the sink. */
  Bridge start(FacilitySink sink, Consumer<String> notices) throws IOException;

  /** What is described at the start. */
  Facility facility();

  /** Returns when the input has ended, or soon after {@code stopping}, with the bridge stopped. */
  default void follow(Bridge bridge, BooleanSupplier stopping)
      throws IOException, InterruptedException {
    bridge.await();
  }

  /** What really happens, if that is known. */
  default @Nullable Truth truth() {
    return null;
  }

  /** Stores nights from before the start, for an input that is simulated. */
  default void makeUpThePast(KafkaConnection kafka, HistoryWriter history, NightClock nights)
      throws IOException {}

  /** A token for the ward page that may be shown, because nobody real is behind this input. */
  default Optional<String> staffToken() {
    return Optional.empty();
  }
}
