package weft.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import weft.support.WeftException;
import weft.testing.Mutations;
import weft.testing.Run;

/** Every kind of file, cut short and with bytes changed, in a heap of 256 MB. */
class DamagedFilesTest extends Cases {
  private static final String DONE = "all tried";

  /** A file of these kinds ends with data that its header announces. */
  private static final String SURE_TO_MISS_ITS_END =
      ".*(scans.*|stk|lsm|ome\\.tif|directory\\.tif)";

  private static final String CHANGED =
      ".*(scans.*|stk|lsm|\\.ome|\\.ome\\.tif|(half|int64|bits24|first|scifio|scanimage|directory|arrays)\\.tif|xyz|axes\\.csv|calibrated\\.csv|jpg|png|(plate|series)\\.zarr.*zattrs)";

  @Test
  void eachIsReadOrRefusedByName() throws IOException {
    Run run =
        Run.java(
            "-Xmx256m",
            "-Dweft.mutations=" + Mutations.ROUNDS,
            getClass().getName(),
            folder.toString());
    assertThat(run.out().strip()).as(run.err()).isEqualTo(DONE);
  }

  /** Prints what goes wrong. */
  public static void main(String[] arguments) throws IOException {
    Random random = new Random(11);
    try (Stream<Path> members = Files.walk(Path.of(arguments[0]))) {
      for (Path file :
          members
              .filter(each -> Files.isRegularFile(each) && each.toString().matches(CHANGED))
              .sorted()
              .toList()) {
        byte[] whole = Files.readAllBytes(file);
        Path input = Path.of(file.toString().replaceFirst("(?<=\\.zarr).*", ""));
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        if (isRead(input) && file.toString().matches(SURE_TO_MISS_ITS_END)) {
          System.out.println(file + " was read, though half of it is missing");
        }
        for (int round = 0; round < Mutations.ROUNDS / 4; round++) {
          byte[] changed = Mutations.of(whole, random);
          // Without its mark, a file would be handed to Gwyddion.
          System.arraycopy(
              whole,
              0,
              changed,
              0,
              file.toString().matches(".*(dat|spm|ibw)")
                  ? Math.min(changed.length, whole[0] == '\\' ? 11 : 4)
                  : 0);
          Files.write(file, changed);
          isRead(input);
        }
        Files.write(file, whole);
      }
    }
    System.out.println(DONE);
  }

  private static boolean isRead(Path input) {
    try (ImageFile file = ImageFile.open(input, ReadOptions.DEFAULT)) {
      Formats.kind(input, ReadOptions.DEFAULT);
      for (int number = 1; number <= file.series().size(); number++) {
        Formats.load(file.image(number, warning -> {}));
      }
      return true;
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!(e instanceof WeftException && e.getMessage().contains(input.toString()))) {
        System.out.println(
            input + ": " + e + " " + Arrays.stream(e.getStackTrace()).limit(6).toList());
      }
      return false;
    }
  }
}
