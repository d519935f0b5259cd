package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.nights.Span;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A time as people write it. Without an offset it is on this machine's clock. */
@Internal
public final class TimeText implements ITypeConverter<Instant> {
  @Override
  public Instant convert(String text) {
    String iso = text.strip().replace(' ', 'T');
    try {
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              iso.contains("T") ? iso : iso + "T00:00", Instant::from, LocalDateTime::from);
      Instant instant =
          time instanceof LocalDateTime local
              ? local.atZone(ZoneId.systemDefault()).toInstant()
              : (Instant) time;
      if (instant.isBefore(Instant.EPOCH) || instant.isAfter(Span.FOREVER)) {
        throw new TypeConversionException("the year must be from 1970 to 9998");
      }
      return instant;
    } catch (DateTimeException e) {
      throw new TypeConversionException(
          "write a time like 2026-12-21, 2026-12-21T22:00 or 2026-12-21T22:00Z");
    }
  }
}
