package io.wisense.sources;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads settings and secrets, in whichever Unicode encoding an editor saved them. */
public final class SmallTextFile {
  private static final int MAX_BYTES = 2 << 20;

  private SmallTextFile() {}

  /** Returns the text, or throws an {@link IllegalArgumentException} that names the file. */
  public static String read(Path file) {
    try (InputStream in = new FileInputStream(file.toFile())) {
      byte[] bytes = new BufferedInputStream(in).readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new IllegalArgumentException(file + ": larger than 2 MB, so not a file of settings.");
      }
      String text =
          CaptureBytes.charset(bytes).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\uFEFF") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw new IllegalArgumentException(file + ": not Unicode text. Save it as UTF-8.", e);
    } catch (IOException e) {
      throw new IllegalArgumentException(
          file + (Files.exists(file) ? ": cannot be read." : ": no such file."), e);
    }
  }
}
