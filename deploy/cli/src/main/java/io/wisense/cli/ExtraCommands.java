package io.wisense.cli;

import io.wisense.Internal;
import java.util.List;

/** Commands from a module that this one does not know, which are found as a service. */
@Internal
public interface ExtraCommands {
  /** Classes that picocli can make. */
  List<Class<?>> commands();
}
