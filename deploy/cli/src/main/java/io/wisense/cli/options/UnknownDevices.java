package io.wisense.cli.options;

import io.wisense.Internal;
import io.wisense.kafka.KafkaConnection;
import io.wisense.schemas.UserText;
import io.wisense.wardview.WardView;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** A name may well be used before its board is plugged in, so an unknown one is no error. */
@Internal
public final class UnknownDevices {
  private UnknownDevices() {}

  public static void warnOf(List<String> devices, KafkaConnection kafka, PrintWriter err) {
    try {
      WardView ward = WardView.withResults(kafka, err::println);
      Map<String, String> receivers = ward.bedsByReceiver();
      for (String device : new LinkedHashSet<>(devices)) {
        if (receivers.containsKey(device)) {
          err.println(
              UserText.printable(
                  "Warning: '%s' is a receiver. Name its bed, '%s'."
                      .formatted(device, receivers.get(device))));
        } else if (!ward.live().containsKey(device)
            && !ward.shown(Instant.now()).containsKey(device)) {
          err.printf(
              "Warning: unknown device '%s': it has no recent result and no alert. Check the name.%n",
              UserText.printable(device));
        }
      }
    } catch (IOException e) {
      err.println("That is done, but the names were not checked. " + e.getMessage());
    }
  }
}
