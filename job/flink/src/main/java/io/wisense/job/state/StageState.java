package io.wisense.job.state;

import io.wisense.Internal;
import io.wisense.signal.Profile;
import io.wisense.signal.Stateful;
import java.io.IOException;
import java.util.function.Function;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;

/**
 * Gives an operator the current device's instance of its stage. A file has an instance of its own,
 * so that it cannot touch the live device of the same name. The stage is changed in place, which
 * needs Flink's heap state backend.
 */
public final class StageState<S> {
  private final ValueState<StoredStage> live;
  private final ValueState<StoredStage> file;

  /** Version 0.1.0 kept one instance for both. The first that goes on from it takes it over. */
  private final ValueState<StoredStage> undivided;

  private final Profile profile;
  private final Function<Profile, S> factory;
  private final S shared;

  /** A stage that is not {@link Stateful} is shared by all devices, and nothing is stored. */
  public StageState(RuntimeContext context, Profile profile, Function<Profile, S> factory) {
    live = context.getState(new ValueStateDescriptor<>("live-stage", new StageSerializer()));
    file = context.getState(new ValueStateDescriptor<>("file-stage", new StageSerializer()));
    undivided = context.getState(new ValueStateDescriptor<>("stage", new StageSerializer()));
    this.profile = profile;
    this.factory = factory;
    shared = factory.apply(profile);
  }

  /** The stage of the current live device, made on first use. */
  public S get() throws IOException {
    return get(live, true);
  }

  /**
   * The stage of the current device's file, made on first use.
   *
   * @param goesOn false at the start of the file
   */
  @Internal
  public S getForFile(boolean goesOn) throws IOException {
    return get(file, goesOn);
  }

  @SuppressWarnings("unchecked") // This state holds only what the factory makes.
  private S get(ValueState<StoredStage> state, boolean goesOn) throws IOException {
    if (!(shared instanceof Stateful)) {
      return shared;
    }
    StoredStage stored = state.value();
    if (stored == null && goesOn) {
      stored = undivided.value();
      undivided.clear();
    }
    Stateful stage = stored == null ? create(profile) : stored.revive(profile, this::create);
    if (stored == null || !stored.isLive()) {
      state.update(new StoredStage(profile, stage));
    }
    return (S) stage;
  }

  /** True if there is a stage for the current device's file, or else for the live device. */
  @Internal
  public boolean holds(boolean ofFile) throws IOException {
    return ofFile ? file.value() != null : live.value() != null || undivided.value() != null;
  }

  /** Forgets the current live device. */
  public void clear() {
    live.clear();
    undivided.clear();
  }

  /** Forgets the current device's file, or else the live device. */
  @Internal
  public void clear(boolean ofFile) {
    if (ofFile) {
      file.clear();
    } else {
      clear();
    }
  }

  private Stateful create(Profile chosen) {
    return (Stateful) factory.apply(chosen);
  }
}
