package io.wisense.sources;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;

/**
 * Characters as one byte each. Records are ASCII, so any other character becomes a question mark.
 */
final class NarrowedText extends InputStream {
  private final Reader text;
  private final char[] characters = new char[1 << 14];

  NarrowedText(Reader text) {
    this.text = text;
  }

  @Override
  public int read() throws IOException {
    int character = text.read();
    return character < 0 ? -1 : narrow(character);
  }

  @Override
  public int read(byte[] bytes, int from, int length) throws IOException {
    int count = text.read(characters, 0, Math.min(length, characters.length));
    for (int i = 0; i < count; i++) {
      bytes[from + i] = narrow(characters[i]);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private static byte narrow(int character) {
    return (byte) (character < 128 ? character : '?');
  }
}
