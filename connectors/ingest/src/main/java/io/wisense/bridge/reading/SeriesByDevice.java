package io.wisense.bridge.reading;

import io.wisense.bridge.batching.DeviceSeries;
import io.wisense.bridge.health.SeriesWarnings;
import io.wisense.bridge.health.SourceCounts;
import io.wisense.bridge.naming.DeviceRegistry;
import io.wisense.formats.Reason;
import io.wisense.schemas.CsiBatch;
import io.wisense.sources.DeviceName;
import io.wisense.sources.SourceSpec;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The series of one source, by device. */
final class SeriesByDevice {
  /** A device that is silent for this long gives up its place, and starts a new series later. */
  private static final long FORGET_US = 600_000_000;

  private SourceSpec spec;
  private final DeviceRegistry registry;
  private final SourceCounts tally;
  private final Consumer<CsiBatch> out;
  private final Consumer<String> notices;
  private final Map<String, DeviceSeries> byWantedName = new LinkedHashMap<>();

  SeriesByDevice(
      SourceSpec spec,
      DeviceRegistry registry,
      SourceCounts tally,
      Consumer<CsiBatch> out,
      Consumer<String> notices) {
    this.spec = spec;
    this.registry = registry;
    this.tally = tally;
    this.out = out;
    this.notices = notices;
  }

  void respecify(SourceSpec changed) {
    spec = changed;
  }

  @Nullable DeviceSeries find(String wantedName) {
    return byWantedName.get(wantedName);
  }

  /** The device's series, new if need be. If it cannot be had, counts one packet as refused. */
  @Nullable DeviceSeries findOrStart(String wantedName) {
    DeviceSeries series = find(wantedName);
    if (series != null) {
      return series;
    }
    String name = registry.admit(wantedName, spec);
    if (name == null) {
      tally.skip(
          Reason.TOO_MANY_DEVICES,
          "the limit is " + registry.mostDevices() + "; raise it with --max-devices");
    } else if (!DeviceName.isValid(name)) {
      registry.release(name);
      tally.skip(
          Reason.BAD_DEVICE_NAME,
          "a name or topic has 1 to " + DeviceName.MOST_CHARACTERS + " characters");
    } else {
      Consumer<String> warn = text -> warn(name, text);
      var warnings = new SeriesWarnings(warn);
      UnaryOperator<CsiBatch> reduction = spec.options().reduction().start();
      Consumer<CsiBatch> watched =
          batch -> {
            warnings.add(batch);
            out.accept(reduction.apply(batch));
          };
      series =
          new DeviceSeries(name, spec.isFile(), spec.options().transmitter(), tally, warn, watched);
      byWantedName.put(wantedName, series);
    }
    return series;
  }

  private void warn(String device, String text) {
    String warning = device.equals(spec.device()) ? text : device + ": " + text;
    tally.warn(warning);
    notices.accept(warning);
  }

  /** Lets wall-clock time pass, and tells {@code forgotten} of each device that is dropped. */
  void idle(long elapsedUs, Consumer<String> forgotten) {
    for (var all = byWantedName.values().iterator(); all.hasNext(); ) {
      DeviceSeries series = all.next();
      if (series.idle(elapsedUs) > FORGET_US) {
        finish(series);
        forgotten.accept(series.device());
        all.remove();
      }
    }
  }

  void finish() {
    byWantedName.values().forEach(this::finish);
    byWantedName.clear();
  }

  private void finish(DeviceSeries series) {
    series.finish();
    registry.release(series.device());
  }
}
