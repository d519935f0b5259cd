package io.wisense.inspect;

import io.wisense.bridge.Tally;
import io.wisense.formats.Format;
import io.wisense.formats.Layout;
import io.wisense.formats.Reason;
import io.wisense.sources.SourceOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a user should know or change about a capture that has usable records. */
final class CaptureAdvice {
  private static final int PAPER_PACKETS_PER_S = 120;

  private static final int MIN_DURATION_S = 30;
  private static final int WEAK_RSSI_DBM = -80;
  private static final int BITS_PER_BYTE = 10;
  private static final List<Integer> BAUD_RATES = List.of(115_200, 921_600, 2_000_000);
  private static final Set<Format> DECIMAL_TEXT =
      Set.of(Format.ESP_CSI_25, Format.ESP_CSI_15, Format.CSI_TOOL, Format.WI_ESP);

  private final Tally tally;
  private final PacketCensus census;
  private final SeriesSummary series;
  private final List<String> lines = new ArrayList<>();

  private CaptureAdvice(Tally tally, PacketCensus census, SeriesSummary series) {
    this.tally = tally;
    this.census = census;
    this.series = series;
  }

  static List<String> on(
      Tally tally, PacketCensus census, SeriesSummary series, Format format, Layout layout) {
    var advice = new CaptureAdvice(tally, census, series);
    advice.onTime();
    if (DECIMAL_TEXT.contains(format)) {
      advice.onSerialLink(layout);
    }
    advice.onDamage();
    advice.onSignal();
    advice.onSeries(format, layout);
    return advice.lines;
  }

  private void onTime() {
    say(
        series.durationS() < MIN_DURATION_S,
        "The capture lasts %.1f s. Record at least %d s for a dependable rate.",
        series.durationS(),
        MIN_DURATION_S);
    lines.addAll(tally.warnings());
    say(
        series.gaps() > 0,
        "Gaps of over %.1f s: %d, the longest %.1f s. Check the sender's power, and turn off the receiver's logs and sleep modes.",
        SeriesSummary.GAP_S,
        series.gaps(),
        series.longestGapS());
    say(
        tally.clockRestarts() > 0,
        "Restarts of the receiver's clock: %d. Unless captures were joined, it rebooted; check its power.",
        tally.clockRestarts());
    say(
        tally.count(Reason.REPEAT) > tally.packets() / 10,
        "%d packets repeat a timestamp, as aggregated frames do, and are left out.",
        tally.count(Reason.REPEAT));
  }

  private void onSerialLink(Layout layout) {
    double lineBits = census.lineBytes() * BITS_PER_BYTE;
    double linesPerS = (tally.packets() + tally.rejected()) / series.activeS();
    double neededBaud = Math.ceil(lineBits * PAPER_PACKETS_PER_S / 10_000) * 10_000;
    for (int baud : BAUD_RATES) {
      double load = linesPerS * lineBits / baud;
      boolean full = load > 0.9 && load < 1.05;
      boolean usual = baud == SourceOptions.DEFAULT_BAUD && load <= 0.9;
      say(
          (full || usual) && neededBaud > baud,
          "%s%d baud carries at most %.0f of these %s packets a second, so it cannot carry %d. That takes about %.0f baud.",
          full ? "The serial link looks full: " : "",
          baud,
          baud / lineBits,
          layout.name().split(",", 2)[0],
          PAPER_PACKETS_PER_S,
          neededBaud);
    }
  }

  private void onDamage() {
    say(
        tally.rejected() > tally.packets() / 100,
        "%.1f%% of records were rejected. On a serial link, lower the packet rate, shorten the cable and turn off the firmware's logs.",
        100.0 * tally.rejected() / (tally.rejected() + tally.packets()));
    tally
        .reasons(true)
        .forEach(reason -> say(true, "First of its kind: %s.", tally.explain(reason)));
  }

  private void onSignal() {
    say(
        series.clippedPercent() >= 1,
        "%.1f%% of values are clipped. Use automatic scaling (manu_scale off) or a smaller shift.",
        series.clippedPercent());
    say(
        census.noisyPackets() > tally.packets() / 100,
        "%d packets have noise in their guard slots: interference, or a signal near the noise. Try another channel.",
        census.noisyPackets());
    say(
        series.meanRssiDbm() < WEAK_RSSI_DBM,
        "The signal is weak, at %.0f dBm. Move the boards closer together.",
        series.meanRssiDbm());
  }

  private void onSeries(Format format, Layout layout) {
    String transmitter = series.typical().orElseThrow().getTransmitter();
    say(
        tally.sendersByShape() > 0,
        "At least %d senders are mixed, and none is named. One is followed by the shape of its channel, and %d packets are left out. A MAC filter in the firmware is surer.",
        tally.sendersByShape(),
        tally.count(Reason.OTHER_TRANSMITTER));
    say(
        !transmitter.isEmpty() && tally.count(Reason.OTHER_TRANSMITTER) > tally.packets() / 20,
        "%d packets come from transmitters other than %s, which is followed. --transmitter MAC pins the choice.",
        tally.count(Reason.OTHER_TRANSMITTER),
        transmitter);
    say(
        tally.count(Reason.OTHER_LAYOUT) > tally.packets() / 20,
        "%d packets have another layout or channel, and are left out. A sender with a fixed rate and bandwidth avoids that.",
        tally.count(Reason.OTHER_LAYOUT));
    say(
        tally.seriesChanges() > 0,
        "Changes of transmitter, channel or layout: %d. Each starts a new warm-up.",
        tally.seriesChanges());
    say(
        transmitter.isEmpty() && tally.sendersByShape() == 0,
        "The packets do not name their transmitter. No mix of senders shows, but only the firmware's MAC filter is sure to keep strangers out.");
    say(
        format == Format.CSI_TOOL && layout.blocks().size() == 1,
        "Only the L-LTF is present. For the HT-LTF of HT packets, build ESP32-CSI-Tool with SHOULD_COLLECT_ONLY_LLTF off.");
    say(
        !layout.verified(),
        "The order of the subcarriers in '%s' has not been confirmed on a real capture.",
        layout.name());
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void say(boolean applies, String format, Object... arguments) {
    if (applies) {
      lines.add(String.format(Locale.ROOT, format, arguments));
    }
  }
}
