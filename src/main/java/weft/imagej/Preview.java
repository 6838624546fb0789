package weft.imagej;

import ij.ImagePlus;
import java.awt.EventQueue;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import weft.command.FilterCommand;
import weft.image.Box;
import weft.kernel.Monitor;
import weft.support.Heap;
import weft.support.WeftException;

/**
 * Keeps a picture of a filter's result over a window, as the options and the view change. It works
 * in the background, and never touches the pixels. All but {@link #awaitEnd} is for the event
 * thread.
 */
final class Preview {
  /** Hears from a preview. */
  interface Listener {
    /** A line about the image. */
    void saw(String sight);

    /** What the preview is doing. */
    void report(String status);

    void failed(WeftException cause);
  }

  private final ImagePlus window;
  private final boolean advises;
  private final Listener listener;
  private final Veil veil;
  private final Watch watch;
  private final Sketch sketch = new Sketch();
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "weft-preview");
            thread.setDaemon(true);
            return thread;
          });

  /** The latest request, the only one whose outcome counts. */
  private final AtomicInteger generation = new AtomicInteger();

  private Watch.@Nullable View view;
  private @Nullable FilterCommand command;
  private boolean removed;
  private String requested = "";

  /** A preview that {@code advises} also says whether Denoise's time and repair would help. */
  Preview(ImagePlus window, boolean advises, Listener listener) {
    this.window = window;
    this.advises = advises;
    this.listener = listener;
    this.veil = new Veil(window);
    this.watch = new Watch(window, this::follow, veil::lift);
  }

  /** Shows a command's result or what it removes; with no command, the image itself. */
  void request(@Nullable FilterCommand wanted, boolean wantsRemoved) {
    String wish = wanted == null ? "off" : wanted.call() + wantsRemoved;
    if (worker.isShutdown() || wish.equals(requested)) {
      return;
    }
    boolean first = requested.isEmpty();
    requested = wish;
    command = wanted;
    removed = wantsRemoved;
    refresh();
    if (first) {
      watch.start();
    }
  }

  /** Stops the work, and gives the window its own overlay back. */
  void close() {
    generation.incrementAndGet();
    watch.stop();
    worker.shutdown();
    veil.lift();
  }

  void awaitEnd() {
    try {
      worker.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void follow(Optional<Watch.View> next) {
    if (view == null || next.isEmpty() || !next.get().showsTheSameAs(view)) {
      veil.lift();
    }
    view = next.orElse(null);
    refresh();
  }

  private void refresh() {
    int mine = generation.incrementAndGet();
    FilterCommand filter = command;
    boolean ofRemoved = removed;
    if (filter == null) {
      veil.lift();
    }
    listener.report(
        filter == null
            ? ""
            : view == null ? "The preview waits for another command." : "Computing the preview...");
    Watch.View now = view;
    if (now != null) {
      attempt(
          mine,
          () -> {
            Sketch.Subject subject = Sketch.Subject.of(window, now);
            worker.execute(() -> attempt(mine, () -> compute(mine, subject, filter, ofRemoved)));
          });
    }
  }

  private void compute(
      int mine, Sketch.Subject subject, @Nullable FilterCommand filter, boolean ofRemoved) {
    Monitor monitor =
        () -> {
          if (mine != generation.get()) {
            throw new CancellationException("Outdated.");
          }
        };
    monitor.checkCancelled();
    String sight = sketch.sight(subject, advises, monitor);
    post(mine, () -> listener.saw(sight));
    if (filter != null) {
      BufferedImage picture = sketch.picture(subject, filter, ofRemoved, monitor);
      Box box = subject.excerpt().box();
      post(
          mine,
          () -> {
            // A command that begins lifts the picture on its own thread, and must come second.
            synchronized (veil) {
              if (!watch.isBusy()) {
                veil.lay(box.x(), box.y(), picture);
              }
            }
            listener.report(
                "The window shows "
                    + (ofRemoved ? "what is removed" : "the result")
                    + (subject.cut() ? ", in the middle of the view." : "."));
          });
    }
  }

  /** Whatever goes wrong is shown, unless an edit of the image has outdated the request. */
  private void attempt(int mine, Runnable work) {
    try {
      work.run();
    } catch (WeftException e) {
      fail(mine, e);
    } catch (OutOfMemoryError e) {
      fail(mine, Heap.exhausted(e));
    } catch (RuntimeException | Error e) {
      fail(mine, new WeftException("The preview failed: " + e, e));
    }
  }

  private void fail(int mine, WeftException cause) {
    post(
        mine,
        () -> {
          veil.lift();
          listener.failed(cause);
        });
  }

  private void post(int request, Runnable action) {
    EventQueue.invokeLater(
        () -> {
          if (request == generation.get()) {
            action.run();
          }
        });
  }
}
