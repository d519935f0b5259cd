package io.wisense.cli;

import io.wisense.alerts.Thresholds;
import io.wisense.cli.care.DeskOptions;
import io.wisense.cli.options.FormatOption;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.cli.options.ThresholdOptions;
import io.wisense.cli.options.UnknownDevices;
import io.wisense.consumers.SettingsTopic;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.UserText;
import io.wisense.schemas.care.SettingsSchedule;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "thresholds",
    description = "Set, show or reset devices' alert thresholds while the job runs.")
final class ThresholdsCommand {
  private static final String ONE_LIMIT =
      "The other rate limit stays the job's default. If that is too close to this one, the job"
          + " rejects the change (see watch --rejected); give both limits to be sure.";

  @Spec private CommandSpec spec = CommandSpec.create();

  @Command(description = "Change some thresholds of these devices; the others stay.")
  void set(
      @Parameters(paramLabel = "DEVICE", arity = "1..*") List<String> devices,
      @Mixin ThresholdOptions changes,
      @Mixin DeskOptions kafka,
      @Mixin FormatOption format)
      throws IOException, InterruptedException {
    changes.requireAny();
    var topic = new SettingsTopic(kafka.connection());
    Map<String, AlertSettings> before = read(topic);
    var after = new HashMap<String, @Nullable AlertSettings>();
    devices.forEach(device -> after.put(device, changes.applyTo(device, before.get(device))));
    kafka.announce(devices, changes.describe());
    topic.write(after);
    format.printers(command()).printRows(devices.stream().distinct().map(after::get).toList());
    if (after.values().stream().anyMatch(set -> set != null && changes.leavesALimitToTheJob(set))) {
      command().getErr().println(ONE_LIMIT);
    }
    UnknownDevices.warnOf(devices, kafka.connection(), command().getErr());
  }

  @Command(description = "Print the devices that have thresholds of their own.")
  void show(
      @Parameters(paramLabel = "DEVICE", arity = "0..*") @Nullable List<String> devices,
      @Mixin KafkaOptions kafka,
      @Mixin FormatOption format)
      throws IOException {
    SortedMap<String, AlertSettings> settings = read(new SettingsTopic(kafka.connection()));
    settings.values().removeIf(SettingsSchedule::setsNothing);
    if (devices != null) {
      settings.keySet().retainAll(devices);
    }
    format.printers(command()).printRows(List.copyOf(settings.values()));
    command().getErr().println("Where no value is shown, the job's default holds.");
  }

  @Command(description = "Return these devices to the job's defaults.")
  void reset(
      @Parameters(paramLabel = "DEVICE", arity = "1..*") List<String> devices,
      @Mixin DeskOptions kafka)
      throws IOException, InterruptedException {
    var topic = new SettingsTopic(kafka.connection());
    Map<String, AlertSettings> before = read(topic);
    var tombstones = new HashMap<String, @Nullable AlertSettings>();
    devices.forEach(device -> tombstones.put(device, null));
    kafka.announce(devices, "back to the defaults");
    topic.write(tombstones);
    for (String device : devices) {
      String outcome =
          before.containsKey(device) ? "is back to the defaults" : "had no thresholds of its own";
      command().getErr().println(UserText.printable(device) + " " + outcome + ".");
    }
  }

  private SortedMap<String, AlertSettings> read(SettingsTopic topic) throws IOException {
    return topic.read(Thresholds.DEFAULTS::with, command().getErr()::println);
  }

  private CommandLine command() {
    return spec.commandLine();
  }
}
