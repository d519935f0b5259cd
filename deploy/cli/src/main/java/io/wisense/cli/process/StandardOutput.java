package io.wisense.cli.process;

import io.wisense.Internal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output that stops the command once nothing more can be written, as under head(1). */
@Internal
public final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private volatile boolean closed;
  private volatile boolean failed;

  /** Whether data was lost for another reason than that the reader had had enough. */
  public boolean hasFailed() {
    return failed;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    if (closed) {
      return;
    }
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      closed = true;
      failed = !"Broken pipe".equals(e.getMessage());
      if (failed) {
        System.err.println("wisense: cannot write to standard output: " + e.getMessage());
      }
      new Thread(() -> StopSignal.request(failed ? 1 : 0), "stop").start();
    }
  }
}
