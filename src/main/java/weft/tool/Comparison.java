package weft.tool;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import weft.image.Box;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.kernel.Monitor;
import weft.measure.Quality;
import weft.measure.Table;
import weft.method.Method;
import weft.method.Survey;
import weft.pipeline.Job;
import weft.pipeline.Options;
import weft.pipeline.Residual;
import weft.support.Text;

/**
 * Several denoisers on one excerpt of an image: what each gives, how long it takes, and its scores.
 */
public final class Comparison {
  /** A denoiser, and the macro line that runs it on the whole image. */
  public record Contender(String name, String macro, Method method, Options options) {}

  private record Outcome(
      Contender contender, Image result, double seconds, @Nullable Quality quality) {}

  private final Image image;
  private final Excerpt excerpt;
  private final Image input;
  private final @Nullable Image clean;
  private final @Nullable Double peak;
  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<Double> sigmas = new ArrayList<>();

  /** A comparison on a rectangle of a plane, scored if there is a reference. */
  public Comparison(Image image, @Nullable Image reference, Plane plane, Box crop) {
    if (reference != null) {
      Quality.requireSameShape(image, reference);
    }
    this.image = image.with(image.metadata().withSelection(null));
    this.excerpt = Excerpt.of(image, plane, crop);
    this.input = excerpt.read(image);
    this.clean = reference == null ? null : excerpt.read(reference);
    this.peak =
        reference != null && reference.pixelType() == PixelType.UINT8 ? Double.valueOf(255) : null;
  }

  /** Runs denoisers that share one noise level, which is measured on the whole image. */
  public void run(List<Contender> contenders, Monitor monitor) {
    Survey survey = Survey.of(image, contenders.get(0).options().sigma().orElse(null), monitor);
    survey.channels().forEach(channel -> sigmas.add(channel.noise().sigma()));
    for (Contender contender : contenders) {
      long start = System.nanoTime();
      Job job = Job.of(contender.method(), image, contender.options(), survey, monitor);
      Image result =
          excerpt.filter(
              job,
              contender.options().threads(),
              monitor.part((double) outcomes.size() / contenders.size(), 1.0 / contenders.size()));
      outcomes.add(
          new Outcome(contender, result, (System.nanoTime() - start) / 1e9, score(result)));
    }
  }

  /** A row for each denoiser. */
  public Table table() {
    List<String> columns = new ArrayList<>(List.of("method", "seconds"));
    columns.addAll(clean == null ? List.of("macro") : List.of("psnr", "snr", "ssim", "macro"));
    Table table = new Table("Weft Comparison", columns);
    for (Outcome outcome : outcomes) {
      List<Object> row =
          new ArrayList<>(
              List.of(outcome.contender.name(), Math.rint(1000 * outcome.seconds) / 1000));
      if (outcome.quality != null) {
        row.addAll(List.of(outcome.quality.psnr(), outcome.quality.snr(), outcome.quality.ssim()));
      }
      row.add(outcome.contender.macro());
      table.add(row.toArray());
    }
    return table;
  }

  /**
   * The sheet, as an RGB image with the title and the info of some metadata.
   *
   * @param asShown whether to keep the contrast of the image's window, or to fit one to the crop
   */
  public Image sheet(Metadata named, boolean asShown) {
    Look look = asShown ? Look.asShown(image, excerpt) : Look.stretched(image, excerpt);
    Look noise = Look.aroundZero(excerpt, sigmas::get);
    List<Sheet.Cell> cells = new ArrayList<>();
    cells.add(
        new Sheet.Cell(
            clean == null ? "Input" : "Input and reference",
            scores(score(input)),
            look.paint(input),
            clean == null ? null : look.paint(clean)));
    for (Outcome outcome : outcomes) {
      cells.add(
          new Sheet.Cell(
              outcome.contender.name(),
              String.format(Locale.ROOT, "%s%.2f s", scores(outcome.quality), outcome.seconds),
              look.paint(outcome.result),
              noise.paint(Residual.of(input, outcome.result))));
    }
    Box box = excerpt.box();
    String heading =
        String.format(
            Locale.ROOT,
            "%d x %d pixels from (%d, %d), noise %s: %s",
            box.width(),
            box.height(),
            box.x(),
            box.y(),
            excerpt.channels().stream()
                .map(channel -> Text.rounded(sigmas.get(channel), 3))
                .collect(Collectors.joining(" / ")),
            image.title());
    String legend =
        "Left: each result, at the input's contrast. Right: what was removed, from -"
            + Look.REMOVED_SIGMAS
            + " to +"
            + Look.REMOVED_SIGMAS
            + " times the noise. Structure on the right is lost detail.";
    return new Sheet(heading, legend, cells)
        .toImage(Metadata.titled(named.title()).withNote(named.info()));
  }

  private @Nullable Quality score(Image result) {
    return clean == null ? null : Quality.of(result, clean, peak);
  }

  private static String scores(@Nullable Quality quality) {
    return quality == null
        ? ""
        : String.format(
            Locale.ROOT, "PSNR %.2f dB    SSIM %.3f    ", quality.psnr(), quality.ssim());
  }
}
