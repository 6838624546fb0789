package weft.pipeline;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import weft.image.Block;
import weft.image.Box;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.io.JobState;
import weft.io.Target;
import weft.io.common.BadFile;
import weft.io.common.Cache;
import weft.io.common.Destination;
import weft.kernel.Monitor;
import weft.support.Heap;
import weft.support.Text;
import weft.support.WeftException;

/**
 * Writes a result part by part, so that neither it nor its input need fit in memory. Any thread or
 * machine that makes the same {@code Streaming} can fill any part.
 */
public final class Streaming {
  private final Target target;
  private final Image model;
  private final Destination destination;
  private final Function<Monitor, Destination.Source> source;
  private final int threads;

  /** Shares out the parts of one stage, and returns their warnings. */
  public interface Spreader {
    List<String> run(int stage, long parts, Progress progress);
  }

  private interface Step {
    void run() throws IOException;
  }

  private Streaming(
      Target target,
      Image model,
      Lattice blocks,
      int threads,
      Function<Monitor, Destination.Source> source) {
    this.target = target;
    this.model = model;
    this.threads = threads;
    this.source = source;
    try {
      destination = target.destination(model, Target.parts(blocks));
    } catch (IOException e) {
      throw BadFile.named(target.path(), e);
    }
  }

  /** A job's result, which is given {@code metadata}. */
  public static Streaming of(Job job, Metadata metadata, Target target) {
    Tiling tiling = job.tiling();
    Image model = job.input().with(job.resultType(), job.input().pixels(), metadata);
    int threads = job.threads();
    // The input's cache fills only once the work has begun.
    while (threads > 1 && !Heap.fits(threads * tiling.bytesPerTile() + Cache.CAPACITY)) {
      threads--;
    }
    return new Streaming(
        target,
        model,
        tiling.lattice(),
        threads,
        monitor ->
            (part, missing, sink) -> {
              Box box = part.core();
              for (int z = box.z(); z < box.z() + box.depth(); z += tiling.core().depth()) {
                Box core =
                    new Box(box.x(), box.y(), z, box.width(), box.height(), tiling.core().depth())
                        .intersect(box);
                Block block = new Block(core, part.firstChannel(), part.channels(), part.frame());
                if (block.planes().stream().anyMatch(missing)) {
                  job.compute(block, sink, within(monitor, core.relativeTo(box), box.depth()));
                }
              }
            });
  }

  /** An image as it is. */
  public static Streaming copy(Image image, Target target, int threads) {
    return new Streaming(
        target,
        image,
        new Lattice(image.shape(), Target.copiedBlock(image.shape()), 1),
        threads,
        monitor -> Destination.copying(image));
  }

  /** Writes the output on this machine's threads. */
  public void run(JobState state, boolean resume, Progress progress) {
    run(
        state,
        resume,
        progress,
        (stage, parts, shown) ->
            Workers.run(parts, threads, shown, (part, monitor) -> fill(stage, part, monitor)));
  }

  /** Writes the output; with {@code resume}, only what an earlier run of the same job left out. */
  public void run(JobState state, boolean resume, Progress progress, Spreader spreader) {
    Box part = destination.stages().get(0).size();
    String now =
        state.with(
            model.shape()
                + " of "
                + Text.of(model.pixelType())
                + " in parts of "
                + part.width()
                + " x "
                + part.height()
                + " x "
                + part.depth()
                + (target.isStore() ? ", OME-Zarr " + target.version() : ""));
    attempt(
        () -> {
          Optional<String> recorded = resume ? destination.state() : Optional.empty();
          if (recorded.isPresent()) {
            JobState.requireSame(recorded.get(), now);
          }
          if (resume && target.exists() && !destination.isUnfinished()) {
            return;
          }
          if (recorded.isEmpty()) {
            destination.begin(now);
          }
          for (int stage = 0; stage < destination.stages().size(); stage++) {
            spreader
                .run(
                    stage,
                    destination.stages().get(stage).count(),
                    stage == 0 ? progress : silent(progress))
                .forEach(progress::warn);
          }
          destination.finish();
        });
  }

  /** Writes one part of a stage, unless it is there already. */
  public void fill(int stage, long part, Monitor monitor) {
    attempt(() -> destination.fill(stage, part, source.apply(monitor)));
  }

  private void attempt(Step step) {
    try {
      step.run();
    } catch (BadFile e) {
      throw BadFile.named(target.path(), e);
    } catch (IOException e) {
      throw new WeftException(
          target.path()
              + ": "
              + BadFile.problem(e)
              + " What is written is kept: mend the cause, and run again with --resume.",
          e);
    }
  }

  /** The pyramid takes a moment, and shows no progress of its own. */
  private static Progress silent(Progress progress) {
    return new Progress() {
      @Override
      public boolean cancelled() {
        return progress.cancelled();
      }
    };
  }

  /** A monitor for some slices of a part. */
  private static Monitor within(Monitor part, Box slices, int depth) {
    return new Monitor() {
      @Override
      public void checkCancelled() {
        part.checkCancelled();
      }

      @Override
      public void progress(double fraction) {
        part.progress((slices.z() + fraction * slices.depth()) / depth);
      }

      @Override
      public void warn(String message) {
        part.warn(message);
      }
    };
  }
}
