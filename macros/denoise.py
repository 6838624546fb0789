#@ Dataset image
#@ Double (label = "Strength", value = 1) strength
#@ ConvertService converter
#@output Dataset result

# Denoises a Dataset through Weft's Java API, in Jython. The result keeps its axes and calibration.

from net.imagej import Dataset
from weft import Weft
from weft.image import Image
from weft.method.hybrid import ReactionDiffusion
from weft.pipeline import Options

method = ReactionDiffusion.defaults().withPreset(ReactionDiffusion.Preset.TEXTURE)
options = Options.defaults().withStrength(strength)
clean = Weft.apply(method, converter.convert(image, Image), options)
result = converter.convert(clean, Dataset)
