package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.nights.Span;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A time as people write it. Without an offset it is on a clock that the command chooses. */
@Internal
public record TimeText(TemporalAccessor written) {
  /** Reads a flag's value. */
  public static final class Converter implements ITypeConverter<TimeText> {
    @Override
    public TimeText convert(String text) {
      String iso = text.strip().replace(' ', 'T');
      try {
        var time =
            new TimeText(
                DateTimeFormatter.ISO_DATE_TIME.parseBest(
                    iso.contains("T") ? iso : iso + "T00:00", Instant::from, LocalDateTime::from));
        if (time.in(ZoneOffset.UTC).isBefore(Instant.EPOCH)
            || time.in(ZoneOffset.UTC).isAfter(Span.FOREVER)) {
          throw new TypeConversionException("the year must be from 1970 to 9998");
        }
        return time;
      } catch (DateTimeException e) {
        throw new TypeConversionException(
            "write a time like 2026-12-21, 2026-12-21T22:00 or 2026-12-21T22:00Z");
      }
    }
  }

  /** Of an hour that comes twice, it is the first. */
  public Instant in(ZoneId zone) {
    return written instanceof LocalDateTime local
        ? local.atZone(zone).toInstant()
        : (Instant) written;
  }

  /** The same, and {@code notes} hears how a time without an offset was taken. */
  public Instant in(ZoneId zone, Consumer<String> notes) {
    if (written instanceof LocalDateTime local) {
      List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
      notes.accept(
          "%s is taken in %s.%s"
              .formatted(
                  local,
                  zone,
                  offsets.size() < 2
                      ? ""
                      : " That hour comes twice, and this is the first. Add "
                          + offsets.get(1)
                          + " for the second."));
    }
    return in(zone);
  }
}
