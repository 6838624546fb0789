package weft.method.repair;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.method.Plan;
import weft.method.Region;
import weft.method.Scene;

/** Repair's plan: what a look at every plane found. */
final class Findings implements Plan {
  private static final long serialVersionUID = 1;

  /** Diagnoses are kept for as many planes as have this many rows and columns together. */
  private static final int MOST_LINES_KEPT = 1 << 18;

  /** For each pixel of the sample, or of a part with its margins. */
  private static final int EXAMINATION_BYTES = 40;

  private final List<Stack> stacks = new ArrayList<>();
  private final List<Diagnosis> kept = new ArrayList<>();
  private final List<Defect> doubts;
  private final boolean[] marred;
  private final Table table;

  /** One plane's diagnosis, with what it mends. */
  private record Examined(Diagnosis diagnosis, Tally tally) {}

  Findings(Scene scene, Wanted wanted, Monitor monitor) {
    Image image = scene.image();
    Shape shape = image.shape();
    for (int channel = 0; channel < shape.channels(); channel++) {
      stacks.add(Stack.of(image, channel, wanted, monitor));
    }
    Tally tally = new Tally(image);
    Set<Defect> doubted = EnumSet.noneOf(Defect.class);
    marred = new boolean[shape.planeCount()];
    scene.examinePlanes(
        EXAMINATION_BYTES
            * Math.min(shape.width(), 2.0 * Exam.SAMPLE)
            * Math.min(shape.height(), 2.0 * Exam.SAMPLE),
        monitor,
        (plane, part) -> {
          Tally own = new Tally(image);
          return new Examined(own.mend(plane, diagnose(image, plane, wanted, part), part), own);
        },
        (examined, index) -> {
          Diagnosis diagnosis = examined.diagnosis();
          tally.add(examined.tally());
          marred[index] = !diagnosis.remedies().isEmpty();
          doubted.addAll(diagnosis.doubts());
          if (index <= MOST_LINES_KEPT / (shape.width() + shape.height() + 256)) {
            kept.add(diagnosis);
          }
        });
    // Streaks along an axis look like smooth lines until they are gone.
    doubted.removeIf(defect -> defect == Defect.LINES && tally.has(Defect.STREAKS));
    doubts = List.copyOf(doubted);
    table = tally.table();
  }

  private Diagnosis diagnose(Image image, Plane plane, Wanted wanted, Monitor monitor) {
    return Diagnosis.of(image, plane, wanted, stacks.get(plane.channel()), monitor);
  }

  /** How a plane is mended; empty if it is sound. */
  Optional<Diagnosis> of(Region region, Plane plane, Wanted wanted, Monitor monitor) {
    Image image = region.scene().image();
    int index = image.shape().indexOf(plane);
    if (!marred[index]) {
      return Optional.empty();
    }
    long bytes = (long) Float.BYTES * (image.shape().width() + image.shape().height());
    return Optional.of(
        index < kept.size()
            ? kept.get(index)
            : region.ofPlane(
                plane, Diagnosis.class, bytes, () -> diagnose(image, plane, wanted, monitor)));
  }

  /** What looks like a defect but may be the specimen, and is left. */
  List<Defect> doubts() {
    return doubts;
  }

  @Override
  public Optional<String> idleness() {
    return table.rows().isEmpty()
        ? Optional.of("no defect was found" + (doubts.isEmpty() ? "" : " for certain"))
        : Optional.empty();
  }

  @Override
  public List<String> notes() {
    return List.of(Tally.note(table));
  }

  @Override
  public Optional<Table> table() {
    return Optional.of(table);
  }
}
