package weft.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import weft.Weft;
import weft.image.Box;
import weft.image.Image;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.io.Formats;
import weft.io.JobState;
import weft.io.Target;
import weft.io.zarr.OmeZarr;
import weft.kernel.Monitor;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Plan;
import weft.method.Region;
import weft.method.Scene;
import weft.method.diffusion.NonlinearDiffusion;
import weft.testing.Folders;
import weft.testing.Pictures;
import weft.testing.Run;

/** Runs that are stopped, damaged, doubled and taken up again. */
class ResumeTest {
  private static final Shape SHAPE = new Shape(140, 100, 2, 6, 1);
  private static final Image NOISY =
      Pictures.noisy(
          Pictures.of(SHAPE, PixelType.FLOAT32, (x, y, plane) -> 200 * (x / 20 % 2)), 30, 2);

  @TempDir Path folder;

  private final AtomicInteger plans = new AtomicInteger();
  private final AtomicInteger blocks = new AtomicInteger();
  private final List<String> heard = Collections.synchronizedList(new ArrayList<>());
  private final Monitor listener =
      new Monitor.Forwarding(Monitor.NONE) {
        @Override
        public void warn(String message) {
          heard.add(message);
        }
      };

  /** Diffuses, counts its work, and warns from within a stage of its first block. */
  private final class Counted implements Method {
    private final Method inner = NonlinearDiffusion.defaults();
    private final Runnable atEachBlock;

    Counted(Runnable atEachBlock) {
      this.atEachBlock = atEachBlock;
    }

    @Override
    public Needs needs(Scene scene) {
      return inner.needs(scene);
    }

    @Override
    public Plan plan(Scene scene, Monitor monitor) {
      plans.incrementAndGet();
      return inner.plan(scene, monitor);
    }

    @Override
    public void compute(Region region, Monitor monitor) {
      blocks.incrementAndGet();
      atEachBlock.run();
      if (region.core().planes().contains(Plane.FIRST) && region.core().core().x() == 0) {
        monitor.part(0, 0.5).part(0, 0.5).warn("the first block is odd.");
      }
      inner.compute(region, monitor);
    }
  }

  /** A chain of so many steps, with all that lies between them on disk. */
  private Image write(String name, int steps, Targets.Existing existing, Runnable atEachBlock) {
    plans.set(0);
    blocks.set(0);
    Target target =
        new Target(folder.resolve(name), name.contains("5") ? OmeZarr.V0_5 : OmeZarr.V0_4);
    List<Link> links = new ArrayList<>();
    for (int step = 0; step < steps; step++) {
      links.addAll(
          Link.of(
              Filtering.steps(
                  new Counted(atEachBlock),
                  Options.defaults().withTile(48),
                  new Filtering.Wishes("call", "", false, false, null)),
              "counted",
              step,
              steps));
    }
    Targets targets =
        new Targets(
            Map.of(Outcome.RESULT, target),
            existing,
            () -> new JobState(List.of(), List.of(), target));
    try (Sink sink = new FileSink(targets, FileSink.Role.DRIVER, listener)) {
      new Runner(monitor -> NOISY, links, sink, listener).run(Spreader.onThreads(1));
    }
    return Formats.read(target.path());
  }

  private Image resume(String name, int steps) {
    return write(name, steps, Targets.Existing.RESUME, () -> {});
  }

  private void stopAfter(int count, String name, int steps) {
    assertThatThrownBy(
            () ->
                write(
                    name,
                    steps,
                    Targets.Existing.REFUSE,
                    () -> {
                      if (blocks.get() > count) {
                        throw new CancellationException();
                      }
                    }))
        .isInstanceOf(CancellationException.class);
  }

