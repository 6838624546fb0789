package weft.method.repair;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import weft.image.Box;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.kernel.Monitor;
import weft.measure.Table;
import weft.support.Text;

/** Adds up what is mended in an image, for its table and its info. */
final class Tally {
  private final Image image;
  private final Map<Defect, Entry> entries = new EnumMap<>(Defect.class);

  /** One kind's sums, and the details from the first plane that has it. */
  private static final class Entry {
    final Set<String> details = new LinkedHashSet<>();
    int planes;
    double pixels;
    double squares;
    double shifts;
  }

  Tally(Image image) {
    this.image = image;
  }

  /**
   * Mends this tally's one plane. Returns its diagnosis less the remedies that found nothing to do.
   */
  Diagnosis mend(Plane plane, Diagnosis diagnosis, Monitor monitor) {
    Set<Remedy> acted = new LinkedHashSet<>();
    double unit = diagnosis.gauge().unit();
    Diagnosis.Witness witness =
        (remedy, before, after) -> {
          if (count(remedy.defect(), before, after, unit)) {
            acted.add(remedy);
          }
        };
    for (Box part : diagnosis.gauge().sheet(image, plane).parts()) {
      if (!diagnosis.remedies().isEmpty()) {
        diagnosis.mend(image, plane, part, witness, monitor);
      }
    }
    acted.stream().map(Remedy::defect).distinct().forEach(defect -> entry(defect).planes++);
    for (Remedy remedy : acted) {
      Entry entry = entry(remedy.defect());
      entry.shifts += remedy instanceof Comb comb ? comb.shift() : 0;
      if (!remedy.detail().isEmpty()) {
        entry.details.add(remedy.detail());
      }
    }
    return diagnosis.with(diagnosis.remedies().stream().filter(acted::contains).toList());
  }

  /** Takes in the tally of a later plane. */
  void add(Tally later) {
    later.entries.forEach(
        (defect, theirs) -> {
          Entry entry = entry(defect);
          if (entry.planes == 0) {
            entry.details.addAll(theirs.details);
          }
          entry.planes += theirs.planes;
          entry.pixels += theirs.pixels;
          entry.squares += theirs.squares;
          entry.shifts += theirs.shifts;
        });
  }

  private Entry entry(Defect defect) {
    return entries.computeIfAbsent(defect, key -> new Entry());
  }

  private boolean count(Defect defect, Grid before, Grid after, double unit) {
    long pixels = 0;
    double squares = 0;
    for (int y = 0; y < before.height(); y++) {
      float[] old = before.row(y);
      float[] row = after.row(y);
      for (int x = 0; x < row.length; x++) {
        float change = row[x] - old[x];
        if (Math.abs(change) > 0) {
          pixels++;
          squares += change * change;
        }
      }
    }
    if (pixels > 0) {
      entry(defect).pixels += (double) pixels;
      entry(defect).squares += squares * unit * unit;
    }
    return pixels > 0;
  }

  boolean has(Defect defect) {
    return entries.containsKey(defect);
  }

  /** A row for each kind that was mended. */
  Table table() {
    Table table = new Table("Weft Repair", "defect", "amount", "unit", "planes", "detail");
    String rms = (image.metadata().scale().valueUnit() + " RMS").strip();
    entries.forEach(
        (defect, entry) -> {
          double area = (double) entry.planes * image.shape().width() * image.shape().height();
          List<Object> cells = new ArrayList<>(List.of(defect.toString()));
          cells.addAll(
              switch (defect) {
                case SPIKES, SCARS -> List.of(entry.pixels, "pixels");
                case COMB -> List.of(entry.shifts / entry.planes, "pixels of shift");
                case LINES, BANDS, STREAKS -> List.of(Math.sqrt(entry.squares / area), rms);
              });
          cells.addAll(List.of(entry.planes, String.join("; ", entry.details)));
          table.add(cells.toArray());
        });
    return table;
  }

  /** The table in one line. */
  static String note(Table table) {
    List<String> parts = new ArrayList<>();
    for (List<Object> row : table.rows()) {
      double amount = ((Number) row.get(1)).doubleValue();
      String number = amount == Math.rint(amount) ? Text.of(amount) : Text.rounded(amount, 3);
      parts.add(row.get(0) + " " + number + " " + row.get(2));
    }
    return "Weft repaired: " + (parts.isEmpty() ? "nothing" : String.join(", ", parts));
  }
}
