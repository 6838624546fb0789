package weft.io;

import java.nio.file.Path;

/** Files that lie beside images and are surely none, so that no outside program is asked. */
final class Documents {
  private static final String EXTENSIONS =
      "pdf|docx?|odt|rtf|md|html?|xlsx?|ods|pptx?|odp|json|xml|ya?ml|toml|ini|cfg|log|ijm|py|ipynb|r|m|sh|bat|roi|db|svg|eps|lnk";

  private Documents() {}

  static boolean isOne(Path path) {
    return String.valueOf(path.getFileName()).matches("(?is).*\\.(" + EXTENSIONS + ")");
  }
}
