package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import weft.command.FilterCommand;
import weft.image.Box;
import weft.image.Image;
import weft.image.Selection;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.pipeline.Job;
import weft.pipeline.Residual;
import weft.support.Heap;
import weft.support.WeftException;
import weft.tool.Excerpt;
import weft.tool.Look;

/**
 * Filters the visible part of a window's plane in the background, with the whole image's noise, and
 * lays the picture over the window. The pixels and the user's own overlay are never touched.
 */
final class Preview {
  /** Hears from a preview, on the event thread. */
  interface Listener {
    void surveyed(Survey survey);

    void report(String status);

    void failed(WeftException cause);
  }

  /** Typing "1.5" should not start three runs. */
  private static final long PAUSE_MILLISECONDS = 120;

  /** A window can show a huge image at a small zoom; then only the middle is filtered. */
  private static final int LARGEST_SIDE = 1024;

  private final ImagePlus window;
  private final Image image;
  private final Listener listener;
  private final @Nullable Overlay ownOverlay;
  private final boolean overlayWasHidden;
  private final Excerpt excerpt;
  private final String where;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "weft-preview");
            thread.setDaemon(true);
            return thread;
          });

  // Guarded by this: the latest request, the only one whose outcome counts.
  private int generation;
  private String requested = "";

  // The worker's alone.
  private @Nullable Survey survey;
  private @Nullable Image result;
  private String resultCall = "";

  Preview(ImagePlus window, Image image, Listener listener) {
    this.window = window;
    this.image = image;
    this.listener = listener;
    this.ownOverlay = window.getOverlay();
    this.overlayWasHidden = window.getHideOverlay();
    Box whole = new Box(0, 0, image.shape().width(), image.shape().height());
    Rectangle view = window.getCanvas() == null ? null : window.getCanvas().getSrcRect();
    Box wanted =
        Excerpt.selectedPart(
            image,
            view == null
                ? whole
                : whole.intersect(new Box(view.x, view.y, view.width, view.height)));
    Excerpt all =
        Excerpt.of(image, OpenImages.planeOf(window), Excerpt.middle(wanted, LARGEST_SIDE));
    this.excerpt =
        new Excerpt(
            all.box(), all.slice(), all.frame(), OpenImages.shownAmong(window, all.channels()));
    this.where = excerpt.box().volume() < wanted.volume() ? ", in the middle of the view." : ".";
  }

  /** Shows a command's result or what it removes; with no command, the image itself. */
  synchronized void request(@Nullable FilterCommand command, boolean removed) {
    String wish = command == null ? "off" : command.call() + removed;
    if (worker.isShutdown() || wish.equals(requested)) {
      return;
    }
    requested = wish;
    int mine = ++generation;
    post(mine, () -> listener.report(command == null ? "" : "Computing the preview..."));
    worker.execute(() -> compute(mine, command, removed));
  }

  /** Stops the work, waits for it, and gives the window its own overlay back. */
  void close() {
    synchronized (this) {
      generation++;
      worker.shutdown();
      lay(null);
    }
    try {
      worker.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void compute(int mine, @Nullable FilterCommand command, boolean removed) {
    Monitor monitor =
        () -> {
          if (!isCurrent(mine)) {
            throw new CancellationException("Outdated.");
          }
        };
    try {
      monitor.checkCancelled();
      Survey known = survey != null ? survey : Survey.of(image, null, monitor);
      survey = known;
      post(
          mine,
          () -> {
            listener.surveyed(known);
            listener.report(command == null ? "" : "Computing the preview...");
          });
      BufferedImage picture = command == null ? null : picture(command, known, removed, monitor);
      post(
          mine,
          () -> {
            lay(picture);
            listener.report(
                picture == null
                    ? ""
                    : "The window shows " + (removed ? "what is removed" : "the result") + where);
          });
    } catch (CancellationException e) {
      // A newer request has taken over, or the dialog has closed.
    } catch (WeftException e) {
      fail(mine, e);
    } catch (OutOfMemoryError e) {
      fail(mine, Heap.exhausted(e));
    }
  }

  private BufferedImage picture(
      FilterCommand command, Survey known, boolean removed, Monitor monitor) {
    if (result == null || !resultCall.equals(command.call())) {
      IJ.wait((int) PAUSE_MILLISECONDS);
      monitor.checkCancelled();
      result =
          excerpt.filter(
              Job.of(command.method(), image, command.options(), known, monitor),
              command.options().threads(),
              monitor);
      resultCall = command.call();
    }
    BufferedImage picture =
        removed
            ? Look.aroundZero(
                    excerpt,
                    channel ->
                        command
                            .options()
                            .sigma()
                            .orElse(known.channels().get(channel).noise().sigma()))
                .paint(Residual.of(excerpt.read(image), result))
            : Look.asShown(image, excerpt).paint(result);
    clearOutsideSelection(picture);
    return picture;
  }

  private void clearOutsideSelection(BufferedImage picture) {
    Selection selection = image.metadata().selection();
    for (int y = 0; selection != null && y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        if (!selection.contains(excerpt.box().x() + x, excerpt.box().y() + y)) {
          picture.setRGB(x, y, 0);
        }
      }
    }
  }

  private void fail(int mine, WeftException cause) {
    post(
        mine,
        () -> {
          lay(null);
          listener.report("");
          listener.failed(cause);
        });
  }

  private void lay(@Nullable BufferedImage picture) {
    Overlay shown = ownOverlay;
    if (picture != null) {
      shown = new Overlay(new ImageRoi(excerpt.box().x(), excerpt.box().y(), picture));
      if (ownOverlay != null && !overlayWasHidden) {
        shown.add(ownOverlay.duplicate());
      }
    }
    window.setOverlay(shown);
    window.setHideOverlay(picture == null && overlayWasHidden);
  }

  private synchronized boolean isCurrent(int request) {
    return request == generation;
  }

  private void post(int request, Runnable action) {
    EventQueue.invokeLater(
        () -> {
          synchronized (this) {
            if (request == generation) {
              action.run();
            }
          }
        });
  }
}
