package io.wisense.fhir;

import io.wisense.schemas.care.MinuteSummary;
import java.time.Instant;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** One device's minutes of one interval, and how far their export has got. */
final class DeviceInterval {
  enum Phase {
    /** It has given no Observation. A new minute opens it, also a late one. */
    IDLE,
    /** More minutes are expected. */
    OPEN,
    /** It waits for the stays to be read up to date. */
    CLOSED,
    /** It has given its Observations. Nothing changes it any more. */
    OBSERVED
  }

  final String device;
  final Instant start;
  final ConsumerRecord<String, byte[]> firstRecord;
  final NavigableMap<Instant, MinuteSummary> minutes = new TreeMap<>();
  Phase phase = Phase.IDLE;

  /** When it is closed if its device stays silent. */
  Instant deadline = Instant.MIN;

  /** The offset of the record that closed it or, if silence did, of the next one. */
  long closedAtOffset;

  DeviceInterval(String device, Instant start, ConsumerRecord<String, byte[]> firstRecord) {
    this.device = device;
    this.start = start;
    this.firstRecord = firstRecord;
  }

  /** Returns false for a repeat. Of two summaries of a minute, the one with more seconds holds. */
  boolean add(MinuteSummary minute) {
    MinuteSummary known = minutes.get(minute.getTime());
    if (known != null && known.getSeconds() >= minute.getSeconds()) {
      return false;
    }
    minutes.put(minute.getTime(), minute);
    return true;
  }
}
