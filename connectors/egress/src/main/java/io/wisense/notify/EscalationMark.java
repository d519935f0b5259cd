package io.wisense.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What escalation keeps beside its group's offset: when the group began, and the alerts whose end
 * the second webhook is owed. Holding the offset back for those would repeat all later alerts.
 */
final class EscalationMark {
  /** Kafka takes 4,096 characters with an offset, and each alert needs eight. */
  private static final int MAX_KEPT = 500;

  private final Instant firstStart;
  private final Set<String> digests = new LinkedHashSet<>();

  private EscalationMark(Instant firstStart) {
    this.firstStart = firstStart;
  }

  /** Any text but a mark stands for a group that begins now. */
  static EscalationMark parse(String text, Instant now) {
    List<String> words = List.of(text.split(" ", -1));
    if (!words.get(0).matches("\\d{1,15}")) {
      return new EscalationMark(now);
    }
    var mark = new EscalationMark(Instant.ofEpochMilli(Long.parseLong(words.get(0))));
    mark.digests.addAll(words.subList(1, words.size()));
    return mark;
  }

  Instant firstStart() {
    return firstStart;
  }

  boolean owesEnd(String alertId) {
    return digests.contains(digest(alertId));
  }

  void add(String alertId) {
    digests.add(digest(alertId));
  }

  void remove(String alertId) {
    digests.remove(digest(alertId));
  }

  /** Whether the text leaves out the oldest alerts. */
  boolean isOverfull() {
    return digests.size() > MAX_KEPT;
  }

  String text() {
    return Stream.concat(
            Stream.of(Long.toString(firstStart.toEpochMilli())),
            digests.stream().skip(Math.max(0, digests.size() - MAX_KEPT)))
        .collect(Collectors.joining(" "));
  }

  /** 40 bits. Two alerts that share them cost at worst an end too many or too few. */
  private static String digest(String alertId) {
    long bits = UUID.nameUUIDFromBytes(alertId.getBytes(UTF_8)).getLeastSignificantBits();
    byte[] five = Arrays.copyOfRange(ByteBuffer.allocate(Long.BYTES).putLong(bits).array(), 3, 8);
    return Base64.getEncoder().withoutPadding().encodeToString(five);
  }
}
