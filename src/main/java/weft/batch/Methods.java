package weft.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import weft.command.DenoiserCommand;
import weft.command.ImageCommand;
import weft.command.Option;
import weft.io.JobState;
import weft.support.Version;

/** A recipe as sentences for a paper's methods section, with the papers that it rests on. */
final class Methods {
  private static final String PLONKA_MA =
      "Plonka and Ma, \"Nonlinear regularized reaction-diffusion filters for denoising of images"
          + " with textures\"";
  private static final String CURVELETS =
      "Nguyen and Chauris, \"Uniform discrete curvelet transform\"";
  private static final String WAVE_ATOMS =
      "Demanet and Ying, \"Wave atoms and sparsity of oscillatory patterns\"";
  private static final String NON_LOCAL =
      "Ebrahimi and Vrscay, \"Examining the role of scale in the context of the non-local-means"
          + " filter\"";
  private static final String GAUSSIAN = "ISO 16610-61, on linear areal Gaussian filters";

  /** A paper, and when a command rests on it: always, or with certain values of one option. */
  private record Paper(String commands, String option, String values, String citation) {
    Paper(String commands, String citation) {
      this(commands, "", ".*", citation);
    }

    boolean serves(JobState.Call call) {
      return call.command().matches(commands)
          && call.options().getOrDefault(option, "").matches(values);
    }
  }

  private static final List<Paper> PAPERS =
      List.of(
          new Paper(
              "denoise",
              "Dabov, Foi, Katkovnik and Egiazarian, \"Image denoising by sparse 3-D"
                  + " transform-domain collaborative filtering\""),
          new Paper(
              "denoise",
              "quality",
              "balanced|best",
              "Herbreteau and Kervrann, \"Linear combinations of patches are unreasonably effective"
                  + " for single-image denoising\""),
          new Paper("denoise|reaction-diffusion", PLONKA_MA),
          new Paper("nlm|self-similarity", NON_LOCAL),
          new Paper(
              "curvelet-diffusion",
              "Ma and Plonka, \"Combined curvelet shrinkage and nonlinear anisotropic diffusion\""),
          new Paper("shrink|decompose", "transform", "curvelet", CURVELETS),
          new Paper("shrink|decompose", "transform", "waveatom", WAVE_ATOMS),
          new Paper(
              "diffuse",
              "scheme",
              "(?!digitaltv|tvflow).*",
              "Perona and Malik, \"Scale-space and edge detection using anisotropic diffusion\""),
          new Paper(
              "diffuse",
              "scheme",
              "digitaltv",
              "Chan, Osher and Shen, \"The digital TV filter and nonlinear denoising\""),
          new Paper(
              "diffuse",
              "scheme",
              "tvflow",
              "Rudin, Osher and Fatemi, \"Nonlinear total variation based noise removal"
                  + " algorithms\""),
          new Paper("coherence", "Weickert, \"Coherence-enhancing diffusion filtering\""),
          new Paper(
              "galerkin",
              "Teschke, Zhariy and Soares, \"A regularization of nonlinear diffusion equations in a"
                  + " multiresolution framework\""),
          new Paper(
              "tv-.*",
              "Grimm, McLachlan, McLaren, Quispel and Sch\u00f6nlieb, \"The use of discrete"
                  + " gradient methods for total variation type regularization problems in image"
                  + " processing\""),
          new Paper(
              "quality",
              "Wang, Bovik, Sheikh and Simoncelli, \"Image quality assessment: from error"
                  + " visibility to structural similarity\""),
          new Paper("surface", "ISO 25178-2, on the parameters of areal surface texture"),
          new Paper("surface|flatten", "shortest", "\\d.*", GAUSSIAN),
          new Paper("surface|flatten", "longest", "\\d.*", GAUSSIAN),
          new Paper(
              "surface|flatten",
              "robust",
              "true",
              "ISO 16610-71, on robust areal Gaussian regression filters"));

  private final List<String> papers = new ArrayList<>();
  private final String text;

  Methods(Recipe recipe) {
    papers.add(
        "The Weft developers, \"Weft: denoising that keeps texture, for Fiji and ImageJ\", version "
            + Version.current());
    List<String> steps = new ArrayList<>();
    boolean estimated = false;
    for (ImageCommand command : recipe.commands()) {
      JobState.Call call = command.asCall();
      steps.add(phrase(call));
      estimated |=
          command instanceof DenoiserCommand
              && Option.AUTO.equals(call.options().get("sigma"))
              && Option.AUTO.equals(call.options().getOrDefault("noise", Option.AUTO));
    }
    text =
        "Images were processed with Weft "
            + Version.current()
            + " [1], using "
            + String.join(", followed by ", steps)
            + ". Options that are not named had their default values"
            + (estimated ? ", and the noise was estimated from each image." : ".");
  }

  /** The sentences. They cite the {@link #papers} by their numbers, from 1. */
  String text() {
    return text;
  }

  List<String> papers() {
    return papers;
  }

  private String phrase(JobState.Call call) {
    String label = Recipe.command(call.command()).label().replaceFirst("^Weft ", "");
    String options =
        Recipe.changes(call).options().entrySet().stream()
            .map(Map.Entry::toString)
            .collect(Collectors.joining(", "));
    String numbers =
        PAPERS.stream()
            .filter(paper -> paper.serves(call))
            .map(paper -> Integer.toString(numberOf(paper.citation())))
            .distinct()
            .collect(Collectors.joining(", "));
    return (label.isEmpty() ? call.command() : label)
        + (options.isEmpty() ? "" : " (" + options + ")")
        + (numbers.isEmpty() ? "" : " [" + numbers + "]");
  }

  private int numberOf(String citation) {
    if (!papers.contains(citation)) {
      papers.add(citation);
    }
    return papers.indexOf(citation) + 1;
  }
}
