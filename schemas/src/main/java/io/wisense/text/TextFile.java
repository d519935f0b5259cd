package io.wisense.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.Internal;
import io.wisense.schemas.UserText;
import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * Reads settings, secrets and other small files in UTF-8, UTF-16, UTF-32 or Windows-1252. No file
 * marks the last, so reading it is logged as a warning. No message quotes the text.
 */
@Internal
public final class TextFile {
  private static final int MAX_BYTES = 2 << 20;

  private static final String BYTE_ORDER_MARK = Character.toString(0xfeff);

  /**
   * Western words have an accent or two in a row. Other alphabets come out as whole words of them.
   */
  private static final Pattern OTHER_ALPHABET = Pattern.compile("[^\\x00-\\x7f\\xa0]{4}|\\x{fffd}");

  private TextFile() {}

  /** Returns the text, or throws an {@link IllegalArgumentException} that names the file. */
  public static String read(Path file) {
    return read(file, true);
  }

  /** The same for a file whose reader uses only ASCII, so that any legacy code page will do. */
  public static String readAscii(Path file) {
    return read(file, false);
  }

  private static String read(Path file, boolean lettersMatter) {
    byte[] bytes = bytesOf(file);
    Charset charset = TextEncoding.of(bytes);
    String text = new String(bytes, charset);
    if (lettersMatter && charset.equals(TextEncoding.WESTERN)) {
      checkWestern(file, bytes, text);
    } else if (lettersMatter
        && text.indexOf(0xfffd) >= 0
        && !Arrays.equals(text.getBytes(charset), bytes)) {
      throw refusal(
          file, "damaged " + charset + " text, or text in two encodings. Save it as UTF-8.");
    }
    if (text.indexOf(0) >= 0) {
      throw refusal(file, "not text, or text in two encodings. Save it as UTF-8.");
    }
    // Files that were joined have a mark at each joint.
    return text.replace(BYTE_ORDER_MARK, "");
  }

  private static void checkWestern(Path file, byte[] bytes, String text) {
    boolean partlyUtf8 = new String(bytes, UTF_8).chars().anyMatch(c -> c > 127 && c != 0xfffd);
    if (partlyUtf8 || OTHER_ALPHABET.matcher(text).find()) {
      throw refusal(file, "neither Unicode nor Western European text. Save it as UTF-8.");
    }
    LoggerFactory.getLogger(TextFile.class)
        .warn(
            "{} is not Unicode, and is read as Windows-1252. If that is wrong, save it as UTF-8.",
            UserText.printable(file.toString()));
  }

  private static byte[] bytesOf(Path file) {
    if (Files.isDirectory(file)) {
      throw refusal(file, "is a folder. Name a file.");
    }
    // Unlike Files.newInputStream, this also works on a pipe.
    try (InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()))) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw refusal(file, "larger than 2 MB, so not a file of settings.");
      }
      return bytes;
    } catch (IOException e) {
      throw new IllegalArgumentException(
          file + (Files.exists(file) ? ": cannot be read." : ": no such file."), e);
    }
  }

  private static IllegalArgumentException refusal(Path file, String cause) {
    return new IllegalArgumentException(file + ": " + cause);
  }
}
