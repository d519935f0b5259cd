package io.wisense.wardview;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a screen knows of each device, with files kept apart from the live device of the same name.
 * A file that shares its name with one is shown beside it, for a while.
 */
final class LiveAndFiles<T> {
  private static final String BESIDE = " (replay)";
  private static final Duration SHOWN_BESIDE = Duration.ofMinutes(10);

  private final Map<String, T> live = new HashMap<>();
  private final Map<String, T> files = new HashMap<>();
  private final Supplier<T> fresh;
  private final Function<T, Instant> lastHeard;

  LiveAndFiles(Supplier<T> fresh, Function<T, Instant> lastHeard) {
    this.fresh = fresh;
    this.lastHeard = lastHeard;
  }

  /** The entry for a record with this device and offset, made on first use. */
  T of(String device, @Nullable Double offsetS) {
    return (offsetS == null ? live : files).computeIfAbsent(device, name -> fresh.get());
  }

  /** Those of the live devices. */
  Map<String, T> live() {
    return Map.copyOf(live);
  }

  /** The entries to show, by the name to show. */
  Map<String, T> shown(Instant now) {
    var shown = new HashMap<>(live);
    files.forEach(
        (device, entry) -> {
          if (!live.containsKey(device)) {
            shown.putIfAbsent(device, entry);
          } else if (lastHeard.apply(entry).plus(SHOWN_BESIDE).isAfter(now)) {
            shown.putIfAbsent(device + BESIDE, entry);
          }
        });
    return shown;
  }

  void removeIf(Predicate<T> gone) {
    live.values().removeIf(gone);
    files.values().removeIf(gone);
  }
}
