package weft.tool;

import java.util.List;
import java.util.stream.IntStream;
import weft.image.Block;
import weft.image.Box;
import weft.image.Display;
import weft.image.Image;
import weft.image.Lattice;
import weft.image.Metadata;
import weft.image.PixelSink;
import weft.image.PixelType;
import weft.image.Pixels;
import weft.image.Plane;
import weft.image.Planes;
import weft.image.Selection;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.kernel.Workers;
import weft.pipeline.Job;
import weft.support.Budget;
import weft.support.WeftException;

/**
 * A rectangle of one slice at one time point, in the channels that are looked at together. What a
 * filter makes of it is what the filter's run on the whole image would put there; or nearly so,
 * where the method draws on all of its tile, as Denoise with time does.
 */
public record Excerpt(Box box, int slice, int frame, List<Integer> channels) {
  /** With all channels of an RGB or composite image, and otherwise the plane's own. */
  public static Excerpt of(Image image, Plane plane, Box box) {
    boolean overlaid =
        image.metadata().isRgb()
            || image.metadata().display().colours() == Display.Colours.COMPOSITE;
    return new Excerpt(
        box,
        plane.slice(),
        plane.frame(),
        overlaid
            ? IntStream.range(0, image.shape().channels()).boxed().toList()
            : List.of(plane.channel()));
  }

  /** The part of a rectangle within the selection's bounds; all of it if they do not meet. */
  public static Box selectedPart(Image image, Box box) {
    Selection selection = image.metadata().selection();
    Box part = selection == null ? box : box.intersect(selection.bounds());
    return part.volume() > 0 ? part : box;
  }

  /**
   * All planes within the bounds of the selection, where what is not selected is missing. Without a
   * selection, the image itself.
   */
  public static Image selected(Image image) {
    Selection selection = image.metadata().selection();
    if (selection == null) {
      return image;
    }
    Shape shape = image.shape();
    Box box = new Box(0, 0, shape.width(), shape.height()).intersect(selection.bounds());
    if (box.volume() == 0) {
      throw new WeftException("The selection lies outside the image. Move it, or select nothing.");
    }
    Pixels pixels =
        (plane, x, y, rows) -> {
          int left = box.x() + x;
          int top = box.y() + y;
          image.pixels().read(plane, left, top, rows);
          for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < rows[row].length; column++) {
              if (!selection.contains(left + column, top + row)) {
                rows[row][column] = Double.NaN;
              }
            }
          }
        };
    return Image.of(
        new Shape(box.width(), box.height(), shape.channels(), shape.slices(), shape.frames()),
        image.pixelType(),
        pixels,
        image.metadata().withSelection(null));
  }

  /** A copy of these pixels, as a small image with just these channels. */
  public Image read(Image image) {
    Planes planes = blank();
    for (int index = 0; index < channels.size(); index++) {
      Plane plane = new Plane(channels.get(index), slice, frame);
      planes.write(
          new Plane(index, 0, 0),
          0,
          0,
          image.read(plane, box.x(), box.y(), box.width(), box.height()));
    }
    return planes.toImage(Metadata.titled(image.title()));
  }

  /** The same of a job's result. Only the tiles that meet the rectangle are filtered. */
  public Image filter(Job job, int threads, Monitor monitor) {
    Planes planes = blank();
    PixelSink sink =
        (plane, x, y, rows) -> {
          int index = channels.indexOf(plane.channel());
          if (index >= 0) {
            planes.write(new Plane(index, 0, 0), x - box.x(), y - box.y(), rows);
          }
        };
    List<Block> blocks = blocks(job.lattice());
    Workers.run(
        blocks.size(),
        Budget.threads(Math.min(threads, blocks.size()), job.bytesPerBlock()),
        monitor,
        (index, part) -> job.compute(blocks.get((int) index), sink, part));
    return planes.toImage(Metadata.titled(job.result().title()));
  }

  private List<Block> blocks(Lattice lattice) {
    Box wanted = new Box(box.x(), box.y(), slice, box.width(), box.height(), 1);
    return channels.stream()
        .flatMap(channel -> lattice.covering(new Plane(channel, slice, frame), wanted).stream())
        .distinct()
        .map(lattice::block)
        .map(
            block ->
                new Block(
                    block.core().intersect(wanted), block.firstChannel(), block.channels(), frame))
        .toList();
  }

  private Planes blank() {
    return Planes.allocate(
        new Shape(box.width(), box.height(), channels.size(), 1, 1), PixelType.FLOAT64);
  }
}
