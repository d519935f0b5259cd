package io.wisense.bridge.reading;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.bridge.batching.DeviceSeries;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.naming.DeviceRegistry;
import io.wisense.bridge.naming.SenderNames;
import io.wisense.bridge.recording.CaptureRecorder;
import io.wisense.bridge.recording.UnknownSenderLimit;
import io.wisense.formats.ConsoleShift;
import io.wisense.formats.LineSplitter;
import io.wisense.formats.Packet;
import io.wisense.formats.Reason;
import io.wisense.formats.RecordListener;
import io.wisense.formats.binary.FrameParser;
import io.wisense.formats.text.FormatDetector;
import io.wisense.formats.text.LineReader;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.Inlet;
import io.wisense.sources.SourceSpec;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One source's way from bytes to batches. Thread-safe. */
@Internal
public final class SourcePipeline implements Inlet {
  /** Senders that are no device yet must not push out the columns of those that are. */
  private static final int SPARE_STREAMS = 256;

  private volatile SourceSpec spec;
  private final DeviceRegistry registry;
  private final String ownName;
  private final SourceCounts tally;
  private final SeriesByDevice devices;
  private SenderNames senders;
  private final UnknownSenderLimit unknownSenders;
  private final CaptureRecorder recorder;
  private final Consumer<String> notices;
  private final int maxStreams;

  /** The lines of each sender, whose formats may differ; the one heard longest ago comes first. */
  private final Map<String, SenderLines> streams = new LinkedHashMap<>(16, 0.75f, true);

  private final Records records = new Records();
  private final LineSplitter splitter = new LineSplitter(records);
  private Consumer<Packet> observer = packet -> {};
  private long receivedBytes;
  private boolean finished;
  private boolean toldOfMix;

  private long arrivalUs;

  // What is known of the input that is being parsed. A line that was held is older than the newest.
  private long parsedUs;
  private String sender = "";
  private int senderPort;
  private @Nullable DeviceSeries latest;

  public SourcePipeline(
      SourceSpec spec,
      SourceCounts tally,
      DeviceRegistry registry,
      CaptureRecorder recorder,
      Consumer<CsiBatch> out,
      Consumer<String> notices) {
    this.spec = spec;
    this.tally = tally;
    this.recorder = recorder;
    this.notices = notices;
    ownName = spec.device();
    devices = new SeriesByDevice(spec, registry, tally, out, this::notice);
    maxStreams = registry.mostDevices() + SPARE_STREAMS;
    this.registry = registry;
    senders = new SenderNames(spec, registry);
    unknownSenders = new UnknownSenderLimit(registry.mostDevices());
  }

  public synchronized void observe(Consumer<Packet> everyPacket) {
    observer = everyPacket;
  }

  /** Goes on under other names, or another way to connect. No series is broken off. */
  synchronized void respecify(SourceSpec changed) {
    spec = changed;
    senders = new SenderNames(changed, registry);
    devices.respecify(changed);
  }

  synchronized long receivedBytes() {
    return receivedBytes;
  }

  @Override
  public void bytes(byte[] bytes, int length) {
    bytes(bytes, length, Instant.now());
  }

  public synchronized void bytes(byte[] bytes, int length, Instant arrival) {
    if (arrives(bytes, length, arrival)) {
      splitter.feed(bytes, length);
    }
  }

  @Override
  public synchronized void message(String from, int port, byte[] bytes, int length) {
    if (!arrives(bytes, length, Instant.now())) {
      return;
    }
    hearFrom(from, port);
    if (FrameParser.isFrame(bytes, length)) {
      parsedUs = arrivalUs;
      FrameParser.parse(bytes, length, records);
      String name = recordingName();
      if (name != null) {
        recorder.frame(name, arrivalUs, bytes, length);
      }
    } else if (length == 0) {
      tally.skip(Reason.BLANK);
    } else {
      splitter.feed(bytes, length);
      splitter.finish();
    }
  }

  @Override
  public synchronized void interrupted() {
    splitter.finish();
  }

  @Override
  public void skipped(Reason reason, String detail) {
    tally.skip(reason, detail);
  }

  @Override
  public void lost(long packets) {
    tally.lose(packets);
  }

  @Override
  public void notice(String text) {
    notices.accept(spec.title() + ": " + text);
  }

  public synchronized void idle(long elapsedUs) {
    streams.values().forEach(stream -> stream.detector.idle(elapsedUs));
    devices.idle(elapsedUs, recorder::close);
  }

