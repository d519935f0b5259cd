package io.wisense.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.UUID;

/** The name of a device's recording, and the way back to the device's. */
@Internal
public final class RecordingName {
  public static final String EXTENSION = ".wisense";

  /** No encoded name has this character, so it can begin what tells a recording's parts apart. */
  public static final String PART_MARK = "~";

  /** Leaves room for a hash within the usual limit of 255 bytes. */
  private static final int MAX_NAME_BYTES = 200;

  private RecordingName() {}

  /** Percent-encodes the name, so that no topic can lead out of the folder or meet another name. */
  public static String of(String device) {
    String name = encoded(device);
    if (name.length() > MAX_NAME_BYTES) {
      name =
          name.substring(0, MAX_NAME_BYTES) + "-" + UUID.nameUUIDFromBytes(device.getBytes(UTF_8));
    }
    return name + EXTENSION;
  }

  /**
   * The device that a name without its extension stands for. One that a user chose stays as it is.
   */
  public static String device(String stem) {
    String name = stem.split(PART_MARK, 2)[0];
    try {
      String device = URLDecoder.decode(name, UTF_8);
      return encoded(device).equals(name) ? device + stem.substring(name.length()) : stem;
    } catch (IllegalArgumentException notEncoded) {
      return stem;
    }
  }

  private static String encoded(String device) {
    return URLEncoder.encode(device, UTF_8)
        .replace("*", "%2A")
        .replace("%40", "@")
        .replaceFirst("^\\.", "%2E");
  }
}
