package weft.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import weft.Weft;
import weft.image.Image;
import weft.image.PixelType;
import weft.io.Formats;
import weft.method.Method;
import weft.testing.Pictures;
import weft.testing.Run;

/** What a user waits for: whole filter calls and whole commands, beside their peers. */
final class SpeedSection implements Section {
  private static final double OPENCV_LEVEL = 23;
  private static final double CHAMBOLLE_LEVEL = 20;

  @Override
  public void run(Bench bench) throws IOException {
    Image image = Bench.large(2048, 2048);
    Path input = bench.scratch().resolve("large.tif");
    Formats.write(image, input);
    Bench.table(
        "Time on 4 megapixels, one thread",
        "Weft",
        "Filter call, s",
        "Peer",
        "Its call, s",
        "Weft / peer",
        "Whole command, s");
    for (String[] run :
        new String[][] {
          {"nlm", "patch=3 search=10"},
          {"denoise", "quality=fast"},
          {"denoise", ""},
          {"denoise", "quality=best"},
          {"tv-denoise", ""}
        }) {
      boolean variational = run[0].equals("tv-denoise");
      double peer =
          variational
              ? bench.peerSeconds("chambolle", CHAMBOLLE_LEVEL)
              : bench.peerSeconds("opencv", OPENCV_LEVEL);
      Method method = Bench.method(run[0], run[1]);
      double seconds =
          Bench.seconds(
              variational ? 8 : run[1].endsWith("best") ? 2 : 4,
              () -> Weft.apply(method, image, Bench.ONE_THREAD));
      String words = (run[0] + " " + run[1]).replaceAll("(\\w+)=", "--$1 ").strip();
      Bench.row(
          "`" + words + "`",
          seconds,
          variational
              ? "scikit-image `denoise_tv_chambolle`"
              : "OpenCV `fastNlMeansDenoising` (7, 21)",
          peer,
          seconds / peer,
          Bench.seconds(1, () -> succeed(launcher(words + " --threads 1", input, bench))));
    }
    startToEnd(bench);
    Path huge = bench.scratch().resolve("huge.tif");
    Formats.write(
        Pictures.map(Bench.large(8192, 8192), PixelType.UINT16, value -> 200 * value), huge);
    ProcessBuilder capped = launcher("denoise", huge, bench);
    capped.environment().put("JAVA_OPTS", "-Xmx1g");
    Bench.row(
        "`./weft denoise`, 16-bit, 8192 x 8192, `-Xmx1g`", Bench.seconds(1, () -> succeed(capped)));
  }

  private static void startToEnd(Bench bench) {
    Path small = bench.scratch().resolve("small.tif");
    Formats.write(Bench.large(512, 512), small);
    Bench.table("Start to end, all processors", "Command", "Seconds");
    Bench.row(
        "`./weft denoise`, 512 x 512",
        Bench.seconds(5, () -> succeed(launcher("denoise", small, bench))));
    Bench.row(
        "Python with scikit-image's `estimate_sigma` and `denoise_nl_means`, the same file",
        Bench.seconds(5, () -> succeed(bench.peerCommand("nl-means-blind", small, 0.8, 1))));
  }

  private static ProcessBuilder launcher(String words, Path input, Bench bench) {
    List<String> command = new ArrayList<>(List.of(("./weft " + words).split(" ")));
    command.addAll(
        List.of(
            input.toString(),
            "-o",
            bench.scratch().resolve("result.tif").toString(),
            "--overwrite"));
    return new ProcessBuilder(command);
  }

  private static void succeed(ProcessBuilder command) {
    Run run = Run.of(command);
    assertThat(run.status()).as(run.err()).isZero();
  }
}
