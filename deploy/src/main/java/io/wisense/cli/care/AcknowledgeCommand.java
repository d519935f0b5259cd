package io.wisense.cli.care;

import io.wisense.Internal;
import io.wisense.alerts.Thresholds;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.TimeText;
import io.wisense.cli.options.UnknownDevices;
import io.wisense.cli.process.UsageException;
import io.wisense.consumers.SettingsTopic;
import io.wisense.notices.Alerts;
import io.wisense.printing.RecordPrinter;
import io.wisense.schemas.Alert;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.UserText;
import io.wisense.staff.StaffDesk;
import io.wisense.wardview.WardAlert;
import io.wisense.wardview.WardView;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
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
      converter = TimeText.class,
      description = "Only alerts raised before this time; without a DEVICE, those of all beds.")
  private @Nullable Instant before;

  @Option(
      names = "--bed-empty",
      description =
          "Also say that you have seen these beds empty, which ends a stop or a search for the person.")
  private boolean bedEmpty;

  @Override
  public Integer call() throws IOException {
    if (devices.isEmpty() && before == null) {
      throw new UsageException("name a bed, or give --before");
    }
    if (bedEmpty && (devices.isEmpty() || before != null)) {
      throw new UsageException("--bed-empty needs the beds by name, and no --before");
    }
    PrintWriter err = spec.commandLine().getErr();
    List<Alert> waiting =
        WardView.withStaff(options.connection(), err::println).live().values().stream()
            .flatMap(bed -> bed.unanswered().stream())
            .map(WardAlert::raised)
            .sorted(Comparator.comparing(Alert::getTime))
            .filter(
                alert ->
                    devices.isEmpty()
                        || devices.contains(alert.getDevice())
                        || devices.contains(Alerts.bedOf(alert)))
            .filter(alert -> before == null || alert.getTime().isBefore(before))
            .toList();
    RecordPrinter printer = format.printers(spec.commandLine()).alerts();
    options.run(
        spec,
        (desk, user, beds) -> {
          for (Alert alert : waiting) {
            desk.acknowledge(user, Alerts.bedOf(alert), alert.getId(), alert.getType());
            printer.print(alert);
          }
          if (bedEmpty) {
            sayEmpty(desk, user, err);
          }
        });
    if (waiting.isEmpty() && !bedEmpty) {
      err.println("No such alert waits for an acknowledgement.");
    }
    return 0;
  }

  private void sayEmpty(StaffDesk desk, String user, PrintWriter err) throws IOException {
    Map<String, AlertSettings> settings =
        new SettingsTopic(options.connection()).read(Thresholds.DEFAULTS::with, err::println);
    for (String device : devices) {
      desk.sayEmpty(user, device, settings.get(device));
      err.println(UserText.printable(device) + " counts as empty.");
    }
    UnknownDevices.warnOf(List.copyOf(devices), options.connection(), err);
  }
}
