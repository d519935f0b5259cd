package io.wisense.cli.process;

import io.wisense.Internal;

/** The command was asked for something that makes no sense. Ends it with status 2. */
@Internal
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  /** For a library's refusal of a value that the user gave. */
  public UsageException(IllegalArgumentException refusal) {
    super(refusal.getMessage(), refusal);
  }
}
