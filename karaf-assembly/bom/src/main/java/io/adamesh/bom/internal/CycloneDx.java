package io.adamesh.bom.internal;

import java.util.List;
import org.cyclonedx.Version;
import org.cyclonedx.exception.GeneratorException;
import org.cyclonedx.generators.BomGeneratorFactory;
import org.cyclonedx.model.Bom;
import org.cyclonedx.model.Component;
import org.cyclonedx.model.Hash;
import org.cyclonedx.model.License;
import org.cyclonedx.model.LicenseChoice;
import org.cyclonedx.model.Metadata;
import org.cyclonedx.model.license.Expression;

/** The bill of materials. Each jar is a component, and its place is its {@code bom-ref}. */
final class CycloneDx {
  static final Version VERSION = Version.VERSION_16;

  private CycloneDx() {}

  static String json(Part product, List<ShippedJar> jars) throws GeneratorException {
    Component whole = componentOf(product);
    whole.setType(Component.Type.APPLICATION);
    Metadata metadata = new Metadata();
    metadata.setComponent(whole);
    Bom bom = new Bom();
    bom.setMetadata(metadata);
    for (ShippedJar jar : jars) {
      Component component = componentOf(jar.part());
      component.setBomRef(jar.place());
      component.addHash(new Hash(Hash.Algorithm.SHA_256, jar.sha256()));
      jar.merged().forEach(part -> component.addComponent(componentOf(part)));
      bom.addComponent(component);
    }
    return BomGeneratorFactory.createJson(VERSION, bom).toJsonString() + "\n";
  }

  private static Component componentOf(Part part) {
    Component component = new Component();
    component.setType(Component.Type.LIBRARY);
    component.setGroup(part.id().getNamespace());
    component.setName(part.id().getName());
    component.setVersion(part.id().getVersion());
    component.setPurl(part.id());
    component.setLicenses(choiceOf(part.licences()));
    if (!part.remark().isEmpty()) {
      component.setDescription(part.remark());
    }
    return component;
  }

  private static LicenseChoice choiceOf(List<String> licences) {
    LicenseChoice choice = new LicenseChoice();
    if (licences.size() > 1 || licences.contains(Register.PUBLIC_DOMAIN)) {
      choice.setExpression(new Expression(String.join(" AND ", licences)));
    } else {
      License licence = new License();
      licence.setId(licences.get(0));
      choice.addLicense(licence);
    }
    return choice;
  }
}
