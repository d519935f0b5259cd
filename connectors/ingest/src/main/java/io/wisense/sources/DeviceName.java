package io.wisense.sources;

/** The rule for device names. */
public final class DeviceName {
  /** The length of the longest name, in characters. */
  public static final int MOST_CHARACTERS = 200;

  private DeviceName() {}

  /** True if the job accepts the name. */
  public static boolean isValid(String name) {
    return !name.isBlank() && name.length() <= MOST_CHARACTERS;
  }

  /** Returns the name, or throws an exception that states the rule. */
  public static String checked(String name) {
    if (!isValid(name)) {
      throw new IllegalArgumentException(
          "a device name has 1 to %d characters, not %d. Give another as NAME=SOURCE."
              .formatted(MOST_CHARACTERS, name.isBlank() ? 0 : name.length()));
    }
    return name;
  }
}
