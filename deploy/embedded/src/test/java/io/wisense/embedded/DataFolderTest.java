package io.wisense.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.apache.flink.runtime.checkpoint.Checkpoints;
import org.apache.flink.runtime.checkpoint.metadata.CheckpointMetadata;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
  @TempDir private Path root;

  @Test
  void stateWithTheHighestNumberIsChosenWhateverTheFileTimes() throws IOException {
    try (var folder = DataFolder.open(root)) {
      Path newest = saved("job/chk-10", 10, 1000);
      saved("job/chk-9", 9, 2000);
      saved("savepoint-1", 8, 3000);
      Files.createDirectories(root.resolve("state/job/chk-11"));

      assertThat(folder.states().newest()).contains(newest);
    }
  }

  @Test
  void earlierRunsAreDeletedOnlyOnceThisOneHasSavedItsState() throws IOException {
    DataFolder.open(root).close();
    Path old = saved("savepoint-1", 8, 0);
    Path restored = saved("job/chk-9", 9, 0);
    try (var failed = DataFolder.open(root)) {
      failed.states().newest();
      Files.createDirectories(root.resolve("state/failed/chk-10"));
    }
    assertThat(List.of(old, restored)).allMatch(Files::exists);

    Path own;
    try (var worked = DataFolder.open(root)) {
      own = saved("worked/chk-10", 10, 0);
    }

    assertThat(List.of(old, restored, own)).filteredOn(Files::exists).containsExactly(own);
  }

  @Test
  void damagedStateGivesWayToAnOlderOneButNeverToNone() throws IOException {
    try (var folder = DataFolder.open(root)) {
      Files.write(saved("job/chk-10", 10, 0).resolve("_metadata"), new byte[0]);
      assertThatIOException().isThrownBy(folder.states()::newest).withMessageContaining("move");

      Path older = saved("job/chk-9", 9, 0);

      assertThat(folder.states().newest()).contains(older);
    }
  }

  @Test
  void anyFileMakesAFolderSomebodyElsesButANewDisksOwnFolderDoesNot() throws IOException {
    Files.createDirectory(root.resolve("lost+found"));
    Path theirs = Files.createFile(root.resolve("thesis.odt"));
    assertThatIOException().isThrownBy(() -> DataFolder.open(root)).withMessageContaining("thesis");
    assertThat(root.toFile().list()).hasSize(2);

    Files.delete(theirs);
    DataFolder.open(root).close();

    assertThat(root.resolve("wisense-data")).exists();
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

  private Path saved(String name, long number, long timeMs) throws IOException {
    Path folder = Files.createDirectories(root.resolve("state").resolve(name));
    Path metadata = folder.resolve("_metadata");
    try (var out = Files.newOutputStream(metadata)) {
      Checkpoints.storeCheckpointMetadata(
          new CheckpointMetadata(number, List.of(), List.of()), out);
    }
    Files.setLastModifiedTime(metadata, FileTime.fromMillis(timeMs));
    return folder;
  }
}
