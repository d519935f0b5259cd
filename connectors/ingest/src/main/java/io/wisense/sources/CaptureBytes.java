package io.wisense.sources;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** Opens captures, and undoes compression and wide encodings so that ASCII comes out as bytes. */
public final class CaptureBytes {
  private static final int GZIP_BUFFER_BYTES = 1 << 16;
  private static final int HEAD_BYTES = 32;
  private static final Map<String, String> ADVICE_BY_MAGIC =
      Map.of(
          "504b0304", "a zip archive or a workbook. Unpack it, or save the sheet as CSV",
          "d0cf11e0", "an Excel workbook. Save the sheet as CSV",
          "fd377a58", "compressed with xz. Unpack it; only gzip is read directly",
          "28b52ffd", "compressed with zstd. Unpack it; only gzip is read directly",
          "425a6839", "compressed with bzip2. Unpack it; only gzip is read directly",
          "d4c3b2a1", "a packet capture. Record datagrams with 'wisense run --record' instead",
          "0a0d0d0a", "a packet capture. Record datagrams with 'wisense run --record' instead",
          "010011c5",
              "RuView datagrams without their times. Record them with 'wisense run --record'");

  private CaptureBytes() {}

  /** Throws an exception that names the file and the cause, unless the file can be opened. */
  public static void checkReadable(SourceSpec spec) throws IOException {
    var file = new File(spec.label());
    if (spec.isStandardInput() || (file.canRead() && !file.isDirectory())) {
      return;
    }
    String cause =
        file.isDirectory()
            ? "is a folder. Name the files in it."
            : file.exists() ? "permission denied." : "no such file.";
    throw new IOException(spec.label() + ": " + cause);
  }

  /** The file or standard input as it is stored. Closing it leaves standard input open. */
  public static InputStream open(SourceSpec spec) throws IOException {
    checkReadable(spec);
    if (!spec.isStandardInput()) {
      // Unlike Files.newInputStream, this also works on a pipe.
      return new FileInputStream(spec.label());
    }
    return new FilterInputStream(System.in) {
      @Override
      public void close() {}
    };
  }

  /** The text in a stream, whether it is gzipped, UTF-16 or UTF-32. This reads the first bytes. */
  static InputStream text(InputStream stored) throws IOException {
    var in = new BufferedInputStream(stored);
    if (hex(peek(in)).startsWith("1f8b")) {
      in = new BufferedInputStream(new GZIPInputStream(in, GZIP_BUFFER_BYTES));
    }
    byte[] head = peek(in);
    String magic = hex(head);
    if (ADVICE_BY_MAGIC.containsKey(magic)) {
      throw new IOException("this is " + ADVICE_BY_MAGIC.get(magic) + ".");
    }
    Charset charset = charset(head);
    if (magic.startsWith("efbbbf")) {
      in.skipNBytes(3);
    }
    return charset.equals(UTF_8) ? in : new NarrowedText(new InputStreamReader(in, charset));
  }

  /** The encoding that a byte-order mark or the zeros of wide ASCII show, and otherwise UTF-8. */
  static Charset charset(byte[] head) {
    String magic = hex(head);
    if (magic.equals("fffe0000") || magic.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (magic.startsWith("fffe") || magic.startsWith("feff")) {
      return StandardCharsets.UTF_16;
    }
    if (hasZerosAt(head, 1)) {
      return UTF_16LE;
    }
    return hasZerosAt(head, 0) ? UTF_16BE : UTF_8;
  }

  private static boolean hasZerosAt(byte[] head, int parity) {
    return head.length >= HEAD_BYTES
        && IntStream.range(0, HEAD_BYTES).allMatch(at -> (head[at] == 0) == (at % 2 == parity));
  }

  private static byte[] peek(InputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.reset();
    return head;
  }

  private static String hex(byte[] head) {
    return HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
  }
}
