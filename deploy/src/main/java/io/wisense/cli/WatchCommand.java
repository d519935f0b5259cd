package io.wisense.cli;

import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.process.StopSignal;
import io.wisense.cli.process.UsageException;
import io.wisense.consumers.OutputListener;
import io.wisense.consumers.OutputReader;
import io.wisense.consumers.Start;
import io.wisense.consumers.Starts;
import io.wisense.printing.Printers;
import io.wisense.printing.RecordPrinter;
import io.wisense.printing.WardPrinter;
import io.wisense.schemas.Advisory;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Rejected;
import io.wisense.schemas.Respiration;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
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
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();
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

  @Override
  public Integer call() throws IOException {
    if (Stream.of(alerts, advisories, rejected).filter(chosen -> chosen).count() > 1) {
      throw new UsageException("choose one of --alerts, --advisories and --rejected");
    }
    Printers printers = format.printers(spec.commandLine());
    Start start = fromBeginning || noFollow ? Start.BEGINNING : Start.END;
    Consumer<String> err = spec.commandLine().getErr()::println;
    if (alerts) {
      follow(new Starts(Start.SKIP, start, Start.SKIP), printers.alerts(), err);
    } else if (advisories) {
      follow(new Starts(Start.SKIP, Start.SKIP, Start.SKIP, start), printers.advisories(), err);
    } else if (rejected) {
      follow(new Starts(Start.SKIP, Start.SKIP, start), printers.rejected(), err);
    } else if (noFollow) {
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

  private static void show(Object record, WardPrinter ward) {
    if (record instanceof Alert alert) {
      ward.alert(alert);
    } else {
      ward.result((Respiration) record);
    }
  }

  private void follow(Starts starts, RecordPrinter printer, Consumer<String> warnings)
      throws IOException {
    try (var reader =
        new OutputReader(kafka.connection(), starts, new Filter(devices, printer, warnings))) {
      if (noFollow) {
        reader.drain();
        return;
      }
      try (var stop = StopSignal.onStop(() -> {})) {
        while (!stop.isRequested()) {
          reader.poll(Duration.ofMillis(200));
        }
      }
    }
  }

  private record Filter(Set<String> devices, RecordPrinter printer, Consumer<String> warnings)
      implements OutputListener {
    @Override
    public void result(Respiration result, Instant written) {
      pass(result.getDevice(), result);
    }

    @Override
    public void alert(Alert alert) {
      pass(alert.getDevice(), alert);
    }

    @Override
    public void advisory(Advisory advisory) {
      pass(advisory.getDevice(), advisory);
    }

    @Override
    public void rejected(Rejected rejected) {
      pass(rejected.getDevice(), rejected);
    }

    @Override
    public void warning(String text) {
      warnings.accept(text);
    }

    private void pass(@Nullable String device, Object record) {
      if (devices.isEmpty() || devices.contains(device)) {
        printer.print(record);
      }
    }
  }
}
