package weft.tool;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import weft.image.Box;
import weft.image.Display;
import weft.image.Grid;
import weft.image.Image;
import weft.image.PixelSink;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Shape;
import weft.image.Spacing;
import weft.kernel.Monitor;
import weft.kernel.Rows;
import weft.kernel.Workers;
import weft.kernel.transform.Band;
import weft.kernel.transform.Frame;
import weft.kernel.transform.Transform;
import weft.method.GridMethod;
import weft.method.Method;
import weft.method.Needs;
import weft.method.Scene;
import weft.method.Survey;
import weft.method.Tile;
import weft.pipeline.Job;
import weft.pipeline.Options;
import weft.pipeline.Residual;
import weft.support.Budget;
import weft.support.Heap;
import weft.support.OptionException;
import weft.support.Text;

/**
 * Takes an image apart by scale and direction, plane by plane. Parts that share no band and leave
 * none out add up to the image; its mean and a surface's form belong to the low-pass band.
 */
public final class Decomposition {
  /** No noise plays a part, so none is estimated. */
  private static final Options LITERALLY = Options.defaults().withSigma(0);

  private static final int FLOATS_PER_PIXEL = 10;

  private final Image image;
  private final Options options;
  private final Monitor progress;
  private final Box domain;
  private final Frame frame;
  private final Survey survey;

  /** Prepares to take an image apart, on at most so many threads. */
  public Decomposition(Image image, Transform transform, int threads, Monitor monitor) {
    this.image = image;
    this.options = LITERALLY.withThreads(threads);
    this.progress = monitor;
    this.domain = transform.domain(image.shape().width(), image.shape().height());
    Heap.requireWhole(
        Float.BYTES
            * (FLOATS_PER_PIXEL * (double) domain.volume()
                + 4.0 * image.shape().box().volume() / image.shape().slices()),
        (double) image.shape().width() * image.shape().height(),
        "Decomposing cannot work in tiles, and takes each plane of the image ("
            + image.shape()
            + ") whole");
    this.frame = transform.frame(domain);
    this.survey = Survey.of(image, 0.0, monitor);
  }

  /** The bands that a choice names, or else all the others. */
  public List<Band> bands(BandChoice choice, boolean others) {
    List<Band> chosen = choice.among(frame.bands(), spacing());
    return frame.bands().stream().filter(band -> chosen.contains(band) != others).toList();
  }

  /** The sum of some bands, as floats. */
  public Image sum(List<Band> bands) {
    Planes planes = Planes.allocate(image.shape(), PixelType.FLOAT32);
    write(bands, planes);
    boolean looksAlike = bands.stream().anyMatch(Band::isLowPass) && !image.metadata().isRgb();
    Display display = looksAlike ? image.metadata().display() : Display.PLAIN;
    return image.with(
        PixelType.FLOAT32, planes, image.metadata().withSelection(null).withDisplay(display));
  }

  /** Each band by itself, labelled: as slices, or as frames if the image has slices. */
  public Image stack(List<Band> bands) {
    Shape shape = image.shape();
    boolean asSlices = shape.slices() == 1;
    if (bands.isEmpty() || (!asSlices && shape.frames() > 1)) {
      throw new OptionException(
          "bands",
          bands.isEmpty()
              ? "every band is removed, so there is no stack. Remove fewer."
              : "the image has both slices and frames, so no axis is left for the bands. Duplicate"
                  + " one time point.");
    }
    Shape stacked =
        new Shape(
            shape.width(),
            shape.height(),
            shape.channels(),
            asSlices ? bands.size() : shape.slices(),
            asSlices ? shape.frames() : bands.size());
    Planes planes = Planes.allocate(stacked, PixelType.FLOAT32);
    for (int index = 0; index < bands.size(); index++) {
      int place = index;
      write(
          List.of(bands.get(index)),
          (plane, x, y, rows) ->
              planes.write(
                  new Plane(
                      plane.channel(),
                      asSlices ? place : plane.slice(),
                      asSlices ? plane.frame() : place),
                  x,
                  y,
                  rows));
    }
    List<String> labels =
        IntStream.range(0, stacked.planeCount())
            .mapToObj(stacked::plane)
            .map(plane -> label(bands.get(asSlices ? plane.slice() : plane.frame())))
            .toList();
    return planes.toImage(
        image
            .metadata()
            .withSelection(null)
            .withDisplay(new Display(Display.Colours.GREY, List.of(), labels)));
  }

  /** The energy of every band. */
  public BandEnergies energies() {
    BandEnergies energies = new BandEnergies(image, frame, domain);
    run(
        (tile, monitor) -> {
          energies.measure(tile, monitor);
          return tile.grid();
        },
        (plane, x, y, rows) -> {});
    return energies;
  }

  /**
   * The pipeline puts the mean and the form back into whatever a method returns. So a part without
   * the low-pass band is found as the image less all other bands.
   */
  private void write(List<Band> bands, PixelSink sink) {
    boolean lowPass = bands.stream().anyMatch(Band::isLowPass);
    List<Band> taken =
        frame.details().stream().filter(band -> bands.contains(band) != lowPass).toList();
    run(
        (tile, monitor) -> {
          Grid padded =
              frame.filter(
                  frame.spectrum(tile.grid().crop(domain)),
                  taken,
                  (band, coefficients) -> {},
                  monitor);
          return Rows.addScaled(tile.grid(), -1, padded.crop(tile.grid().box().relativeTo(domain)));
        },
        lowPass
            ? sink
            : (plane, x, y, rows) ->
                sink.write(
                    plane,
                    x,
                    y,
                    Residual.difference(
                        image.read(plane, x, y, rows[0].length, rows.length), rows)));
  }

  private void run(BiFunction<Tile, Monitor, Grid> work, PixelSink sink) {
    Method onWholePlanes =
        new GridMethod() {
          @Override
          public Needs needs(Scene scene) {
            return Needs.margin(0)
                .withFloatsPerPixel(FLOATS_PER_PIXEL)
                .with(true, Needs.Trait.WHOLE, Needs.Trait.RESTORES);
          }

          @Override
          public Grid apply(Tile tile, Monitor monitor) {
            return work.apply(tile, monitor);
          }
        };
    Job job = Job.of(onWholePlanes, image, options, survey, progress);
    long count = job.lattice().count();
    Workers.run(
        count,
        Budget.threads((int) Math.min(options.threads(), count), job.bytesPerBlock()),
        progress,
        (index, monitor) -> job.compute(job.lattice().block(index), sink, monitor));
  }

  private String label(Band band) {
    return band.isLowPass()
        ? "coarse"
        : "scale "
            + band.scale()
            + ", "
            + Text.rounded(band.wavelength(spacing()), 3)
            + " "
            + BandEnergies.unitOf(image)
            + ", "
            + Text.rounded(band.direction(spacing()), 3)
            + " degrees";
  }

  private Spacing spacing() {
    return image.metadata().scale().spacing();
  }
}
