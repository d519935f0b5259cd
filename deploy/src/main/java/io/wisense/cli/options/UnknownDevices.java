package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.consumers.DeviceCensus;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.UserText;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;

/** A name may well be used before its board is plugged in, so an unknown one is no error. */
@Internal
public final class UnknownDevices {
  private UnknownDevices() {}

  public static void warnOf(List<String> devices, KafkaConnection kafka, PrintWriter err) {
    try {
      DeviceCensus census = DeviceCensus.take(kafka, err::println);
      devices.stream()
          .distinct()
          .filter(device -> !census.knows(device))
          .forEach(
              device ->
                  err.printf(
                      "Warning: unknown device '%s': it has no recent result and no alert. Check the name.%n",
                      UserText.printable(device)));
    } catch (IOException e) {
      err.println("That is done, but the names were not checked. " + e.getMessage());
    }
  }
}
