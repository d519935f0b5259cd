package io.wisense.cli;

import io.wisense.bridge.KafkaBatchSink;
import io.wisense.cli.options.KafkaOptions;
import io.wisense.consumers.OutputListener;
import io.wisense.consumers.OutputReader;
import io.wisense.consumers.Start;
import io.wisense.kafka.KafkaConnection;
import io.wisense.notices.Notices;
import io.wisense.schemas.Alert;
import io.wisense.schemas.Respiration;
import io.wisense.schemas.State;
import io.wisense.schemas.UserText;
import io.wisense.schemas.facility.ReceiverShare;
import io.wisense.signal.RoomNotice;
import io.wisense.tracker.BedState;
import io.wisense.tracker.Occupancy;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "learn",
    description = {
      "Tell the job that a live device's room is empty now, so that it learns what moves there without anybody.",
      "Nobody may be in the room: they would be taken for a machine."
    })
final class LearnCommand implements Callable<Integer> {
  /** A sweep that was not learnt gives a rate again within this time. */
  private static final int EMPTY_S = 30;

  /** A rate that comes and goes is missed in a single second. */
  private static final int LOOK_S = 5;

  private static final Duration MAX_WAIT = Duration.ofSeconds(75);

  @Spec private CommandSpec spec = CommandSpec.create();
  @Mixin private KafkaOptions kafka = new KafkaOptions();

  @Parameters(paramLabel = "DEVICE", description = "The bed in the empty room.")
  private String device = "";

  @Option(names = "--forget", description = "Forget the machines that were learnt there instead.")
  private boolean forget;

  @Option(
      names = "--force",
      description = "Learn although the room shows breathing. Only if you have seen it empty.")
  private boolean force;

  @Override
  public Integer call() throws IOException, InterruptedException {
    PrintWriter err = spec.commandLine().getErr();
    String name = UserText.printable(device);
    KafkaConnection connection = kafka.connection();
    var room = new RoomWatch(device, err::println);
    try (var reader = new OutputReader(connection, Start.END, Start.SKIP, room)) {
      if (!await(reader, () -> room.results > 0, MAX_WAIT.dividedBy(5))) {
        throw new IOException(
            name + " gives no live results. Check its name, and that the bridge and the job run.");
      }
      if (!forget && !force) {
        await(reader, () -> room.results >= LOOK_S || room.objection != null, MAX_WAIT);
        if (room.objection != null) {
          throw new IOException(
              ("%s %s, and learning would take a person there for a machine. If you have seen that"
                      + " the room is empty, run this again with --force.")
                  .formatted(name, room.objection));
        }
      }
      send(connection, room.receivers);
      if (forget) {
        err.println(name + " forgets its machines.");
        return 0;
      }
      room.emptyS = 0;
      err.println("Learning " + name + ". Stay out of the room for half a minute.");
      if (!await(reader, () -> room.emptyS >= EMPTY_S, MAX_WAIT)) {
        throw new IOException(
            name
                + " did not stay empty. Somebody moved, a fan has only just started, or the machine is too faint to cancel. Also check that this computer's clock agrees with the bridge's.");
      }
    }
    err.println(name + " is learnt: its room now shows as empty.");
    return 0;
  }

  private void send(KafkaConnection connection, List<String> receivers)
      throws IOException, InterruptedException {
    RoomNotice notice = forget ? RoomNotice.FORGET_MACHINES : RoomNotice.EMPTY_ROOM;
    var sink = KafkaBatchSink.connect(connection);
    try {
      for (String receiver : receivers.isEmpty() ? List.of(device) : receivers) {
        sink.send(Notices.of(receiver, notice.name(), Instant.now()));
      }
      sink.flush();
    } finally {
      sink.close();
    }
  }

  private static boolean await(OutputReader reader, BooleanSupplier done, Duration most) {
    Instant end = Instant.now().plus(most);
    while (!done.getAsBoolean() && Instant.now().isBefore(end)) {
      reader.poll(Duration.ofMillis(200));
    }
    return done.getAsBoolean();
  }

  /** Counts a live device's results, and how many of the last ones showed an empty room. */
  private static final class RoomWatch implements OutputListener {
    private final String device;
    private final Consumer<String> warnings;
    private List<String> receivers = List.of();
    private int results;
    private int emptyS;
    private @Nullable String objection;

    RoomWatch(String device, Consumer<String> warnings) {
      this.device = device;
      this.warnings = warnings;
    }

    @Override
    public void result(Respiration result, Instant written) {
      if (result.getDevice().equals(device)
          && result.getOffsetS() == null
          && result.getState() != State.OFFLINE) {
        results++;
        receivers = result.getReceivers().stream().map(ReceiverShare::getDevice).toList();
        if (result.getRateBpm() != null || result.getSecondRateBpm() != null) {
          objection = "has a breathing rate now";
        } else if (objection == null && isFollowed(result)) {
          objection = "had a breathing rate, and nobody has left since";
        }
        emptyS = Occupancy.ABSENT.name().equals(result.getOccupancy()) ? emptyS + 1 : 0;
      }
    }

    private static boolean isFollowed(Respiration result) {
      return Stream.of(BedState.WATCHED, BedState.STOPPED)
          .anyMatch(state -> state.name().equals(result.getBedState()));
    }

    @Override
    public void alert(Alert alert) {}

    @Override
    public void warning(String text) {
      warnings.accept(text);
    }
  }
}
