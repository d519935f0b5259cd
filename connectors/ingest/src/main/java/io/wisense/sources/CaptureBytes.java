package io.wisense.sources;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.wisense.text.TextEncoding;
import java.io.BufferedInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.GZIPInputStream;

/** Opens captures, and undoes compression and wide encodings so that ASCII comes out as bytes. */
public final class CaptureBytes {
  private static final int GZIP_BUFFER_BYTES = 1 << 16;
  private static final int HEAD_BYTES = 32;
  private static final String ZIP_MAGIC = "504b0304";

  /** A zip archive names its first member within this many bytes. */
  private static final int ZIP_HEAD_BYTES = 256;

  private static final String AS_TEXT =
      ". Save a line of text for each packet, with its time and its raw values";
  private static final String NUMPY =
      AS_TEXT
          + ", as in numpy.savetxt('capture.csv', numpy.column_stack([seconds, values]), fmt='%.6f', delimiter=',')";
  private static final Map<String, String> ADVICE_BY_MAGIC =
      Map.ofEntries(
          Map.entry(ZIP_MAGIC, "a zip archive or a workbook. Unpack it, or save the sheet as CSV"),
          Map.entry("934e554d", "a NumPy array (.npy)" + NUMPY),
          Map.entry(
              "4f626a01",
              "an Avro file, such as an incident. Only 'analyze' and 'evaluate' read those, as a file and not gzipped"),
          Map.entry("89484446", "an HDF5 file" + AS_TEXT),
          Map.entry("d0cf11e0", "an Excel workbook. Save the sheet as CSV"),
          Map.entry("fd377a58", "compressed with xz. Unpack it; only gzip is read directly"),
          Map.entry("28b52ffd", "compressed with zstd. Unpack it; only gzip is read directly"),
          Map.entry("425a6839", "compressed with bzip2. Unpack it; only gzip is read directly"),
          Map.entry(
              "d4c3b2a1", "a packet capture. Record datagrams with 'wisense run --record' instead"),
          Map.entry(
              "0a0d0d0a", "a packet capture. Record datagrams with 'wisense run --record' instead"),
          Map.entry(
              "45535052",
              "a reply of ESPectre 3. Record the board with 'wisense run espectre://HOST --record DIR'"),
          Map.entry(
              "010011c5",
              "RuView datagrams without their times. Record them with 'wisense run --record'"));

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
    if (magic.equals(ZIP_MAGIC)
        && new String(in.readNBytes(ZIP_HEAD_BYTES), ISO_8859_1).contains(".npy")) {
      throw new IOException("this is a NumPy archive (.npz), which numpy.load opens" + NUMPY + ".");
    }
    if (new String(head, ISO_8859_1).matches("(?s)MATLAB \\S+ MAT-file.*")) {
      throw new IOException("this is a MATLAB file" + AS_TEXT + ".");
    }
    if (ADVICE_BY_MAGIC.containsKey(magic)) {
      throw new IOException("this is " + ADVICE_BY_MAGIC.get(magic) + ".");
    }
    Charset charset = TextEncoding.of(head);
    boolean wide = charset.name().matches("UTF-(16|32).*");
    byte[] mark = Character.toString(0xfeff).getBytes(wide ? charset : UTF_8);
    if (Arrays.equals(Arrays.copyOf(head, mark.length), mark)) {
      in.skipNBytes(mark.length);
    }
    return wide ? new NarrowedText(new InputStreamReader(in, charset)) : in;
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