  /** Flushes every device. Whatever arrives later is not read. */
  public synchronized void finish() {
    splitter.finish();
    streams.values().forEach(stream -> stream.detector.endLook());
    devices.finish();
    tellOfMix();
    finished = true;
  }

  private boolean arrives(byte[] bytes, int length, Instant arrival) {
    tally.received(bytes, length);
    receivedBytes += length;
    long nowUs = arrival.getEpochSecond() * 1_000_000 + arrival.get(ChronoField.MICRO_OF_SECOND);
    // Arrival is the only clock of some formats, so two messages must not share a microsecond.
    arrivalUs = nowUs == arrivalUs ? nowUs + 1 : nowUs;
    return !finished;
  }

  /** The recording that the input being parsed belongs in, if any. */
  private @Nullable String recordingName() {
    if (latest != null) {
      return latest.device();
    }
    if (!spec.hasSenders()) {
      return ownName;
    }
    return unknownSenders.admit(sender) ? senders.usualName(sender) : null;
  }

  private String deviceOf(Packet packet) {
    if (spec.hasSenders()) {
      return senders.deviceOf(sender, senderPort, packet.node(), parsedUs);
    }
    boolean oneBoard =
        spec.kind() == SourceSpec.Kind.ESPECTRE
            || (!spec.isFile() && registry.assigner().lists(ownName));
    if (packet.node().isEmpty() || oneBoard) {
      return ownName;
    }
    return requireNonNullElse(registry.nameOf(packet.node(), spec), ownName + "-" + packet.node());
  }

  private void tellOfMix() {
    if (!toldOfMix && tally.sendersByShape() > 0) {
      toldOfMix = true;
      notice(
          "several senders are mixed, and none is named. Following one by the shape of its channel.");
    }
  }

  private SenderLines streamOf(String address) {
    SenderLines stream = streams.computeIfAbsent(address, SenderLines::new);
    if (streams.size() > maxStreams) {
      int port = senderPort;
      requireNonNull(streams.remove(streams.keySet().iterator().next())).detector.endLook();
      hearFrom(address, port);
    }
    return stream;
  }

  private void hearFrom(String address, int port) {
    sender = address;
    senderPort = port;
    if (spec.hasSenders()) {
      latest = devices.find(senders.usualName(address));
    }
  }

  /** One sender's lines, on their way through its detector. */
  private final class SenderLines implements FormatDetector.Output {
    private final String address;
    private final FormatDetector detector =
        new FormatDetector(spec.options().columns(), !spec.isFile(), this);
    private int port;

    SenderLines(String address) {
      this.address = address;
    }

    @Override
    public void line(byte[] bytes, int from, int to, long lineUs, LineReader reader) {
      if (!address.equals(sender) || port != senderPort) {
        hearFrom(address, port);
      }
      parsedUs = lineUs;
      reader.parse(bytes, from, to, records);
      String name = recordingName();
      if (name != null) {
        recorder.text(name, lineUs, bytes, from, to);
      }
    }

    @Override
    public void inferred(String columns) {
      tally.inferred(columns);
      notice(
          (address.isEmpty() ? "" : address + ": ") + "reading its own columns: " + columns + ".");
    }
  }

  /** Hears the splitter and the parsers, always under the pipeline's lock. */
  private final class Records implements LineSplitter.Lines, RecordListener {
    @Override
    public void line(byte[] bytes, int from, int to) {
      SenderLines stream = streamOf(sender);
      stream.port = senderPort;
      stream.detector.line(bytes, from, to, arrivalUs);
    }

    @Override
    public void tooLong() {
      tally.skip(Reason.LINE_TOO_LONG, "the limit is " + LineSplitter.MOST_BYTES + " bytes");
    }

    @Override
    public void packet(Packet packet) {
      unknownSenders.gavePacket(sender);
      latest = devices.findOrStart(deviceOf(packet));
      if (latest != null && latest.isShifted(packet)) {
        tally.skip(Reason.SHIFTED_VALUES, ConsoleShift.CURE);
      } else if (latest != null) {
        tally.read();
        observer.accept(packet);
        latest.add(spec.isFile() ? packet : packet.receivedAt(parsedUs));
        tellOfMix();
      }
    }

    @Override
    public void skipped(Reason reason, String detail) {
      tally.skip(reason, detail);
    }
  }
}
