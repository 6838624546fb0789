package weft.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import weft.image.Grid;
import weft.image.Image;
import weft.image.Plane;
import weft.image.Shape;
import weft.kernel.Monitor;
import weft.measure.Chart;
import weft.measure.Errors;
import weft.measure.Quality;
import weft.measure.Table;

/**
 * Records each step of a method: its energy, the change it made, and the SNR against a reference.
 */
public final class Trace {
  private final @Nullable Image reference;
  private final Shape shape;
  private final Map<Integer, List<Step>> planes = Collections.synchronizedMap(new TreeMap<>());

  private record Step(int number, double energy, double change, double snr) {}

  /** A trace of a run on {@code input}. */
  public Trace(Image input, @Nullable Image reference) {
    if (reference != null) {
      Quality.requireSameShape(input, reference);
    }
    this.reference = reference;
    this.shape = input.shape();
  }

  /** One row a step and plane. The change is the RMS difference from the step before. */
  public Table table() {
    Table table =
        new Table("Weft Trace", "channel", "slice", "frame", "step", "energy", "change", "snr");
    planes.forEach(
        (index, steps) -> {
          Plane plane = shape.plane(index);
          steps.forEach(
              step ->
                  table.add(
                      plane.channel() + 1,
                      plane.slice() + 1,
                      plane.frame() + 1,
                      step.number(),
                      step.energy(),
                      step.change(),
                      step.snr()));
        });
    return table;
  }

  /**
   * The first plane's SNR if there is a reference, else its energy if it has one, else its change.
   */
  public Chart chart() {
    List<Step> steps = planes.values().stream().findFirst().orElse(List.of());
    if (reference != null) {
      return chart(steps, "SNR (dB)", Step::snr);
    }
    return steps.stream().anyMatch(step -> Double.isFinite(step.energy()))
        ? chart(steps, "energy", Step::energy)
        : chart(steps, "change (RMS)", Step::change);
  }

  private static Chart chart(List<Step> steps, String label, ToDoubleFunction<Step> value) {
    List<Step> shown =
        steps.stream().filter(step -> Double.isFinite(value.applyAsDouble(step))).toList();
    return new Chart(
        "Weft Trace Plot",
        "step",
        label,
        List.of(
            new Chart.Series(
                label,
                Chart.Style.LINE,
                shown.stream().mapToDouble(Step::number).toArray(),
                shown.stream().mapToDouble(value).toArray())));
  }

  /** Runs a filter on whole planes or volumes. One that reports no steps gets a single step. */
  List<Grid> record(
      List<Tile> tiles,
      List<ChannelCodec> codecs,
      Monitor monitor,
      Function<Monitor, List<Grid>> filter) {
    Recorder recorder = new Recorder(tiles, codecs, monitor);
    List<Grid> start = tiles.stream().map(tile -> tile.grid().copy()).toList();
    List<Grid> result = filter.apply(recorder);
    if (recorder.steps.isEmpty()) {
      recorder.step(0, start, Double.NaN);
      recorder.step(1, result, Double.NaN);
    }
    planes.put(shape.indexOf(tiles.get(0).plane()), recorder.steps);
    return result;
  }

  private final class Recorder extends Monitor.Forwarding {
    private final List<Tile> tiles;
    private final List<ChannelCodec> codecs;

    private final List<Step> steps = new ArrayList<>();
    private List<Grid> before = List.of();

    Recorder(List<Tile> tiles, List<ChannelCodec> codecs, Monitor outer) {
      super(outer);
      this.tiles = tiles;
      this.codecs = codecs;
    }

    @Override
    public boolean tracing() {
      return true;
    }

    @Override
    public void step(int step, List<Grid> state, double energy) {
      Errors change = new Errors();
      Errors error = new Errors();
      for (int member = 0; member < tiles.size(); member++) {
        Plane first = tiles.get(member).plane();
        ChannelCodec codec = codecs.get(member);
        Grid grid = state.get(member);
        for (int row = 0; row < grid.rows().length; row++) {
          int y = row % grid.height();
          Plane plane =
              new Plane(first.channel(), first.slice() + row / grid.height(), first.frame());
          double[] values = codec.values(grid.row(row), plane, y);
          if (!before.isEmpty()) {
            change.add(values, codec.values(before.get(member).row(row), plane, y));
          }
          if (reference != null) {
            error.add(values, reference.read(plane, 0, y, values.length, 1)[0]);
          }
        }
      }
      before = state.stream().map(Grid::copy).toList();
      steps.add(new Step(step, energy, Math.sqrt(change.meanSquare()), error.snr()));
      checkCancelled();
    }
  }
}
