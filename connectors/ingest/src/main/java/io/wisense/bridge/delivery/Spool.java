package io.wisense.bridge.delivery;

import io.wisense.files.FolderLock;
import io.wisense.schemas.CsiBatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Batches in numbered files. Each is written before it is sent, and a file is deleted only once
 * Kafka has confirmed all of it. After a kill the last few seconds are therefore sent again, which
 * the job recognises.
 *
 * <p>A disk that fails must not stop the monitoring, so batches then wait on the heap.
 */
final class Spool implements BatchStore {
  private static final Pattern FILE_NAME = Pattern.compile("(\\d{12})\\.spool");

  /** A file is read whole while the sources wait, which at this size takes milliseconds. */
  private static final long MAX_FILE_BYTES = 4 << 20;

  /** Room comes back a file at a time, so even a small spool has several. */
  private static final int MIN_FILES = 8;

  /** Bounds what is sent twice after a kill, at a cost of one schema for each file. */
  private static final Duration MAX_FILE_AGE = Duration.ofSeconds(10);

  private final SpoolSettings settings;
  private final long heapBytes;
  private final FolderLock lock;
  private final Consumer<String> notices;
  private final Deque<SpoolFile> waiting = new ArrayDeque<>();
  private final List<SpoolFile> sent = new ArrayList<>();
  private @Nullable SpoolFile open;
  private long nextNumber;
  private String toldFailure = "";

  /** Takes up what an earlier run has left. {@code heapBytes} bounds what cannot be written. */
  Spool(SpoolSettings settings, long heapBytes, Consumer<String> notices) throws IOException {
    this.settings = settings;
    this.heapBytes = heapBytes;
    this.notices = notices;
    Files.createDirectories(settings.folder());
    lock = FolderLock.take(settings.folder(), "spool.lock");
    try (Stream<Path> files = Files.list(settings.folder())) {
      for (Path file : files.sorted().toList()) {
        Matcher name = FILE_NAME.matcher(file.getFileName().toString());
        if (name.matches()) {
          waiting.add(new SpoolFile(file));
          nextNumber = Long.parseLong(name.group(1)) + 1;
        }
      }
    }
    if (!waiting.isEmpty()) {
      notices.accept(
          "%s holds %,d kB from an earlier run, which go first."
              .formatted(settings.folder(), bytes() / 1000));
    }
  }

  @Override
  public boolean hasRoomFor(CsiBatch batch) {
    long diskBytes =
        sum(SpoolFile::diskBytes) + sent.stream().mapToLong(SpoolFile::diskBytes).sum();
    long moreBytes = MemoryStore.sizeBytes(batch);
    return diskBytes + moreBytes <= settings.maxBytes()
        && sum(SpoolFile::unsavedBytes) + moreBytes <= heapBytes;
  }

  @Override
  public void add(CsiBatch batch) {
    if (open == null) {
      open =
          new SpoolFile(
              settings.folder().resolve(String.format(Locale.ROOT, "%012d.spool", nextNumber++)));
      waiting.add(open);
    }
    try {
      open.append(batch);
    } catch (IOException e) {
      tell(e, "cannot be written, so data waits in memory and would not survive a kill");
    }
    if (isDue(open)) {
      seal();
    }
  }

  @Override
  public @Nullable CsiBatch oldest() {
    while (!waiting.isEmpty()) {
      CsiBatch batch = waiting.element().unsent(notices).oldest();
      if (batch != null || waiting.element() == open) {
        return batch;
      }
      sent.add(waiting.remove());
    }
    return null;
  }

  @Override
  public void removeOldest() {
    waiting.element().unsent(notices).removeOldest();
  }

  @Override
  public long bytes() {
    return sum(SpoolFile::unsentBytes);
  }

  @Override
  public long unsavedPackets() {
    return sum(SpoolFile::unsavedPackets);
  }

  @Override
  public boolean isDurable() {
    return true;
  }

  @Override
  public boolean awaitsConfirmation() {
    return !sent.isEmpty();
  }

  @Override
  public void confirm() {
    for (SpoolFile file : sent) {
      try {
        file.delete();
      } catch (IOException e) {
        tell(e, "cannot be emptied, so the next start will send old data again");
      }
    }
    sent.clear();
  }

  @Override
  public void seal() {
    if (open != null) {
      open.seal();
      if (open != waiting.element()) {
        open.unload();
      }
      open = null;
    }
  }

  @Override
  public void close() {
    seal();
    lock.close();
  }

  private boolean isDue(SpoolFile file) {
    return file.diskBytes() >= Math.min(MAX_FILE_BYTES, settings.maxBytes() / MIN_FILES)
        || file.age().compareTo(MAX_FILE_AGE) > 0;
  }

  private long sum(ToLongFunction<SpoolFile> figure) {
    return waiting.stream().mapToLong(figure).sum();
  }

  private void tell(IOException failure, String outcome) {
    if (!outcome.equals(toldFailure)) {
      toldFailure = outcome;
      notices.accept("%s %s: %s".formatted(settings.folder(), outcome, failure.getMessage()));
    }
  }
}
