package io.adamesh.itests.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.support.Program;
import java.io.IOException;
import java.nio.file.Path;

/** Distributions as users get them. */
final class Archives {
  private Archives() {}

  /** Unpacks a .tar.gz, without its top folder. */
  static void unpack(String archive, Path home) throws IOException, InterruptedException {
    var tar = Program.run("tar", "-xzf", archive, "--strip-components=1", "-C", home.toString());
    assertThat(tar.exitCode()).as(tar.output()).isZero();
  }
}
