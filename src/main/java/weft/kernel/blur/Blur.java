package weft.kernel.blur;

import java.util.List;
import weft.image.Grid;

/** A linear map K between grids, with its exact transpose. Both return new grids. */
public interface Blur {
  Grid apply(Grid sharp);

  Grid transpose(Grid blurred);

  /** Blurs one after the other. */
  record Chain(List<Blur> stages) implements Blur {
    @Override
    public Grid apply(Grid sharp) {
      Grid result = stages.isEmpty() ? sharp.copy() : sharp;
      for (Blur stage : stages) {
        result = stage.apply(result);
      }
      return result;
    }

    @Override
    public Grid transpose(Grid blurred) {
      Grid result = stages.isEmpty() ? blurred.copy() : blurred;
      for (int i = stages.size() - 1; i >= 0; i--) {
        result = stages.get(i).transpose(result);
      }
      return result;
    }
  }
}
