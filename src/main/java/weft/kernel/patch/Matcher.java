package weft.kernel.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.kernel.Monitor;
import weft.kernel.RowFilter;

/**
 * Finds the most similar patches for every reference patch.
 *
 * <p>The guide is split into its step x step phases, each flattened. One displacement is then a
 * shifted copy of each phase, and the distances of a whole band of references are sums of rows.
 * Displacements are tried line by line, since the next one needs most of the same copies.
 */
final class Matcher {
  private static final int BAND_LANES = 700;

  /**
   * Candidates far apart share a place in the ranking: two of them are rarely both among the best.
   */
  private static final int CANDIDATES_PER_MEMBER = 8;

  private final Canvas canvas;
  private final Grouping grouping;
  private final int step;
  private final int stride;
  private final float typical;
  private final List<Candidate> candidates;

  /** The candidates' numbers, in the order in which they are tried. */
  private final int[] order;

  /** Each phase of each slice: {@code [z][phaseY * step + phaseX][cellY * stride + cellX]}. */
  private final float[][][] phases;

  private final int[] compared;
  private final int cells;
  private final int bandRows;
  private final int lanes;
  private final int span;
  private final Nearest nearest;
  private final float[][] here;
  private final float[][] there;

  /** The latest copy of each phase, and the slice and the cell that it starts at. */
  private final float[][] copies;

  private final long[] origins;
  private final float[] ones;
  private final float[] cellDistances;
  private final float[][] shifted;
  private final float[] distances;

  private record Candidate(int dx, int dy, int dz) {}

  /** A matcher that resolves mean squared differences near {@code typical} most finely. */
  Matcher(Canvas canvas, Grouping grouping, Grid guide, float typical) {
    this.canvas = canvas;
    this.grouping = grouping;
    step = grouping.step();
    stride = canvas.width / step;
    candidates = candidates(grouping);
    order =
        IntStream.range(0, candidates.size())
            .boxed()
            .sorted(Comparator.comparingInt(number -> jump(candidates.get(number))))
            .mapToInt(number -> number)
            .toArray();
    phases = split(canvas.flattenToMatch(guide));
    compared =
        IntStream.range(0, step * step)
            .filter(phase -> !grouping.sparse() || (phase / step + phase % step) % 2 == 0)
            .toArray();
    cells = Math.max(1, Math.round(grouping.side() / (float) step - 0.01f));
    this.typical = typical * compared.length * cells * cells;
    bandRows = Math.min(canvas.rows, Math.max(2, BAND_LANES / stride));
    lanes = bandRows * stride;
    span = lanes + (cells - 1) * (stride + 1);
    nearest =
        new Nearest(
            grouping.members(),
            Math.min(candidates.size(), CANDIDATES_PER_MEMBER * grouping.members()),
            lanes);
    here = new float[compared.length][span];
    there = new float[compared.length][];
    copies = new float[step * step][span];
    origins = new long[copies.length];
    Arrays.fill(origins, -1);
    ones = new float[Math.max(compared.length, cells * cells)];
    Arrays.fill(ones, 1);
    cellDistances = new float[span];
    shifted = new float[cells * cells][lanes];
    distances = new float[lanes];
  }

  /** For each member, its patch's index for every reference. The first member is the reference. */
  int[][] match(Monitor monitor) {
    int[][] matches = new int[grouping.members()][canvas.columns * canvas.rows * canvas.depth()];
    int[] jumps = candidates.stream().mapToInt(this::jump).toArray();
    for (int z = 0; z < canvas.depth(); z++) {
      for (int top = 0; top < canvas.rows; top += bandRows) {
        monitor.checkCancelled();
        float[][] keys = rank(z, (top + canvas.rim) * stride + canvas.rim);
        for (int row = top; row < Math.min(canvas.rows, top + bandRows); row++) {
          for (int member = 0; member < keys.length; member++) {
            decode(matches[member], keys[member], (row - top) * stride, row, z, jumps);
          }
        }
      }
    }
    return matches;
  }

