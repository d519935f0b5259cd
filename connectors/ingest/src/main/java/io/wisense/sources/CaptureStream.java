package io.wisense.sources;

import static java.util.Objects.requireNonNullElse;

import io.wisense.formats.Reason;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Passes a capture on piece by piece, at its reader's pace. */
public final class CaptureStream implements Closeable {
  private final String title;
  private final InputStream stored;
  private final byte[] buffer = new byte[1 << 16];
  private @Nullable InputStream text;

  /** A capture that errors call {@code title}. Nothing is read yet. */
  public CaptureStream(String title, InputStream stored) {
    this.title = title;
    this.stored = stored;
  }

  /** Passes on the next piece and returns true, or returns false at the end. */
  public boolean readInto(Inlet inlet) throws IOException {
    try {
      if (text == null) {
        text = CaptureBytes.text(stored);
      }
      int length = text.read(buffer);
      if (length > 0) {
        inlet.bytes(buffer, length);
      }
      return length >= 0;
    } catch (EOFException e) {
      // The writer was stopped before it closed the file. What came before is sound.
      inlet.skipped(Reason.CUT_SHORT, "the gzip data ends early");
      return false;
    } catch (ZipException e) {
      throw new IOException(title + ": the gzip data is damaged (" + e.getMessage() + ").", e);
    } catch (IOException e) {
      throw new IOException(title + ": " + e.getMessage(), e);
    }
  }

  @Override
  public void close() throws IOException {
    requireNonNullElse(text, stored).close();
  }
}
