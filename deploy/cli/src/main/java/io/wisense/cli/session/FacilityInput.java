package io.wisense.cli.session;

import io.wisense.Internal;
import io.wisense.bridge.Bridge;
import io.wisense.bridge.BridgeSettings;
import io.wisense.bridge.CaptureReader;
import io.wisense.facility.Facility;
import io.wisense.facility.FacilityFile;
import io.wisense.facility.FacilityWatch;
import io.wisense.sources.SourceOptions;
import io.wisense.sources.SourceSpec;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The sources of a command line and of a facility file, which is followed while the bridge runs.
 */
@Internal
public final class FacilityInput implements InputProvider {
  private final List<SourceSpec> arguments;
  private final @Nullable Path file;
  private final SourceOptions defaults;
  private final BridgeSettings settings;
  private final byte[] firstVersion;
  private final Facility first;

  /** Reads the file, or throws an {@link IllegalArgumentException} that says what is wrong. */
  public FacilityInput(
      List<SourceSpec> arguments,
      @Nullable Path file,
      SourceOptions defaults,
      BridgeSettings settings) {
    this.arguments = arguments;
    this.file = file;
    this.defaults = defaults;
    this.settings = settings;
    firstVersion = file == null ? new byte[0] : FacilityWatch.contentOf(file);
    first = read();
  }

  /** Those at the start, checked but not opened. */
  public List<SourceSpec> specs() {
    return specs(first);
  }

  @Override
  public Facility facility() {
    return first;
  }

  @Override
  public Bridge start(FacilitySink sink, Consumer<String> notices) throws IOException {
    first.noteOnUnassigned(specs()).ifPresent(notices);
    Bridge bridge = Bridge.start(specs(), first, settings, sink, notices);
    if (file != null) {
      FacilityWatch.Change change =
          () -> {
            Facility changed = read();
            for (SourceSpec source : changed.sources()) {
              CaptureReader.check(source);
            }
            bridge.change(specs(changed), changed);
            sink.describe(changed);
            changed.noteOnUnassigned(specs(changed)).ifPresent(notices);
          };
      sink.whenClosed(FacilityWatch.start(file, firstVersion, change, notices)::close);
    }
    return bridge;
  }

  private Facility read() {
    Facility facility = file == null ? Facility.NONE : FacilityFile.read(file, defaults);
    if (specs(facility).isEmpty()) {
      throw new IllegalArgumentException(
          file == null
              ? "no source. Give one, such as serial:/dev/ttyUSB0 or a capture file."
              : file
                  + ": no source. List where the boards send, as in sources: [udp://0.0.0.0:5005].");
    }
    SourceSpec.checkDistinct(specs(facility));
    return facility;
  }

  private List<SourceSpec> specs(Facility facility) {
    return Stream.concat(arguments.stream(), facility.sources().stream()).toList();
  }
}
