package io.wisense.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir private Path root;

  @Test
  void newestCompleteStateIsChosenAndEarlierRunsAreDeleted() throws IOException {
    try (var folder = DataFolder.open(root)) {
      Path old = saved("savepoint-1", 1000);
      Path newest = saved("job/chk-9", 2000);
      Files.createDirectories(root.resolve("state/job/chk-10"));

      assertThat(folder.newestState()).contains(newest);
      assertThat(old).doesNotExist();
    }
    assertThat(root.resolve("state/job/chk-9/_metadata")).exists();
  }

  @Test
  void somebodyElsesFolderIsLeftAlone() throws IOException {
    Path theirs = Files.createDirectories(root.resolve("scratch/notes"));

    assertThatIOException().isThrownBy(() -> DataFolder.open(root)).withMessageContaining("other");
    assertThat(theirs).exists();
  }

  @Test
  void folderOfANewerVersionIsRefused() throws IOException {
    Files.writeString(root.resolve("wisense-data"), "2\n");

    assertThatIOException().isThrownBy(() -> DataFolder.open(root)).withMessageContaining("newer");
  }

  private Path saved(String name, long timeMs) throws IOException {
    Path folder = Files.createDirectories(root.resolve("state").resolve(name));
    Path metadata = Files.createFile(folder.resolve("_metadata"));
    Files.setLastModifiedTime(metadata, FileTime.fromMillis(timeMs));
    return folder;
  }
}
