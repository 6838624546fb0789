package weft.batch.report;

import java.util.List;

/**
 * What a page says about the whole run.
 *
 * @param call the command line, or the macro's line
 * @param methods sentences for a paper's methods section, which cite {@code papers} by number
 * @param rows how many rows a run that comes to its end will have
 */
public record Heading(String call, String methods, List<String> papers, int rows) {}
