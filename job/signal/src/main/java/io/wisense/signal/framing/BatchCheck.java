package io.wisense.signal.framing;

import io.wisense.schemas.CsiBatch;
import io.wisense.schemas.SubcarrierBlock;
import io.wisense.signal.framing.UnusableBatchException.Reason;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Refuses batches that no bridge would write, so that later stages can trust their input. */
final class BatchCheck {
  private static final int MAX_BLOCKS = 8;
  private static final int MIN_SUBCARRIERS = 16;
  private static final int MAX_SUBCARRIERS = 1024;
  private static final long MAX_FREQUENCY_HZ = 80_000_000;
  private static final int MIN_SPACING_HZ = 10_000;
  private static final long MAX_OFFSET_US = Duration.ofDays(36_525).toMillis() * 1000;
  private static final Instant MAX_ORIGIN = Instant.parse("9000-01-01T00:00:00Z");

  /**
   * An empty second may get a result of its own, so gaps make a small batch expensive. The bridge's
   * batches have none, and an hour is the longest gap that is ever filled.
   */
  private static final long MAX_EMPTY_S = 3600;

  private BatchCheck() {}

  static void check(CsiBatch batch) throws UnusableBatchException {
    checkTimes(batch);
    if (batch.getReduction() != null) {
      ReducedFormat.check(batch, batch.getReduction());
    }
    checkGaps(BatchPosition.timesUs(batch));
    int packets = batch.getOffsetsUs().size();
    if (packets == 0) {
      return;
    }
    int subcarriers = checkLayout(batch.getBlocks());
    int width = batch.getBytesPerValue();
    if ((width != 1 && width != 2)
        || batch.getValues().remaining() != 2L * packets * subcarriers * width) {
      throw new UnusableBatchException(
          Reason.BAD_VALUES,
          "%d bytes are not %d packets of %d subcarriers at %d bytes a value, which must be 1 or 2"
              .formatted(batch.getValues().remaining(), packets, subcarriers, width));
    }
  }

  private static void checkTimes(CsiBatch batch) throws UnusableBatchException {
    if (batch.getOrigin().isBefore(Instant.EPOCH) || batch.getOrigin().isAfter(MAX_ORIGIN)) {
      throw new UnusableBatchException(
          Reason.BAD_TIME, "origin " + batch.getOrigin() + " is not between 1970 and 9000");
    }
    if (batch.getCompleteUntilUs() < 0 || batch.getCompleteUntilUs() > MAX_OFFSET_US) {
      throw new UnusableBatchException(
          Reason.BAD_TIME, "complete_until_us is not within 100 years after the origin");
    }
    long previousUs = -1;
    for (long offsetUs : batch.getOffsetsUs()) {
      if (offsetUs <= previousUs || offsetUs > MAX_OFFSET_US) {
        throw new UnusableBatchException(
            Reason.BAD_TIME, "offsets_us must rise from 0 within 100 years, but has " + offsetUs);
      }
      previousUs = offsetUs;
    }
  }

  private static void checkGaps(List<Long> offsetsUs) throws UnusableBatchException {
    long emptyS = 0;
    for (int i = 1; i < offsetsUs.size(); i++) {
      long gapS = (offsetsUs.get(i) - offsetsUs.get(i - 1) - 1) / Framing.US_PER_S;
      emptyS += Math.min(gapS, MAX_EMPTY_S);
    }
    if (emptyS > MAX_EMPTY_S) {
      throw new UnusableBatchException(
          Reason.BAD_TIME, "the gaps between its packets add up to over an hour; split the batch");
    }
  }

  private static int checkLayout(List<SubcarrierBlock> blocks) throws UnusableBatchException {
    if (blocks.size() > MAX_BLOCKS) {
      throw new UnusableBatchException(Reason.BAD_LAYOUT, "more than " + MAX_BLOCKS + " blocks");
    }
    int count = 0;
    for (SubcarrierBlock block : blocks) {
      long previous = Long.MIN_VALUE;
      for (long subcarrier : block.getSubcarriers()) {
        if (subcarrier <= previous
            || block.getSpacingHz() < MIN_SPACING_HZ
            || Math.abs(subcarrier * block.getSpacingHz()) > MAX_FREQUENCY_HZ) {
          throw new UnusableBatchException(
              Reason.BAD_LAYOUT,
              "subcarrier %d at a spacing of %d Hz is out of order or outside any Wi-Fi channel"
                  .formatted(subcarrier, block.getSpacingHz()));
        }
        previous = subcarrier;
        count++;
      }
    }
    if (count < MIN_SUBCARRIERS || count > MAX_SUBCARRIERS) {
      throw new UnusableBatchException(
          Reason.BAD_LAYOUT,
          "%d subcarriers, where %d to %d are needed"
              .formatted(count, MIN_SUBCARRIERS, MAX_SUBCARRIERS));
    }
    return count;
  }
}
