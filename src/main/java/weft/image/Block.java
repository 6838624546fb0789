package weft.image;

import java.util.ArrayList;
import java.util.List;

/** One piece of work: a core of some neighbouring channels at one time point. */
public record Block(Box core, int firstChannel, int channels, int frame) {
  /** Its planes, slice after slice for each channel. */
  public List<Plane> planes() {
    List<Plane> planes = new ArrayList<>();
    for (int index = 0; index < channels * core.depth(); index++) {
      planes.add(
          new Plane(firstChannel + index / core.depth(), core.z() + index % core.depth(), frame));
    }
    return planes;
  }
}
