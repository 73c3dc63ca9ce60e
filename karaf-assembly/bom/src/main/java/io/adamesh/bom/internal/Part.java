package io.adamesh.bom.internal;

import com.github.packageurl.MalformedPackageURLException;
import com.github.packageurl.PackageURL;
import java.util.List;

/**
 * A library or other work that is shipped.
 *
 * @param licences SPDX identifiers, all of which apply
 * @param remark a copyright line or other fact that its jar may lack; may be empty
 */
record Part(PackageURL id, List<String> licences, String remark) {
  static PackageURL idOf(String packageUrl) {
    try {
      return new PackageURL(packageUrl);
    } catch (MalformedPackageURLException fault) {
      throw new IllegalArgumentException(packageUrl + " is no package URL", fault);
    }
  }

  /** As people know it, such as {@code io.netty:netty-common 4.2.0}. */
  String title() {
    String separator = id.getType().equals("npm") ? "/" : ":";
    return (id.getNamespace() == null ? "" : id.getNamespace() + separator)
        + id.getName()
        + (id.getVersion() == null ? "" : " " + id.getVersion());
  }
}
