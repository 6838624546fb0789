package weft.io.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.io.common.BadFile;
import weft.support.Heap;

/** An open TIFF and its pages, whatever they mean. */
final class TiffFile implements Closeable {
  private static final int DEEPEST = 4;

  private final Path path;
  private final RandomAccessFile file;
  private final Directory first;
  private final String description;
  private final Set<Long> seen = new HashSet<>();
  private final Map<Layout, Layout> layouts = new HashMap<>();
  private long blocks;

  TiffFile(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "r");
    try {
      first = Directory.first(file);
      description = first.text(Tag.DESCRIPTION);
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  Directory first() {
    return first;
  }

  /** That of the first page. */
  String description() {
    return description;
  }

  long length() throws IOException {
    return file.length();
  }

  /** Every page in the file's order; with {@code nested}, each followed by its sub-directories'. */
  List<Page> pages(boolean nested) throws IOException {
    seen.clear();
    blocks = 0;
    List<Page> pages = new ArrayList<>();
    // Past 4 GB, ImageJ writes the pixels in one run and its later directories are not valid.
    boolean oneRun = !first.isBig() && length() > 0xffffffffL;
    if (oneRun && !ImageJTags.marks(description)) {
      throw new BadFile(
          "it is larger than 4 GB without being a BigTIFF, so its positions cannot be trusted. Save it as a BigTIFF or OME-TIFF.");
    }
    Directory fields = first;
    for (int number = 0; ; number++) {
      if (!add(pages, fields, number, nested ? DEEPEST : 0)) {
        throw BadFile.damaged("its pages form a loop");
      }
      if (oneRun || fields.nextOffset() == 0) {
        return pages;
      }
      fields = fields.at(fields.nextOffset());
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** Returns whether the directory is new. */
  private boolean add(List<Page> pages, Directory fields, int number, int depth)
      throws IOException {
    if (!seen.add(fields.offset())) {
      return false;
    }
    Heap.require(64.0 * pages.size(), "Its list of pages");
    pages.add(page(fields, number));
    for (long offset : depth > 0 ? fields.numbers(Tag.SUB_DIRECTORIES) : new long[0]) {
      for (long next = offset; next != 0 && !seen.contains(next); ) {
        Directory nested = fields.at(next);
        add(pages, nested, -1, depth - 1);
        next = nested.nextOffset();
      }
    }
    return true;
  }

  private Page page(Directory fields, int number) throws IOException {
    boolean lsm = first.has(Lsm.INFO);
    Layout layout =
        layouts.computeIfAbsent(
            Layout.of(fields, lsm ? Lsm.bits(fields) : fields.numbers(Tag.BITS)), same -> same);
    long[] offsets =
        fields.numbers(fields.has(Tag.TILE_OFFSETS) ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS);
    long[] lengths = fields.numbers(fields.has(Tag.TILE_BYTES) ? Tag.TILE_BYTES : Tag.STRIP_BYTES);
    blocks += offsets.length + lengths.length;
    if (blocks > length()) {
      throw BadFile.damaged("its pages list more strips or tiles than it has bytes");
    }
    return new Page(
        path,
        number,
        fields.offset(),
        (fields.number(Tag.SUBFILE_TYPE, 0) & 1) != 0,
        layout,
        offsets,
        lsm ? Lsm.lengths(offsets, lengths, length()) : lengths);
  }
}
