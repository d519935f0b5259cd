package io.wisense.inspect;

import io.wisense.formats.Format;
import io.wisense.formats.Layout;
import io.wisense.formats.Mac;
import io.wisense.formats.Packet;
import io.wisense.formats.layouts.UnflaggedLayouts;
import io.wisense.schemas.SubcarrierBlock;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Counts over every whole record of a capture, from any transmitter. */
final class PacketCensus {
  static final int MAX_TRANSMITTERS = 256;

  /** What a text record takes besides its values. */
  private static final int COLUMNS_BYTES = 95;

  private final Map<Format, Long> formats = new EnumMap<>(Format.class);
  private final Map<Layout, Long> layouts = new LinkedHashMap<>();
  private final Map<Long, Long> transmitters = new LinkedHashMap<>();
  private long packets;
  private long unlistedPackets;
  private long noisyPackets;
  private long textBytes;

  void add(Packet packet) {
    packets++;
    formats.merge(packet.format(), 1L, Long::sum);
    layouts.merge(packet.layout(), 1L, Long::sum);
    long transmitter = packet.radio().transmitter();
    if (transmitters.size() >= MAX_TRANSMITTERS && !transmitters.containsKey(transmitter)) {
      unlistedPackets++;
    } else if (transmitter != Mac.NONE) {
      transmitters.merge(transmitter, 1L, Long::sum);
    }
    noisyPackets +=
        packet.layout().hasQuietGuards(packet.values()) || isZero(packet.values()) ? 0 : 1;
    textBytes += COLUMNS_BYTES;
    for (short value : packet.values()) {
      textBytes += printedBytes(value);
    }
  }

  /** The most frequent format. */
  Optional<Format> format() {
    return mostFrequentFirst(formats).map(Map.Entry::getKey).findFirst();
  }

  /** The most frequent of the layouts that have these subcarriers, whole or as their L-LTF. */
  Optional<Layout> layoutOf(List<SubcarrierBlock> blocks) {
    return mostFrequentFirst(layouts)
        .flatMap(entry -> Stream.of(entry.getKey(), UnflaggedLayouts.legacyField(entry.getKey())))
        .filter(layout -> layout.blocks().equals(blocks))
        .findFirst();
  }

  Map<String, Long> packetsByLayout() {
    return named(layouts, Layout::name);
  }

  Map<String, Long> packetsByTransmitter() {
    Map<String, Long> named = named(transmitters, Mac::format);
    if (unlistedPackets > 0) {
      named.put("beyond the first " + MAX_TRANSMITTERS, unlistedPackets);
    }
    return named;
  }

  /** Packets whose guard slots are as loud as their subcarriers. */
  long noisyPackets() {
    return noisyPackets;
  }

  /** The mean size of a record as decimal text. */
  double lineBytes() {
    return (double) textBytes / packets;
  }

  private static boolean isZero(short[] values) {
    return Arrays.equals(values, new short[values.length]);
  }

  private static int printedBytes(int value) {
    int bytes = value < 0 ? 3 : 2;
    for (int rest = Math.abs(value); rest >= 10; rest /= 10) {
      bytes++;
    }
    return bytes;
  }

  private static <K> Stream<Map.Entry<K, Long>> mostFrequentFirst(Map<K, Long> counts) {
    return counts.entrySet().stream().sorted(Map.Entry.<K, Long>comparingByValue().reversed());
  }

  private static <K> Map<String, Long> named(Map<K, Long> counts, Function<K, String> name) {
    Map<String, Long> named = new LinkedHashMap<>();
    mostFrequentFirst(counts)
        .forEach(entry -> named.merge(name.apply(entry.getKey()), entry.getValue(), Long::sum));
    return named;
  }
}
