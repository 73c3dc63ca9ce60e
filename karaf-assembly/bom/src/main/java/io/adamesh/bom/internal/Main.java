package io.adamesh.bom.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.cyclonedx.exception.GeneratorException;

/**
 * Writes bom.cdx.json and NOTICE into a distribution. It reads the files themselves, since Maven's
 * graph of dependencies knows neither what Karaf's features bring nor what lies inside a jar.
 */
public final class Main {
  private Main() {}

  /** Takes the distribution's folder, the folder of the register, and the product's version. */
  public static void main(String[] arguments) throws IOException, GeneratorException {
    Path distribution = Path.of(arguments[0]);
    Register register = new Register(Path.of(arguments[1]));
    Part product =
        register.artifact(Part.idOf("pkg:maven/io.adamesh/adamesh-distribution@" + arguments[2]));
    List<ShippedJar> jars = Inventory.of(distribution, register);
    Files.writeString(distribution.resolve("bom.cdx.json"), CycloneDx.json(product, jars));
    Files.writeString(distribution.resolve("NOTICE"), Notices.of(jars));
  }
}
