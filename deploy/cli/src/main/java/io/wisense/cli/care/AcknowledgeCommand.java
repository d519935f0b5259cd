package io.wisense.cli.care;

import static java.util.Objects.requireNonNullElse;

import io.wisense.Internal;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.TimeText;
import io.wisense.cli.options.UnknownDevices;
import io.wisense.cli.process.UsageException;
import io.wisense.notices.Alerts;
import io.wisense.printing.RecordPrinter;
import io.wisense.schemas.UserText;
import io.wisense.staff.StaffDesk;
import io.wisense.staff.Verdict;
import io.wisense.wardview.BedView;
import io.wisense.wardview.StoredAlert;
import io.wisense.wardview.WardAlert;
import io.wisense.wardview.WardView;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Acknowledges alerts, as the ward page does. */
@Internal
@Command(name = "acknowledge", description = "Acknowledge the alerts of beds, and print them.")
public final class AcknowledgeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DeskOptions options = new DeskOptions();
  @Mixin private FormatOption format = new FormatOption();

  @Parameters(paramLabel = "DEVICE", arity = "0..*", description = "The beds.")
  private Set<String> devices = new HashSet<>();

  @Option(
      names = "--before",
      paramLabel = "TIME",
      converter = TimeText.Converter.class,
      description = "Only alerts raised before this time; without a DEVICE, those of all beds.")
  private @Nullable TimeText before;

  @Option(
      names = "--bed-empty",
      description =
          "Also say that you have seen these beds empty, which ends a stop or a search for the person.")
  private boolean bedEmpty;

  @Option(
      names = "--verdict",
      paramLabel = "real|false|unsure",
      description = "Also say what you found. If no alert waits, it is about the bed's newest.")
  private @Nullable Verdict verdict;

  @Option(
      names = "--alert",
      paramLabel = "ID",
      description = "Only this alert, also if it has long ended; repeatable.")
  private Set<String> alertIds = new HashSet<>();

  @Override
  public Integer call() throws IOException {
    if (devices.isEmpty() && before == null && alertIds.isEmpty()) {
      throw new UsageException("name a bed, or give --before or --alert");
    }
    if (bedEmpty && (devices.isEmpty() || before != null)) {
      throw new UsageException("--bed-empty needs the beds by name, and no --before");
    }
    PrintWriter err = spec.commandLine().getErr();
    WardView ward = WardView.withStaff(options.connection(), err::println);
    List<WardAlert> chosen = chosen(ward);
    RecordPrinter printer = format.printers(spec.commandLine()).alerts();
    options.run(
        (desk, user, beds) -> {
          for (WardAlert alert : chosen) {
            answer(alert, desk, user);
            printer.print(alert.raised());
          }
          for (String device : bedEmpty ? devices : Set.<String>of()) {
            desk.limits().sayEmpty(user, device);
            err.println(UserText.printable(device) + " counts as empty.");
          }
        });
    if (bedEmpty) {
      UnknownDevices.warnOf(List.copyOf(devices), options.connection(), err);
    } else if (chosen.isEmpty()) {
      err.println("No such alert waits for an acknowledgement.");
    } else {
      err.println("Alerts acknowledged: " + chosen.size() + ".");
    }
    return 0;
  }

  private void answer(WardAlert alert, StaffDesk desk, String user) throws IOException {
    if (alert.answer() == null) {
      desk.acknowledge(user, alert.raised());
    }
    if (verdict != null
        && (Alerts.isAboutPerson(alert.raised()) || !alertIds.isEmpty())
        && !Alerts.isDrill(alert.raised())) {
      desk.judge(user, alert.raised(), verdict);
    }
  }

  private List<WardAlert> chosen(WardView ward) throws IOException {
    Instant until = requireNonNullElse(options.instant(before, ward.register()), Instant.MAX);
    Predicate<WardAlert> wanted =
        alert ->
            alert.raised().getTime().isBefore(until)
                && (devices.isEmpty()
                    || devices.contains(alert.raised().getDevice())
                    || devices.contains(Alerts.bedOf(alert.raised())));
    Comparator<WardAlert> byTime = Comparator.comparing(alert -> alert.raised().getTime());
    if (!alertIds.isEmpty()) {
      List<WardAlert> named = new ArrayList<>();
      for (String id : alertIds) {
        named.add(
            WardAlert.of(
                StoredAlert.find(options.connection(), id).raised(), null, ward.actions()));
      }
      return named.stream().filter(wanted).sorted(byTime).toList();
    }
    List<WardAlert> chosen = new ArrayList<>();
    for (BedView bed : ward.live().values()) {
      List<WardAlert> waiting = bed.unanswered().stream().filter(wanted).toList();
      chosen.addAll(waiting);
      if (verdict != null
          && waiting.stream().noneMatch(alert -> Alerts.isAboutPerson(alert.raised()))
          && !devices.isEmpty()) {
        Stream.concat(bed.uncleared().stream(), bed.ended().stream())
            .filter(wanted)
            .filter(alert -> Alerts.isAboutPerson(alert.raised()))
            .max(byTime)
            .ifPresent(chosen::add);
      }
    }
    chosen.sort(byTime);
    return chosen;
  }
}
