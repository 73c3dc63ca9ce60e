package io.adamesh.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.itests.process.Web;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Does what the manual says, on the built archive. docs/developing.md has the conventions. */
class ManualIT {
  private static final Pattern UNKNOWN_COMMAND = Pattern.compile("AMH0906E|CORD13E|SEFM929");

  private static ShippedNode node;

  @BeforeAll
  static void start() throws Exception {
    node = new ShippedNode();
    node.start();
  }

  @AfterAll
  static void stop() {
    node.close();
  }

  static List<Page> pagesFromTheArchive() throws IOException {
    return Page.all().stream().filter(ManualIT::unpacks).toList();
  }

  static List<Page> pagesOnANode() throws IOException {
    return Page.all().stream().filter(page -> !unpacks(page) && !steps(page).isEmpty()).toList();
  }

  static List<Block> decks() throws IOException {
    return Page.allBlocks(Block.Trial.CHECKED_AS_DECK);
  }

  @ParameterizedTest
  @MethodSource("pagesFromTheArchive")
  void shouldLeadFromTheArchiveToWhatThePageShows(Page page) throws Exception {
    try (var workplace = new Workplace()) {
      Files.createSymbolicLink(
          workplace.folder.resolve(Workplace.ARCHIVE.getFileName()), Workplace.ARCHIVE);
      for (Block block : steps(page)) {
        workplace.follow(block);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pagesOnANode")
  void shouldGiveWhatThePageShows(Page page) throws Exception {
    try {
      boolean unread = false;
      for (Block block : steps(page)) {
        node.workplace.follow(block);
        if (block.file().filter("etc/users.properties"::equals).isPresent()) {
          node.awaitHashedPasswords();
        }
        unread =
            block.file().filter(path -> path.startsWith("etc/")).isPresent()
                || (unread && !block.text().contains("> RELOAD"));
      }
      if (unread) {
        node.succeed("bin/adamesh check");
      }
    } finally {
      node.reset();
    }
  }

  @ParameterizedTest
  @MethodSource("decks")
  void shouldPassTheChecker(Block deck) throws Exception {
    node.check(deck.text());
  }

  /** A viewer gives them, so those that would change something are refused once they are known. */
  @Test
  void shouldKnowEachCommandThatTheTextShows() throws Exception {
    List<Page> written = Page.all().stream().filter(page -> !page.isGenerated()).toList();
    var reference = Project.ROOT.resolve("docs/reference.md");
    var finder = new ShownCommands(Page.of(reference, Files.readAllLines(reference)));
    Map<String, Page> shown = finder.in(written);
    List<String> unknown = new ArrayList<>();
    node.workplace.write("etc/users.properties", "reader = secret,_g_:viewergroup\n", true);
    node.workplace.write("etc/link.deck", "DRIVER TCPI SERVERID=1995\nLINK TODATA TCPI\n", false);
    try {
      node.reload();
      assertThat(List.of("DISPLAY NONSENSE", "F SYSCO,NONSENSE", "SAF NONSENSE"))
          .noneMatch(ManualIT::isKnown);
      shown.forEach(
          (command, page) -> {
            boolean couldBeForALink = !command.contains(" ");
            if (!isKnown(command) && !(couldBeForALink && isKnown("TCPI TODATA " + command))) {
              unknown.add(page + ": " + command);
            }
          });
    } finally {
      node.reset();
    }
    assertThat(shown).containsKeys("D LINKS", "ATM FORCE", "F SYSCO,VERIFY");
    assertThat(unknown).isEmpty();
    assertThat(written.stream().flatMap(finder::unknownConsoleNames)).isEmpty();
  }

  private static boolean isKnown(String command) {
    try {
      Web.Answer answer = node.workplace.web().askAs("reader", "secret", Web.command(command));
      assertThat(answer.status() == 200 || answer.text().matches("(?s).*\\b[A-Z]{3,4}\\d{2,4}.*"))
          .as("%s reached the interpreter: %s", command, answer)
          .isTrue();
      return answer.status() == 200 || !UNKNOWN_COMMAND.matcher(answer.text()).find();
    } catch (Exception fault) {
      throw new AssertionError(command, fault);
    }
  }

  private static List<Block> steps(Page page) {
    return page.blocks().stream()
        .filter(block -> block.trial() == Block.Trial.RUN || block.trial() == Block.Trial.WRITTEN)
        .toList();
  }

  private static boolean unpacks(Page page) {
    return steps(page).stream().anyMatch(block -> block.text().contains("$ tar -x"));
  }
}
