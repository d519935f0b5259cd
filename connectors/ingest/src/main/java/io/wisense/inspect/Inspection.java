package io.wisense.inspect;

import io.wisense.Internal;
import io.wisense.bridge.CaptureReader;
import io.wisense.bridge.Tally;
import io.wisense.formats.Format;
import io.wisense.formats.Layout;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one capture holds. It reads the capture exactly as the bridge does. */
public final class Inspection {
  private final SourceSpec spec;
  private final Tally tally;
  private final PacketCensus census = new PacketCensus();
  private final SeriesSummary series = new SeriesSummary();
  private @Nullable IOException problem;

  private Inspection(SourceSpec spec, CaptureReader reader, Consumer<CsiBatch> observer) {
    this.spec = spec;
    tally = reader.tally();
    reader.observe(census::add);
    try {
      reader.forEachRemaining(observer.andThen(series::add));
    } catch (UncheckedIOException e) {
      problem = e.getCause();
    }
  }

  /** Reads the capture to its end. Throws only if it cannot be opened. */
  public static Inspection of(SourceSpec spec) throws IOException {
    return of(spec, batch -> {});
  }

  /** The same, and shows each batch to an observer. */
  @Internal
  public static Inspection of(SourceSpec spec, Consumer<CsiBatch> observer) throws IOException {
    try (CaptureReader reader = CaptureReader.open(spec)) {
      return new Inspection(spec, reader, observer);
    }
  }

  /** Why the capture is of no use, or could not be read to its end. */
  public Optional<IOException> problem() {
    return Optional.ofNullable(problem);
  }

  /** What was inferred of columns that are no firmware's. */
  @Internal
  public Optional<String> columns() {
    return Optional.of(tally.columns()).filter(columns -> !columns.isEmpty());
  }

  /** The findings by output field, in order. What is not known is null. */
  public Map<String, @Nullable Object> fields() {
    Optional<CsiBatch> typical = series.typical();
    Optional<Layout> layout = typical.flatMap(batch -> census.layoutOf(batch.getBlocks()));
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    fields.put("file", spec.label());
    fields.put("format", census.format().map(Format::label).orElse("unknown"));
    fields.put("packets", tally.packets());
    fields.put("rejected", tally.rejected());
    fields.put("accepted", tally.accepted());
    fields.put("ignored", tally.ignored());
    fields.put("devices", series.devices());
    fields.put(
        "transmitter",
        typical.map(CsiBatch::getTransmitter).filter(mac -> !mac.isEmpty()).orElse(null));
    fields.put(
        "channel", typical.map(CsiBatch::getChannel).filter(channel -> channel > 0).orElse(null));
    fields.put("layout", layout.map(Layout::name).orElse(null));
    fields.put("subcarriers", layout.map(found -> found.slots().length).orElse(null));
    fields.put("duration_s", rounded(series.durationS()));
    fields.put("packets_per_s", rounded(series.packetsPerS()));
    fields.put("gaps", series.gaps());
    fields.put("longest_gap_s", rounded(series.longestGapS()));
    fields.put("repeats", tally.count(Reason.REPEAT));
    fields.put("clock_restarts", tally.clockRestarts());
    fields.put("rssi_dbm", rounded(series.meanRssiDbm()));
    fields.put("clipped_percent", rounded(series.clippedPercent()));
    fields.put("noisy_packets", census.noisyPackets());
    fields.put("transmitters", census.packetsByTransmitter());
    fields.put("layouts", census.packetsByLayout());
    fields.put("rejected_by_reason", byReason(true));
    fields.put("ignored_by_reason", byReason(false));
    fields.put("columns", columns().orElse(null));
    fields.put("senders_by_shape", tally.sendersByShape() == 0 ? null : tally.sendersByShape());
    fields.put("advice", advice(layout));
    return fields;
  }

  private List<String> advice(Optional<Layout> layout) {
    if (problem != null) {
      return List.of(String.valueOf(problem.getMessage()));
    }
    return CaptureAdvice.on(
        tally, census, series, census.format().orElseThrow(), layout.orElseThrow());
  }

  private Map<String, Long> byReason(boolean rejected) {
    Map<String, Long> counts = new LinkedHashMap<>();
    tally.reasons(rejected).forEach(reason -> counts.put(reason.key(), tally.count(reason)));
    return counts;
  }

  private static @Nullable Double rounded(double value) {
    return Double.isFinite(value) ? Double.valueOf(Math.round(value * 100) / 100.0) : null;
  }
}
