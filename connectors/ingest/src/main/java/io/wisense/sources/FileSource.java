package io.wisense.sources;

import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/** A capture file or standard input. */
public final class FileSource implements Source {
  private final SourceSpec spec;
  private final long sizeBytes;
  private final AtomicLong readBytes = new AtomicLong();
  private volatile boolean stopped;

  FileSource(SourceSpec spec) {
    this.spec = spec;
    sizeBytes = spec.isStandardInput() ? 0 : new File(spec.label()).length();
  }

  @Override
  public void open() throws IOException {
    CaptureBytes.checkReadable(spec);
  }

  @Override
  public void run(Inlet inlet) throws IOException {
    try (var capture = new CaptureStream(spec.title(), counted(CaptureBytes.open(spec)))) {
      boolean more = true;
      while (more && !stopped) {
        more = capture.readInto(inlet);
      }
    }
  }

  @Override
  public void stop() {
    stopped = true;
  }

  /** The size of the file as stored, or 0 if it is not known. */
  public long sizeBytes() {
    return sizeBytes;
  }

  /** How much of the stored file has been read. */
  public long readBytes() {
    return readBytes.get();
  }

  private InputStream counted(InputStream stored) {
    return new FilterInputStream(stored) {
      @Override
      public int read(byte[] bytes, int from, int length) throws IOException {
        int count = in.read(bytes, from, length);
        readBytes.addAndGet(Math.max(0, count));
        return count;
      }
    };
  }
}
