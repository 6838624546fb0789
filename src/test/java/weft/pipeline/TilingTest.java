package weft.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import weft.image.Block;
import weft.image.Box;
import weft.image.Image;
import weft.image.Metadata;
import weft.image.PixelType;
import weft.image.Plane;
import weft.image.Shape;
import weft.method.Needs;
import weft.method.Scene;

class TilingTest {
  @Property(seed = "1", tries = 60)
  void coresCoverEachVoxelOnceAndTilesAreAligned(
      @ForAll @IntRange(min = 1, max = 90) int width,
      @ForAll @IntRange(min = 1, max = 40) int slices,
      @ForAll @IntRange(min = 0, max = 9) int margin,
      @ForAll @IntRange(min = 1, max = 16) int alignment,
      @ForAll @IntRange(min = 3, max = 30) int side,
      @ForAll @IntRange(min = 1, max = 4) int frames,
      @ForAll boolean volume) {
    Shape shape = new Shape(width, 23, 2, slices, 7);
    Image image =
        Image.of(shape, PixelType.UINT8, (plane, x, y, rows) -> {}, Metadata.titled("empty"));
    Needs needs = Needs.margin(margin).withAlignment(alignment).withVolumes(1).withTime(frames, 1);
    Tiling tiling =
        Tiling.of(new Scene(image, volume, null, 1, null, null, 1), needs, Optional.of(side));
    int[] covered = new int[(int) shape.valueCount()];
    for (long index = 0; index < tiling.count(); index++) {
      Block block = tiling.block(index);
      Box core = block.core();
      Block around = tiling.tileAround(block);
      assertThat(around.frame()).isEqualTo(Math.max(0, block.frame() - 1));
      assertThat(around.frame() + around.frames())
          .isEqualTo(Math.min(7, block.frame() + block.frames() + 1));
      assertThat(tiling.lattice().covering(block.planes().get(0), core)).containsExactly(index);
      Box tile = around.core();
      Box needed = core.grown(margin, margin, volume ? 1 : 0).intersect(shape.box());
      assertThat(tile.intersect(needed)).isEqualTo(needed);
      assertThat(tile.intersect(shape.box())).isEqualTo(tile);
      assertThat(tile.x() % alignment + tile.y() % alignment).isZero();
      for (Plane plane : block.planes()) {
        for (int i = 0; i < core.width() * core.height(); i++) {
          covered[
              (shape.indexOf(plane) * 23 + core.y() + i / core.width() % core.height()) * width
                  + core.x()
                  + i % core.width()]++;
        }
      }
    }
    assertThat(Arrays.stream(covered).distinct()).containsExactly(1);
  }
}
