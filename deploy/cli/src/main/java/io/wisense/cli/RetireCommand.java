package io.wisense.cli;

import io.wisense.cli.care.DeskOptions;
import io.wisense.consumers.SettingsTopic;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.AlertSettings;
import io.wisense.schemas.UserText;
import io.wisense.wardview.BedView;
import io.wisense.wardview.WardView;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "retire",
    description = "Take devices that are offline out of service: clear their alerts and tiles.")
final class RetireCommand implements Callable<Integer> {
  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private DeskOptions kafka = new DeskOptions();

  @Parameters(paramLabel = "DEVICE", arity = "1..*", description = "A device's name.")
  private List<String> devices = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    KafkaConnection connection = kafka.connection();
    PrintWriter err = spec.commandLine().getErr();
    WardView ward = WardView.withResults(connection, err::println);
    var settings = new HashMap<String, @Nullable AlertSettings>();
    for (String device : devices) {
      String itsBed = ward.bedsByReceiver().get(device);
      if (itsBed != null) {
        throw new IOException(
            "%s is a receiver of %s. Take it out of the facility file instead. Nothing was retired."
                .formatted(device, itsBed));
      }
      BedView bed = ward.live().get(device);
      if (bed == null) {
        throw new IOException("no device is named '" + device + "'. Nothing was retired.");
      }
      if (!bed.isOffline()) {
        throw new IOException(
            device + " has no open DEVICE_OFFLINE alert. Unplug it first. Nothing was retired.");
      }
      settings.put(
          device,
          AlertSettings.newBuilder()
              .setDevice(device)
              .setValidFrom(Instant.now())
              .setRetired(true)
              .build());
    }
    kafka.announce(devices, "retired, and back to the defaults");
    new SettingsTopic(connection).write(settings);
    err.println(
        UserText.printable("Retired " + String.join(", ", devices) + ".")
            + " A bridge that still has the name among its sources expects it again at its next start.");
    return 0;
  }
}
