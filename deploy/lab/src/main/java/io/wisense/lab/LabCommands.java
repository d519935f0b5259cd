package io.wisense.lab;

import io.wisense.Internal;
import io.wisense.cli.ExtraCommands;
import java.util.List;

/** Adds this module's commands to {@code wisense}. */
@Internal
public final class LabCommands implements ExtraCommands {
  @Override
  public List<Class<?>> commands() {
    return List.of(SimulateCommand.class, EvaluateCommand.class, BenchCommand.class);
  }
}
