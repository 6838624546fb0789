package weft.io.zarr;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import weft.io.common.Drafts;

/** A shard that is being written: its chunks as they come, then their index and its checksum. */
final class Shard {
  private final Path path;
  private final Path draft;
  private final byte[] index;
  private long length;

  Shard(Path path, int chunks) {
    this.path = path;
    draft = Drafts.beside(path);
    index = new byte[16 * chunks + 4];
    // An entry of all ones marks an absent chunk.
    Arrays.fill(index, (byte) -1);
  }

  void add(int place, byte[] chunk) throws IOException {
    entries().putLong(16 * place, length).putLong(16 * place + 8, chunk.length);
    append(chunk);
  }

  void finish() throws IOException {
    entries().putInt(index.length - 4, Codecs.checksum(index, index.length - 4));
    append(index);
    Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
  }

  void discardDraft() throws IOException {
    Files.deleteIfExists(draft);
  }

  private ByteBuffer entries() {
    return ByteBuffer.wrap(index).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Creates the draft only once, so that one which was swept away cannot come back incomplete. */
  private void append(byte[] bytes) throws IOException {
    Files.write(
        draft, bytes, length == 0 ? StandardOpenOption.CREATE_NEW : StandardOpenOption.APPEND);
    length += bytes.length;
  }
}
