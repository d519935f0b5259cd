package io.wisense.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.text.CharsetDetector;
import io.wisense.Internal;
import java.nio.charset.Charset;
import java.util.stream.Stream;

/** Tells a text's encoding. */
@Internal
public final class TextEncoding {
  static final Charset WESTERN = Charset.forName("windows-1252");

  /**
   * ICU looks at so many bytes for UTF-16. Its confidence begins at 10, and each Latin character
   * adds 10.
   */
  private static final int WIDE_BYTES = 30;

  private TextEncoding() {}

  /**
   * The form of Unicode that it is in, or else Windows-1252. A few words cannot tell other code
   * pages apart.
   */
  public static Charset of(byte[] text) {
    // Half of the characters, since a serial log may well have a stray zero byte.
    int leastWideConfidence = 10 + 10 * Math.min(text.length, WIDE_BYTES) / 4;
    return Stream.of(new CharsetDetector().setText(text).detectAll())
        .filter(
            match ->
                match.getName().equals("UTF-8")
                    || (match.getName().startsWith("UTF")
                        && match.getConfidence() > leastWideConfidence))
        .map(match -> Charset.forName(match.getName()))
        // A run of zero bytes is valid in every wide form, and is text in none.
        .filter(
            charset ->
                charset.equals(UTF_8)
                    || new String(text, 0, Math.min(text.length, WIDE_BYTES), charset).indexOf(0)
                        < 0)
        .findFirst()
        .orElse(WESTERN);
  }
}
