package weft.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import weft.command.DenoiserCommand;
import weft.command.FilterCommand;
import weft.image.Box;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Selection;
import weft.io.ImagePluses;
import weft.kernel.Monitor;
import weft.method.Survey;
import weft.pipeline.Job;
import weft.pipeline.Residual;
import weft.tool.Excerpt;
import weft.tool.Look;

/**
 * Filters the visible part of a plane, with the whole image's noise, and paints it. It keeps what
 * the next picture can use again. One thread uses it at a time.
 */
final class Sketch {
  /** A window can show a huge image at a small zoom; then only the middle is filtered. */
  private static final int LARGEST_SIDE = 1024;

  /** Typing "1.5", or scrolling through a stack, should not start a run at each step. */
  private static final int PAUSE_MILLISECONDS = 120;

  /**
   * What a window shows, as Weft reads it.
   *
   * @param cut whether the excerpt is only the middle of what is visible
   */
  record Subject(Image image, Watch.View view, Excerpt excerpt, boolean cut) {
    static Subject of(ImagePlus window, Watch.View view) {
      Image image = ImagePluses.wrap(window);
      Box whole = new Box(0, 0, image.shape().width(), image.shape().height());
      Box wanted = Excerpt.selectedPart(image, whole.intersect(view.visible()));
      Excerpt all = Excerpt.of(image, view.plane(), wanted.middle(LARGEST_SIDE));
      return new Subject(
          image,
          view,
          new Excerpt(
              all.box(), all.slice(), all.frame(), OpenImages.shownAmong(window, all.channels())),
          all.box().volume() < wanted.volume());
    }

    /** Another LUT can turn indexed colours into values, and so change the shape. */
    private List<Object> values() {
      return List.of(view.edition(), image.shape());
    }
  }

  /** The last value made, and what it was made from. */
  private static final class Memo<T> {
    private @Nullable T value;
    private List<Object> source = List.of();

    T of(List<Object> wanted, Supplier<T> maker) {
      if (value == null || !source.equals(wanted)) {
        value = maker.get();
        source = wanted;
      }
      return value;
    }
  }

  private final Memo<Survey> surveys = new Memo<>();
  private final Memo<String> sights = new Memo<>();
  private final Memo<Job> jobs = new Memo<>();
  private final Memo<Image> results = new Memo<>();

  /** The dialog's line about the image, with or without advice on Denoise's options. */
  String sight(Subject subject, boolean advises, Monitor monitor) {
    return sights.of(
        subject.values(),
        () -> Sight.of(subject.image, survey(subject, monitor), advises, monitor));
  }

  /** A command's result, or what it removes. It is clear outside the selection. */
  BufferedImage picture(Subject subject, FilterCommand command, boolean removed, Monitor monitor) {
    List<Object> task = List.of(subject.values(), subject.view.selection(), command.call());
    Excerpt excerpt = subject.excerpt;
    Image result =
        results.of(List.of(task, excerpt), () -> filter(subject, command, task, monitor));
    BufferedImage picture;
    if (removed) {
      Image difference = Residual.of(excerpt.read(subject.image), result);
      picture = lookOfRemoved(subject, command, difference, monitor).paint(difference);
    } else if (!command.method().keepsLevels()) {
      picture = Look.stretched(subject.image, excerpt, result).paint(result);
    } else {
      picture = Look.asShown(subject.image, excerpt).paint(result);
    }
    Selection selection = subject.image.metadata().selection();
    for (int y = 0; selection != null && y < picture.getHeight(); y++) {
      for (int x = 0; x < picture.getWidth(); x++) {
        if (!selection.contains(excerpt.box().x() + x, excerpt.box().y() + y)) {
          picture.setRGB(x, y, 0);
        }
      }
    }
    return picture;
  }

  private Survey survey(Subject subject, Monitor monitor) {
    return surveys.of(subject.values(), () -> Survey.of(subject.image, null, monitor));
  }

  private Image filter(Subject subject, FilterCommand command, List<Object> task, Monitor monitor) {
    IJ.wait(PAUSE_MILLISECONDS);
    monitor.checkCancelled();
    Job job =
        jobs.of(
            task,
            () -> {
              // This turns an option such as sigma=2nm into the image's unit.
              command.setImage(subject.image);
              return Job.of(
                  command.method(),
                  subject.image,
                  command.options(),
                  survey(subject, monitor),
                  monitor);
            });
    return subject.excerpt.filter(job, command.options().threads(), monitor);
  }

  /** A denoiser's is scaled to the noise; any other filter's to itself. */
  private Look lookOfRemoved(
      Subject subject, FilterCommand command, Image difference, Monitor monitor) {
    return Look.aroundZero(
        subject.excerpt,
        channel ->
            command instanceof DenoiserCommand
                ? command
                    .options()
                    .sigma()
                    .orElse(survey(subject, monitor).channels().get(channel).noise().sigma())
                : rms(
                    difference.read(new Plane(subject.excerpt.channels().indexOf(channel), 0, 0))));
  }

  private static double rms(double[][] rows) {
    return Math.sqrt(
        Arrays.stream(rows)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .map(value -> value * value)
            .average()
            .orElse(0));
  }
}
