package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.minutes.PlacementCheck;
import io.wisense.minutes.PlacementCheck.Grade;
import io.wisense.minutes.PlacementCheck.Verdict;
import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.Respiration;
import io.wisense.signal.Profile;
import io.wisense.signal.chain.Chain;
import io.wisense.signal.framing.UnusableBatchException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Judges the placement of a capture's devices, each by its last still minute. */
@Internal
public final class CapturePlacement implements Consumer<CsiBatch> {
  /** Enough for an installer to lie down, and it keeps a whole night's capture quick. */
  private static final int JUDGED_S = 600;

  private final Map<String, Device> devices = new TreeMap<>();

  private static final class Device {
    private final Chain chain = new Chain(Profile.DEFAULT);
    private final PlacementCheck check = new PlacementCheck();
    private @Nullable Verdict verdict;
    private int seconds;

    void add(Respiration result) {
      seconds++;
      check.add(result);
      // Once somebody has been found, a minute without them says nothing of the boards.
      boolean gone = verdict != null && "AWAY".equals(result.getBedState());
      verdict = gone ? verdict : check.verdict().orElse(verdict);
    }
  }

  @Override
  public void accept(CsiBatch batch) {
    Device device = devices.computeIfAbsent(batch.getDevice(), name -> new Device());
    try {
      if (device.seconds < JUDGED_S) {
        device.chain.accept(batch, device::add);
      }
    } catch (UnusableBatchException e) {
      device.verdict = new Verdict(Grade.TOO_WEAK, "The packets are unusable: " + e.getMessage());
    }
  }

  /**
   * The worst device's grade and advice as output fields, which are null without a still minute.
   */
  public Map<String, @Nullable Object> fields() {
    Optional<Map.Entry<String, Verdict>> worst =
        devices.entrySet().stream()
            .flatMap(
                named ->
                    Optional.ofNullable(named.getValue().verdict)
                        .map(verdict -> Map.entry(named.getKey(), verdict))
                        .stream())
            .max(Comparator.comparing(named -> named.getValue().grade()));
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("placement", worst.map(named -> word(named.getValue().grade())).orElse(null));
    fields.put(
        "placement_advice",
        worst
            .map(
                named ->
                    (devices.size() > 1 ? named.getKey() + ": " : "") + named.getValue().advice())
            .orElse(null));
    return fields;
  }

  private static String word(Grade grade) {
    return grade.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
