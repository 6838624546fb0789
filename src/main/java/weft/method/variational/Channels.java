package weft.method.variational;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import weft.image.Grid;
import weft.method.Tile;

/**
 * Joins the channels of a plane or a volume into one grid, so that a solver sees one vector. The
 * joined grid and its channels share their rows.
 */
final class Channels {
  private Channels() {}

  /** A grid of one value that costs one row. Never write to it. */
  static Grid constant(Grid like, double value) {
    float[] row = new float[like.width()];
    Arrays.fill(row, (float) value);
    float[][] rows = new float[like.height()][];
    Arrays.fill(rows, row);
    return Grid.stack(Collections.nCopies(like.depth(), Grid.wrap(rows)));
  }

  /** The tiles' values. */
  static Grid of(List<Tile> tiles) {
    return join(tiles.stream().map(Tile::grid).toList());
  }

  /** 1 where the tiles are known and 0 where they are missing. Never write to it. */
  static Grid known(List<Tile> tiles) {
    return join(
        tiles.stream()
            .map(
                tile -> Objects.requireNonNullElseGet(tile.known(), () -> constant(tile.grid(), 1)))
            .toList());
  }

  static DoubleStream values(Grid grid) {
    return Arrays.stream(grid.rows())
        .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(x -> row[x]));
  }

  static Grid join(List<Grid> channels) {
    return Grid.stack(
        channels.stream()
            .flatMap(channel -> IntStream.range(0, channel.depth()).mapToObj(channel::slice))
            .toList());
  }

  static List<Grid> split(Grid joined, int channels) {
    int depth = joined.depth() / channels;
    return IntStream.range(0, channels)
        .mapToObj(
            channel ->
                Grid.stack(
                    IntStream.range(channel * depth, (channel + 1) * depth)
                        .mapToObj(joined::slice)
                        .toList()))
        .toList();
  }
}
