package io.wisense.consumers;

import io.wisense.Internal;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Recognises what the job writes again after a restart, in bounded memory.
 *
 * <p>Results are remembered as runs of consecutive seconds. One newest time per device would be
 * simpler, but would hide every result after a clock that was set back.
 */
public final class Repeats {
  private static final int MAX_KEYS = 200_000;
  private static final int MAX_RUNS = 64;
  private static final long SECOND_MS = 1000;

  /** A live series has no origin. */
  private record Series(String device, boolean offline, @Nullable Long originMs) {}

  private final Map<Series, NavigableMap<Long, Long>> runs = new Recent<>();
  private final Map<Series, Instant> firstRead = new Recent<>();
  private final Map<String, Boolean> alerts = new Recent<>();

  /** Returns true the first time that it is shown an alert with this id and status. */
  public boolean isNew(Alert alert) {
    return alerts.put(alert.getId() + alert.getStatus(), true) == null;
  }

  /** The same for an advisory. */
  @Internal
  public boolean isNew(Advisory advisory) {
    return alerts.put(advisory.getId() + advisory.getStatus(), true) == null;
  }

  boolean isNew(Respiration result) {
    long timeMs = result.getTime().toEpochMilli();
    Long originMs = Recordings.originMs(result.getTime(), result.getOffsetS());
    var series = new Series(result.getDevice(), result.getState() == State.OFFLINE, originMs);
    if (isNewReading(series, result)) {
      runs.remove(series);
    }
    NavigableMap<Long, Long> lastByFirst = runs.computeIfAbsent(series, key -> new TreeMap<>());
    var run = lastByFirst.floorEntry(timeMs);
    if (run != null && timeMs <= run.getValue() && (timeMs - run.getKey()) % SECOND_MS == 0) {
      return false;
    }
    boolean continues = run != null && timeMs == run.getValue() + SECOND_MS;
    if (!continues && lastByFirst.size() == MAX_RUNS) {
      lastByFirst.pollFirstEntry();
    }
    lastByFirst.put(run != null && continues ? run.getKey() : timeMs, timeMs);
    return true;
  }

  /** A recording keeps its dates, so only the time of reading tells a new reading from a repeat. */
  private boolean isNewReading(Series series, Respiration result) {
    Instant read = result.getReceivedAt();
    if (read == null || !Objects.equals(result.getOffsetS(), 1.0)) {
      return false;
    }
    Instant before = firstRead.getOrDefault(series, Instant.MIN);
    firstRead.put(series, read.isAfter(before) ? read : before);
    return read.isAfter(before);
  }

  private static final class Recent<K, V> extends LinkedHashMap<K, V> {
    private static final long serialVersionUID = 1L;

    Recent() {
      super(16, 0.75f, true);
    }

    @Override
    protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
      return size() > MAX_KEYS;
    }
  }
}
