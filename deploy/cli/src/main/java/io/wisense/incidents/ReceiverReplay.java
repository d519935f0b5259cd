package io.wisense.incidents;

import io.wisense.job.options.JobOptions;
import io.wisense.job.options.Options;
import io.wisense.notices.UnheardDevice;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.facility.Assignment;
import io.wisense.signal.Profile;
import io.wisense.signal.Stage;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.chain.StageFactory;
import io.wisense.signal.chain.StageWrapper;
import io.wisense.signal.framing.Frame;
import io.wisense.signal.framing.Framing;
import io.wisense.signal.framing.UnusableBatchException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Runs each receiver's signal stages on an incident's batches, as the job does, and finds its
 * silences by the clock of the data.
 */
final class ReceiverReplay {
  /** A receiver's result. {@code unheard} marks a bridge's word that it has never sent. */
  record Told(
      Respiration result, @Nullable Assignment assignment, int clockAheadS, boolean unheard) {
    Instant time() {
      return result.getTime().minusSeconds(clockAheadS);
    }
  }

  private final Profile profile;
  private final Duration offlineAfter;
  private final Framing framing = new Framing();
  private final Stage<Frame, Respiration> stages;
  private final List<Told> told;
  private @Nullable Told newest;

  private ReceiverReplay(JobOptions options, List<Told> told) {
    this.told = told;
    profile = options.get(Options.PROFILE);
    offlineAfter = options.get(Options.OFFLINE_AFTER);
    stages = Chain.stages(profile, StageWrapper.NONE);
  }

  /** The results of all receivers, in the order of time. */
  static List<Told> of(IncidentFile file, JobOptions options) throws IOException {
    List<Told> told = new ArrayList<>();
    Map<String, ReceiverReplay> receivers = new TreeMap<>();
    Set<String> unusable = new TreeSet<>();
    file.read(
        batch -> {
          try {
            receivers
                .computeIfAbsent(batch.getDevice(), name -> new ReceiverReplay(options, told))
                .accept(batch);
          } catch (UnusableBatchException e) {
            unusable.add(String.valueOf(e.getMessage()));
          }
        });
    if (told.isEmpty() && !unusable.isEmpty()) {
      throw new IOException(file.path() + ": " + unusable.iterator().next());
    }
    receivers.values().forEach(receiver -> receiver.noteSilenceUntil(file.incident().until()));
    told.sort(Comparator.comparing(Told::time));
    return told;
  }

  private void accept(CsiBatch batch) throws UnusableBatchException {
    if (UnheardDevice.isToldBy(batch)) {
      told.add(
          new Told(
              offline(batch.getDevice(), batch.getReceivedAt()),
              batch.getAssignment(),
              batch.getClockAheadS(),
              true));
      return;
    }
    new StageFactory(profile).checkFits(batch);
    framing.accept(
        batch,
        Math.toIntExact(offlineAfter.toSeconds()),
        frame -> {
          Respiration result = stages.apply(frame).value();
          if (result != null) {
            noteSilenceUntil(result.getTime());
            newest = new Told(result, batch.getAssignment(), batch.getClockAheadS(), false);
            told.add(newest);
          }
        });
  }

  private void noteSilenceUntil(Instant time) {
    if (newest != null && newest.result().getOffsetS() == null) {
      Instant offline = newest.result().getTime().plus(offlineAfter);
      if (offline.isBefore(time)) {
        told.add(
            new Told(
                offline(newest.result().getDevice(), offline),
                newest.assignment(),
                newest.clockAheadS(),
                false));
      }
    }
  }

  private static Respiration offline(String device, Instant time) {
    return Respiration.newBuilder()
        .setDevice(device)
        .setTime(time)
        .setState(State.OFFLINE)
        .setWindowS(0)
        .setPackets(0)
        .setWaveform(List.of())
        .build();
  }
}
