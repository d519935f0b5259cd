package io.wisense.dashboard;

import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One device on the ward page.
 *
 * @param label the name with its invisible characters spelled out
 * @param reading null when there is no current result, so that the page cannot show an old rate
 * @param ageS seconds since the newest result, if there was one
 * @param trend mean rates over the last minutes, oldest first, null where there was none
 * @param alerts the open episodes, most urgent first
 * @param recent the last breathing episode, if it ended in the last few minutes
 * @param latched episodes of high priority that have ended, and that nobody has acknowledged
 */
record DeviceTile(
    String name,
    String label,
    @Nullable Reading reading,
    @Nullable Long ageS,
    boolean recording,
    List<@Nullable Double> trend,
    List<AlertEntry> alerts,
    @Nullable AlertEntry recent,
    List<AlertEntry> latched,
    List<OpenAdvisory> advisories,
    Placement bed) {

  /**
   * What is known of a bed apart from its sensor.
   *
   * @param stayId empty if nobody is admitted
   * @param claimedBy the two facility files that both describe it, which is a mistake
   */
  record Placement(
      @Nullable String occupant,
      @Nullable String ward,
      String stayId,
      int notes,
      LimitBook.Limits limits,
      @Nullable String room,
      boolean wardFromFile,
      @Nullable String claimedBy) {}

  record OpenAdvisory(String type, String text, long raisedMs) {}

  /** With a rate, how far it can be trusted; without one, only whether packets arrive. */
  enum Signal {
    NONE,
    POOR,
    RECEIVING,
    WEAK,
    FAIR,
    GOOD;

    static Signal of(Respiration result) {
      Double confidence = result.getConfidence();
      if (confidence != null) {
        return confidence >= 0.9 ? GOOD : confidence >= 0.7 ? FAIR : WEAK;
      }
      return switch (result.getState()) {
        case OFFLINE -> NONE;
        case POOR_SIGNAL -> POOR;
        default -> RECEIVING;
      };
    }
  }

  record Reading(
      State state,
      @Nullable Double rateBpm,
      @Nullable Double chestStillS,
      Signal signal,
      @Nullable Double confidence,
      @Nullable Double ssnrDb,
      int packets,
      String occupancy,
      @Nullable String cause,
      @Nullable Double secondRateBpm,
      @Nullable String bedState) {
    static Reading of(Respiration result) {
      return new Reading(
          result.getState(),
          result.getRateBpm(),
          result.getChestStillS(),
          Signal.of(result),
          result.getConfidence(),
          result.getSsnrDb(),
          result.getPackets(),
          result.getOccupancy(),
          result.getCause(),
          result.getSecondRateBpm(),
          result.getBedState());
    }
  }
}
