package io.adamesh.bom.internal;

import java.util.List;
import java.util.Map;

/**
 * A jar of the distribution.
 *
 * @param place its path, in which {@code !/} leads into another jar
 * @param merged the other works whose code it has among its own
 * @param notices the texts of its licence and notice files, by their paths
 */
record ShippedJar(
    String place, String sha256, Part part, List<Part> merged, Map<String, String> notices) {}
