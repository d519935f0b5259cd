package io.wisense.cli;

import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.options.SpanOptions;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.consumers.OutputListener;
import io.wisense.consumers.OutputReader;
import io.wisense.consumers.Start;
import io.wisense.consumers.Starts;
import io.wisense.consumers.TopicReader;
import io.wisense.consumers.TopicRoute;
import io.wisense.kafka.KafkaConnection;
import io.wisense.nights.Span;
import io.wisense.notices.Alerts;
import io.wisense.printing.Printers;
import io.wisense.printing.RecordPrinter;
import io.wisense.printing.WardPrinter;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import io.wisense.staff.BedRegister;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "watch", description = "Print results or alerts from a Kafka that already runs.")
final class WatchCommand implements Callable<Integer> {
  /** By so much a record may have reached Kafka before its own time. */
  private static final Duration CLOCKS_DIFFER = Duration.ofMinutes(10);

  /** What reached Kafka later than this after its own time is not searched for. */
  private static final Duration LONGEST_BACKLOG = Duration.ofHours(1);

  private static final Duration LAST_RESULTS = Duration.ofSeconds(5);

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();
  @Mixin private SpanOptions span = new SpanOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Option(names = "--alerts", description = "Print alerts instead of results.")
  private boolean alerts;

  @Option(names = "--advisories", description = "Print advisories instead.")
  private boolean advisories;

  @Option(names = "--rejected", description = "Print what was rejected, and why, instead.")
  private boolean rejected;

  @Option(names = "--device", paramLabel = "NAME", description = "Only this device; repeatable.")
  private Set<String> devices = new HashSet<>();

  @Option(names = "--from-beginning", description = "Start at the oldest record, not the next.")
  private boolean fromBeginning;

  @Option(names = "--no-follow", description = "Print all that Kafka holds now, and end.")
  private boolean noFollow;

  private Span times = Span.ALWAYS;

  @Override
  public Integer call() throws IOException {
    if (Stream.of(alerts, advisories, rejected).filter(chosen -> chosen).count() > 1) {
      throw new UsageException("choose one of --alerts, --advisories and --rejected");
    }
    Printers printers = format.printers(spec.commandLine());
    Consumer<String> err = spec.commandLine().getErr()::println;
    if (span.isGiven()) {
      times = span.within(Span.ALWAYS, facilityZone(), err);
      noFollow |= times.to().isBefore(Instant.now());
    }
    Start start = fromBeginning || noFollow || span.isGiven() ? Start.BEGINNING : Start.END;
    if (alerts) {
      follow(new Starts(Start.SKIP, start, Start.SKIP), printers.alerts(), err);
    } else if (advisories) {
      follow(new Starts(Start.SKIP, Start.SKIP, Start.SKIP, start), printers.advisories(), err);
    } else if (rejected) {
      follow(new Starts(Start.SKIP, Start.SKIP, start), printers.rejected(), err);
    } else if (noFollow || span.isGiven()) {
      follow(new Starts(start, Start.SKIP, Start.SKIP), printers.results(), err);
    } else {
      // A table of the present needs the alerts that were raised earlier and are still open.
      Start alertsFrom = printers.updatesInPlace() ? Start.BEGINNING : start;
      try (WardPrinter ward = printers.ward(null)) {
        follow(
            new Starts(start, alertsFrom, Start.SKIP), record -> show(record, ward), ward::message);
      }
    }
    return 0;
  }

  private ZoneId facilityZone() throws IOException {
    var beds = new BedRegister();
    TopicReader.readAll(
        kafka.connection(),
        List.of(beds.bedsRoute(kafka.connection().topics()).ifReadable()),
        warning -> {});
    return beds.timeZone().orElse(ZoneId.systemDefault());
  }

  private static void show(Object record, WardPrinter ward) {
    if (record instanceof Alert alert) {
      ward.alert(alert);
    } else {
      ward.result((Respiration) record);
    }
  }

  private void follow(Starts starts, RecordPrinter printer, Consumer<String> warnings)
      throws IOException {
    KafkaConnection connection = kafka.connection();
    List<TopicRoute<?>> routes =
        OutputReader.routes(
                connection.topics(), starts, new Filter(devices, times, printer, warnings))
            .stream()
            .<TopicRoute<?>>map(
                route ->
                    times.from().isAfter(Span.ALWAYS.from())
                        ? route.from(
                            Collections.min(List.of(times.from(), Instant.now()))
                                .minus(CLOCKS_DIFFER))
                        : route)
            .toList();
    try (var reader = new TopicReader(connection, null, routes, warnings)) {
      try (var stop = StopSignal.onStop(() -> {})) {
        while (!noFollow && Instant.now().minus(LAST_RESULTS).isBefore(times.to())) {
          if (stop.isRequested()) {
            return;
          }
          reader.poll(Duration.ofMillis(200));
        }
      }
      reader.drainUntil(times.to().plus(LONGEST_BACKLOG));
    }
  }

  private record Filter(
      Set<String> devices, Span times, RecordPrinter printer, Consumer<String> warnings)
      implements OutputListener {
    @Override
    public void result(Respiration result, Instant written) {
      pass(result.getDevice(), result.getTime(), result);
    }

    @Override
    public void alert(Alert alert) {
      pass(
          devices.contains(alert.getDevice()) ? alert.getDevice() : Alerts.bedOf(alert),
          alert.getTime(),
          alert);
    }

    @Override
    public void advisory(Advisory advisory) {
      pass(advisory.getDevice(), advisory.getTime(), advisory);
    }

    @Override
    public void rejected(Rejected rejected) {
      pass(rejected.getDevice(), rejected.getTime(), rejected);
    }

    @Override
    public void warning(String text) {
      warnings.accept(text);
    }

    private void pass(@Nullable String device, Instant time, Object record) {
      if ((devices.isEmpty() || devices.contains(device))
          && (times.equals(Span.ALWAYS) || times.contains(time))) {
        printer.print(record);
      }
    }
  }
}