  private int jump(Candidate to) {
    return (to.dz() * canvas.height + to.dy()) * canvas.width + to.dx();
  }

  private void decode(int[] matches, float[] keys, int firstLane, int row, int z, int[] jumps) {
    int first = (z * canvas.rows + row) * canvas.columns;
    int reference = canvas.reference(0, row, z);
    for (int column = 0; column < canvas.columns; column++) {
      matches[first + column] =
          reference + column * step + jumps[Nearest.number(keys[firstLane + column])];
    }
  }

  private float[][] rank(int z, int firstCell) {
    for (int i = 0; i < compared.length; i++) {
      System.arraycopy(phases[z][compared[i]], firstCell, here[i], 0, span);
    }
    nearest.reset();
    for (int number : order) {
      Candidate candidate = candidates.get(number);
      if (z + candidate.dz() >= 0 && z + candidate.dz() < canvas.depth()) {
        measure(z + candidate.dz(), firstCell, candidate);
        nearest.offer(distances, typical, number);
      }
    }
    return nearest.finish();
  }

  /** The cells of a slice's pixel (x, y), counted from a first cell. */
  private float[] cellsAt(int z, int firstCell, int x, int y) {
    int phase = Math.floorMod(y, step) * step + Math.floorMod(x, step);
    int cell = firstCell + Math.floorDiv(y, step) * stride + Math.floorDiv(x, step);
    long origin = (long) z << Integer.SIZE | cell;
    if (origins[phase] != origin) {
      origins[phase] = origin;
      System.arraycopy(phases[z][phase], cell, copies[phase], 0, span);
    }
    return copies[phase];
  }

  private void measure(int z, int firstCell, Candidate candidate) {
    for (int i = 0; i < compared.length; i++) {
      there[i] =
          cellsAt(
              z,
              firstCell,
              compared[i] % step + candidate.dx(),
              compared[i] / step + candidate.dy());
    }
    SquaredDifferences.sum(cellDistances, here, there, ones, compared.length, span);
    shifted[0] = cellDistances;
    for (int cell = 1; cell < shifted.length; cell++) {
      System.arraycopy(
          cellDistances, cell / cells * stride + cell % cells, shifted[cell], 0, lanes);
    }
    RowFilter.combine(distances, shifted, ones, shifted.length, lanes);
  }

  /**
   * The displacements within a disc, nearest first, so that equal distances prefer near patches.
   */
  private static List<Candidate> candidates(Grouping grouping) {
    Radii search = grouping.search();
    List<Candidate> all = new ArrayList<>();
    for (int dz = -search.z(); dz <= search.z(); dz++) {
      for (int dy = -search.y(); dy <= search.y(); dy++) {
        for (int dx = -search.x(); dx <= search.x(); dx++) {
          if (Math.pow(dx / (search.x() + 0.5), 2) + Math.pow(dy / (search.y() + 0.5), 2) <= 1
              && ((dx + dy) % 2 == 0 || Math.hypot(dx, dy) <= grouping.dense())) {
            all.add(new Candidate(dx, dy, dz));
          }
        }
      }
    }
    all.sort(
        Comparator.comparingInt(to -> to.dx() * to.dx() + to.dy() * to.dy() + to.dz() * to.dz()));
    return all.subList(0, Math.min(all.size(), Nearest.MOST_CANDIDATES));
  }

  private float[][][] split(float[] flat) {
    int cellRows = canvas.height / step;
    // The last band may reach past the last row.
    float[][][] split =
        new float[canvas.depth()][step * step][cellRows * stride + BAND_LANES + 4 * stride];
    for (int line = 0; line < canvas.height * canvas.depth(); line++) {
      int y = line % canvas.height;
      for (int phaseX = 0; phaseX < step; phaseX++) {
        pick(
            split[line / canvas.height][y % step * step + phaseX],
            y / step * stride,
            flat,
            line * canvas.width + phaseX);
      }
    }
    return split;
  }

  private void pick(float[] phase, int to, float[] flat, int from) {
    for (int cell = 0; cell < stride; cell++) {
      phase[to + cell] = flat[from + cell * step];
    }
  }
}
