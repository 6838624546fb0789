package weft.kernel.patch;

/**
 * How groups of similar patches are formed.
 *
 * @param side the side of a square patch; even
 * @param step the distance between reference patches
 * @param members the patches in a group; a power of two
 * @param search how far from its reference a member may lie
 * @param apart how far from it a member in the same slice must lie
 * @param sparse whether patches are compared on every other pixel, which suffices for a smooth
 *     guide
 */
public record Grouping(int side, int step, int members, Radii search, int apart, boolean sparse) {
  Grouping withMembers(int count) {
    return new Grouping(side, step, count, search, apart, sparse);
  }

  int pixels() {
    return side * side;
  }
}
