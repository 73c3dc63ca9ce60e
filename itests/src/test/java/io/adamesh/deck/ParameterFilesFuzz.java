package io.adamesh.deck;

import io.adamesh.itests.fuzz.FuzzTarget;
import io.adamesh.itests.fuzz.Inputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** {@code saf.parms} and {@code sysco.parms}. */
public final class ParameterFilesFuzz implements FuzzTarget {
  @Override
  public List<byte[]> seeds() {
    return Inputs.texts(
        "* Checks\nGWSTYP=1,GWMSGL=2\nNWCLASS=ADASEC\nNWUNI=Y\nDBFLEN=1\nFAILMODE=F\n",
        "PRODUCT=AFP\nPRODUCT=AVI\nCT=60,TMGTT=720\nTMLOGSIZE=16M\n");
  }

  @Override
  public boolean accepts(byte[] input) throws IOException {
    Inputs.saved("parameters", "saf.parms", input);
    Path folder = Inputs.saved("parameters", SyscoParameters.FILE, input);
    return isSound(SafParameters.read(folder)) | isSound(SyscoParameters.read(folder));
  }

  private static boolean isSound(ParameterFile file) {
    if (file.faults().isEmpty()) {
      file.parameters().attributes().forEach(attribute -> attribute.reader().get());
    }
    return file.faults().isEmpty();
  }

  @Override
  public boolean namesFiles() {
    return true;
  }
}