  private void assertAsIfNeverStopped(String name, int steps) throws IOException {
    resume("whole/" + name, steps);
    assertThat(Folders.contents(folder.resolve("broken")))
        .isEqualTo(Folders.contents(folder.resolve("whole")));
    assertThat(folder.resolve("broken").toFile().list()).containsExactly(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.zarr", "5.zarr", "a.tif"})
  void anInterruptedChainIsNoImageAndResumesToTheSameBitsAndWarnings(String name)
      throws IOException {
    Options options = Options.defaults().withTile(48);
    Image inMemory =
        Weft.apply(
            Chain.of(new Counted(() -> {}), options).then(new Counted(() -> {}), options), NOISY);
    int all = blocks.get();
    stopAfter(all * 3 / 4, "broken/" + name, 2);
    assertThatThrownBy(() -> Formats.read(folder.resolve("broken/" + name)))
        .hasMessageContaining(name.endsWith("tif") ? "no such file" : "unfinished");
    assertThat(Folders.contents(folder.resolve("broken")).keySet())
        .noneMatch(file -> file.matches(".*(zarray|zattrs|zgroup|zarr\\.json)"));
    Image resumed = resume("broken/" + name, 2);
    assertThat(blocks.get()).isEqualTo(all / 4);
    assertThat(plans.get()).isZero();
    assertThat(Pictures.worst(resumed, inMemory)).isZero();
    assertThat(resumed.info())
        .contains(
            "Weft warning: step 1 (counted): the first block is odd.", "Weft warning: step 2");
    assertAsIfNeverStopped(name, 2);
  }

  @ParameterizedTest
  @CsvSource({
    "a.tif, .a.tif.pixels.weft-part",
    "a.tif, .a.tif.step1.pixels.weft-part",
    "4.zarr, 4.zarr/0/0/0/0/0",
    "5.zarr, 5.zarr/0/c/0/0/0/0"
  })
  void partsThatWereCutShortAreComputedAgain(String name, String part) throws IOException {
    stopAfter(150, "broken/" + name, 2);
    try (RandomAccessFile file =
        new RandomAccessFile(folder.resolve("broken/" + part).toFile(), "rw")) {
      file.setLength(file.length() / 8);
    }
    resume("broken/" + name, 2);
    assertThat(heard).anyMatch(warning -> warning.contains("damaged or cut short"));
    assertAsIfNeverStopped(name, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.zarr", "a.tif"})
  void theWorkOfAnotherRevisionIsStartedAgain(String name) throws IOException {
    stopAfter(20, "broken/" + name, 1);
    Path state = folder.resolve("broken/." + name + ".job.weft-part");
    Files.writeString(
        state, Files.readString(state).replaceFirst("\"revision\":\\d+", "\"revision\":999"));
    resume("broken/" + name, 1);
    int again = blocks.get();
    assertThat(heard).anyMatch(warning -> warning.contains("starts again"));
    assertAsIfNeverStopped(name, 1);
    assertThat(again).isEqualTo(blocks.get());
  }

  @ParameterizedTest
  @CsvSource({"a.tif, --resume", "a.tif, --debug", "4.zarr, --overwrite", "4.zarr, --resume"})
  void aSecondRunOnAnOutputInUseIsRefused(String name, String flag) throws IOException {
    String[] second = {
      "weft.cli.Main",
      "diffuse",
      "test-images/cell-noisy.png",
      "-o",
      folder.resolve("broken/" + name).toString(),
      flag
    };
    List<Run> runs = new ArrayList<>();
    write(
        "broken/" + name,
        1,
        Targets.Existing.REFUSE,
        () -> {
          if (blocks.get() == 5) {
            runs.add(Run.weft(Arrays.copyOfRange(second, 1, second.length)));
            runs.add(Run.java(second));
          }
        });
    assertThat(runs).hasSize(2).allMatch(run -> run.status() == 1 && run.err().contains("in use"));
    assertAsIfNeverStopped(name, 1);
  }

  @Test
  void aDeadRunsLockBlocksNothing() throws IOException {
    Files.createFile(
        Files.createDirectory(folder.resolve("broken")).resolve(".a.tif.lock.weft-part"));
    resume("broken/a.tif", 1);
    assertAsIfNeverStopped("a.tif", 1);
  }

  @Test
  void aLazyResultComputesOnlyTheBlocksThatAreReadAndEachOnce() {
    Options options = Options.defaults().withTile(48);
    Image lazy = Job.of(new Counted(() -> {}), NOISY, options, null, Monitor.NONE).result();
    Box box = new Box(40, 10, 20, 20);
    Plane plane = new Plane(1, 2, 0);
    lazy.read(plane, box);
    double[][] read = lazy.read(plane, box);
    assertThat(blocks.get()).isEqualTo(2);
    assertThat(read)
        .isDeepEqualTo(Weft.apply(NonlinearDiffusion.defaults(), NOISY, options).read(plane, box));
  }
}
