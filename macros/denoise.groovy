#@ Dataset image
#@ Double (label = "Strength", value = 1) strength
#@ CommandService commands
#@ ConvertService converter
#@output Dataset result

// Denoises a Dataset. The result keeps its axes and calibration.
// Options have the names that macros use; those left out take their defaults.

import net.imagej.Dataset
import weft.command.DenoiseCommand

def run = commands.run(DenoiseCommand, false, "image", image, "strength", strength).get()
result = converter.convert(run.getOutput("result"), Dataset)
