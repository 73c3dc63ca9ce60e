package io.adamesh.itests.manual;

import static io.adamesh.itests.process.NodeProcess.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.process.Web;
import io.adamesh.itests.support.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The archive, unpacked and started as it is. The manual's examples begin from there. */
final class ShippedNode implements AutoCloseable {
  final Workplace workplace = new Workplace();

  private String deck = "";

  ShippedNode() throws IOException {}

  void start() throws Exception {
    succeed("tar --strip-components=1 -xzf '" + Workplace.ARCHIVE + "'");
    deck = Files.readString(workplace.folder.resolve("etc/adamesh.deck"));
    workplace.write("etc/adamesh.deck", deck, /* adds= */ false);
    succeed("bin/start");
    eventually().until(() -> workplace.asAdmin("VERIFY 12").text().startsWith("NET0171I"));
    succeed("cp -a etc etc.shipped");
  }

  /** Undoes what a page has done to etc/. Karaf's own files are left, since it watches them. */
  void reset() throws Exception {
    succeed(
        "find etc -type f | while read -r f; do test -e \"etc.shipped/${f#etc/}\" || rm \"$f\"; done");
    succeed("cp etc.shipped/adamesh.deck etc.shipped/users.properties etc");
    reload();
  }

  /** Karaf rewrites the file in place to hash a new password, and a login just then fails. */
  void awaitHashedPasswords() {
    Path users = workplace.folder.resolve("etc/users.properties");
    eventually()
        .until(
            () -> {
              List<String> entries =
                  Files.readAllLines(users).stream()
                      .filter(line -> line.matches("\\p{Alpha}.*"))
                      .toList();
              return !entries.isEmpty()
                  && entries.stream().allMatch(entry -> entry.contains("{CRYPT}"));
            });
  }

  void reload() throws Exception {
    Web.Answer answer = workplace.asAdmin("RELOAD");
    assertThat(answer.status()).as(answer.text()).isEqualTo(200);
  }

  /** A part of a deck is checked beside those shipped statements that it does not replace. */
  void check(String statements) throws Exception {
    var whole = new StringBuilder(statements);
    List<String> heads = statements.lines().map(ShippedNode::headOf).toList();
    String name = heads.stream().filter(head -> head.startsWith("NODE ")).findFirst().orElse("");
    if (name.isEmpty()) {
      deck.lines()
          .filter(line -> !heads.contains(headOf(line)))
          .forEach(line -> whole.append(line).append('\n'));
    }
    succeed("rm -rf part && mkdir part && cp -r etc.shipped/demo part");
    workplace.write("part/part.deck", whole.toString(), /* adds= */ false);
    if (statements.matches("(?s).*(TLS=Y|DRIVER SSL).*")) {
      succeed("bin/adamesh certs part/ssl");
    }
    succeed("bin/adamesh check part");
  }

  void succeed(String command) throws Exception {
    Program program = workplace.shell(command);
    assertThat(program.exitCode()).as("%s%n%s", command, program.output()).isZero();
  }

  @Override
  public void close() {
    workplace.close();
  }

  private static String headOf(String line) {
    return line.replaceFirst("^(\\S+ \\S+).*", "$1");
  }
}
