package io.wisense.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import io.wisense.formats.RecordRefusal;
import io.wisense.formats.columns.ColumnHints;
import io.wisense.formats.columns.OwnColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides once whether a stream of lines is a firmware's or has columns of its own. One whole
 * firmware record decides at once. Until then, lines that could hold CSI are held for a look at
 * them together. Every line is passed on exactly once. Not thread-safe.
 */
@Internal
public final class FormatDetector {
  /** Enough for a clock of whole seconds to tick twice at 120 packets a second. */
  private static final int MAX_HELD_LINES = 256;

  /** A live source is looked at for this long, well within the 5 s after which it is reported. */
  private static final long MAX_LOOK_US = 2_000_000;

  /** A look that finds nothing is repeated, in case a board was warming up, but not for ever. */
  private static final int MAX_STUDIED_LINES = 4 * MAX_HELD_LINES;

  /** Takes the lines, each with the reader that suits it. */
  public interface Output {
    void line(byte[] bytes, int from, int to, long arrivalUs, LineReader reader);

    /** The stream has columns of its own, which this describes. */
    void inferred(String columns);
  }

  private record HeldLine(
      byte[] bytes,
      long arrivalUs,
      String lead,
      String text,
      boolean header,
      FirmwareVerdict verdict) {}

  private final TextLineParser firmware = new TextLineParser();
  private final List<HeldLine> held = new ArrayList<>();
  private final LeadingFields leading = new LeadingFields();
  private final ColumnHints hints;
  private final boolean live;
  private final Output output;
  private @Nullable LineReader decided;
  private @Nullable RecordRefusal finding;
  private String header = "";

  /** True if a packet's fields come on lines of their own, ahead of its values. */
  private boolean joins;

  /** Those of the line that is being passed on. */
  private String lead = "";

  private int studiedLines;
  private long waitedUs;

  public FormatDetector(ColumnHints hints, boolean live, Output output) {
    this.hints = hints;
    this.live = live;
    this.output = output;
  }

  public void line(byte[] bytes, int from, int to, long arrivalUs) {
    if (decided != null) {
      lead = joins ? leadOf(textOf(bytes, from, to)) : "";
      output.line(bytes, from, to, arrivalUs, decided);
      return;
    }
    var verdict = FirmwareVerdict.of(firmware, bytes, from, to);
    if (verdict.isPacket()) {
      decided = firmware;
      release(line -> firmware);
      output.line(bytes, from, to, arrivalUs, firmware);
      return;
    }
    String text = textOf(bytes, from, to);
    String ownLead = leadOf(text);
    boolean isHeader = OwnColumns.isHeader(text);
    if (verdict.isRefusedByName() || !(isHeader || OwnColumns.hasList(text))) {
      output.line(bytes, from, to, arrivalUs, firmware);
      return;
    }
    if (isHeader) {
      header = OwnColumns.likelierHeader(header, text);
    }

    held.add(
        new HeldLine(
            Arrays.copyOfRange(bytes, from, to), arrivalUs, ownLead, text, isHeader, verdict));
    if (held.size() == MAX_HELD_LINES) {
      endLook();
    }
  }

  private String leadOf(String text) {
    if (OwnColumns.hasList(text)) {
      return leading.take();
    }
    leading.add(text);
    return "";
  }

  /** Tells a live stream that wall-clock time has passed. */
  public void idle(long elapsedUs) {
    waitedUs += elapsedUs;
    if (waitedUs >= MAX_LOOK_US || held.stream().allMatch(HeldLine::header)) {
      endLook();
    }
  }

  /** Decides from the lines that are held, and passes them on. */
  public void endLook() {
    List<HeldLine> lines = held.stream().filter(line -> !line.header()).toList();
    if (!lines.isEmpty() && studiedLines < MAX_STUDIED_LINES) {
      study(lines);
    }
    LineReader reader = decided;
    release(line -> reader != null ? reader : undecided(line, lines.size()));
  }

  private void study(List<HeldLine> lines) {
    studiedLines += lines.size() < OwnColumns.MIN_LINES ? 0 : lines.size();
    finding = null;
    try {
      OwnColumns columns = infer(lines);
      if (columns != null) {
        LineReader own = (bytes, from, to, listener) -> readOwn(columns, bytes, from, to, listener);
        decided =
            (bytes, from, to, listener) -> RecordingParser.unwrap(bytes, from, to, own, listener);
        output.inferred(columns.describe());
      }
    } catch (RecordRefusal refusal) {
      finding = refusal;
    }
  }

  /** Fields on lines of their own count only where the lines of values have no time. */
  private @Nullable OwnColumns infer(List<HeldLine> lines) throws RecordRefusal {
    List<String> alone = lines.stream().map(HeldLine::text).toList();
    boolean led =
        10 * lines.stream().filter(line -> line.lead().isEmpty()).count() <= lines.size() + 10;
    if (led && timed(header, alone) == null) {
      OwnColumns joined = timed("", lines.stream().map(line -> line.lead() + line.text()).toList());
      joins = joined != null;
      if (joins) {
        return joined;
      }
    }
    byte[] first = lines.get(0).bytes();
    boolean recorded = RecordingParser.arrivalUs(first, 0, first.length) != Packet.NO_TIME;
    return OwnColumns.infer(header, alone, hints, live || recorded);
  }

  private @Nullable OwnColumns timed(String names, List<String> lines) {
    try {
      return OwnColumns.infer(names, lines, hints, false);
    } catch (RecordRefusal untimed) {
      return null;
    }
  }

  /** A line or two that a firmware's format rejects are damage, whatever else they resemble. */
  private LineReader undecided(HeldLine line, int lineCount) {
    RecordRefusal refusal = finding;
    FirmwareVerdict verdict = line.verdict();
    boolean damage = verdict.isRejected() && lineCount < OwnColumns.MIN_LINES && studiedLines == 0;
    if (refusal == null || line.header() || verdict.isSpecific() || damage) {
      return firmware;
    }
    return (bytes, from, to, listener) -> refusal.reportTo(listener);
  }

  private void readOwn(
      OwnColumns columns, byte[] bytes, int from, int to, RecordListener listener) {
    String text = new String(bytes, from, to - from, UTF_8);
    try {
      listener.packet(columns.read(lead + text));
    } catch (RecordRefusal refusal) {
      if (OwnColumns.isHeader(text)) {
        listener.skipped(Reason.HEADER, "");
      } else if (!OwnColumns.hasList(text)
          || FirmwareVerdict.of(firmware, bytes, from, to).isPacket()) {
        firmware.parse(bytes, from, to, listener);
      } else {
        columns.countDamagedLine();
        refusal.reportTo(listener);
      }
    }
  }

  private void release(Function<HeldLine, LineReader> readerOf) {
    for (HeldLine line : held) {
      lead = joins ? line.lead() : "";
      output.line(line.bytes(), 0, line.bytes().length, line.arrivalUs(), readerOf.apply(line));
    }
    held.clear();
    waitedUs = 0;
  }

  /** The line as it arrived, without what a recording puts in front. */
  private static String textOf(byte[] bytes, int from, int to) {
    var text = new StringBuilder();
    RecordingParser.unwrap(
        bytes,
        from,
        to,
        (line, start, end, unused) -> text.append(new String(line, start, end - start, UTF_8)),
        new FirmwareVerdict());
    return text.toString();
  }
}
