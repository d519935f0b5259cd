package io.wisense.job.state;

import io.wisense.signal.Profile;
import io.wisense.signal.Stateful;
import java.io.IOException;
import java.util.function.Function;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;

/**
 * Gives an operator the current device's instance of its stage. The stage is changed in place,
 * which needs Flink's heap state backend.
 */
public final class StageState<S> {
  private final ValueState<StoredStage> state;
  private final Profile profile;
  private final Function<Profile, S> factory;
  private final S shared;

  /** A stage that is not {@link Stateful} is shared by all devices, and nothing is stored. */
  public StageState(RuntimeContext context, Profile profile, Function<Profile, S> factory) {
    state = context.getState(new ValueStateDescriptor<>("stage", new StageSerializer()));
    this.profile = profile;
    this.factory = factory;
    shared = factory.apply(profile);
  }

  /** The current device's stage, made on first use. */
  @SuppressWarnings("unchecked") // This state holds only what the factory makes.
  public S get() throws IOException {
    if (!(shared instanceof Stateful)) {
      return shared;
    }
    StoredStage stored = state.value();
    Stateful stage = stored == null ? create(profile) : stored.revive(profile, this::create);
    if (stored == null || !stored.isLive()) {
      state.update(new StoredStage(profile, stage));
    }
    return (S) stage;
  }

  /** Forgets the current device. */
  public void clear() {
    state.clear();
  }

  private Stateful create(Profile chosen) {
    return (Stateful) factory.apply(chosen);
  }
}
