package weft.surface;

/**
 * The height parameters of ISO 25178-2, with heights taken from their mean. Whatever the points do
 * not define is NaN.
 */
public record Moments(
    long count, double lowest, double highest, double sa, double sq, double ssk, double sku) {
  /** Takes the mean out of a map, in place, and returns it. */
  static double centre(HeightMap map) {
    double typical = map.typical();
    double sum = 0;
    long count = 0;
    for (double[] row : map.rows()) {
      for (double height : row) {
        if (!Double.isNaN(height)) {
          sum += height - typical;
          count++;
        }
      }
    }
    double mean = typical + sum / count;
    map.add(-mean);
    return mean;
  }

  /** Of a map whose mean is 0. */
  static Moments of(HeightMap map) {
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    double sizes = 0;
    double squares = 0;
    double cubes = 0;
    double fourths = 0;
    long count = 0;
    for (double[] row : map.rows()) {
      for (double height : row) {
        if (!Double.isNaN(height)) {
          double square = height * height;
          lowest = height < lowest ? height : lowest;
          highest = height > highest ? height : highest;
          sizes += Math.abs(height);
          squares += square;
          cubes += square * height;
          fourths += square * square;
          count++;
        }
      }
    }
    double sq = Math.sqrt(squares / count);
    return new Moments(
        count,
        count == 0 ? Double.NaN : lowest,
        count == 0 ? Double.NaN : highest,
        sizes / count,
        sq,
        cubes / count / Math.pow(sq, 3),
        fourths / count / Math.pow(sq, 4));
  }
}
