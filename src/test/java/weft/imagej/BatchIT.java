package weft.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import weft.testing.Run;

/** Weft Batch in the built plugin, which holds none of the command line. */
class BatchIT {
  @Test
  void runsFromTheMenuIsRecordedAndStopsAtEsc(@TempDir Path host, @TempDir Path folder)
      throws IOException {
    Run run =
        Installation.ofImageJ(host).onDisplay(BatchSession.class.getName(), folder.toString());
    assertThat(run.status()).as(run.out() + run.err()).isZero();
    assertThat(run.out())
        .containsSubsequence(
            "command=shrink", "1 done, 0 kept", "0 done, 1 kept", "stopped with 1 to go");
    assertThat(folder.resolve("clean/a.tif")).exists();
    assertThat(folder.resolve("clean/large.tif")).doesNotExist();
    assertThat(folder.resolve("clean/report.html"))
        .content()
        .contains("Weft Batch", "not finished");
  }
}
