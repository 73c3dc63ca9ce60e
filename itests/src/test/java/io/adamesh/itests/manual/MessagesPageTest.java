package io.adamesh.itests.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MessagesPageTest {
  private static final String SOURCES =
      "glob:{bundles/*/src/main/java/**.java,karaf-assembly/src/main/resources/bin/*}";

  @Test
  void shouldExplainEachMessageOnceAndBeUpToDate() throws IOException {
    Map<String, SortedSet<String>> texts = MessageScan.of(Project.files(SOURCES));
    List<Explanation> explanations = Explanation.inBundles();
    List<String> explained = explanations.stream().map(Explanation::id).toList();

    Set<String> unexplained = new TreeSet<>(texts.keySet());
    explained.forEach(unexplained::remove);
    assertThat(unexplained).as("IDs that lack a line in their bundle's messages.txt").isEmpty();
    assertThat(explained.stream().filter(id -> !texts.containsKey(id)))
        .as("IDs in a messages.txt that the source lacks")
        .isEmpty();
    assertThat(explained).doesNotHaveDuplicates();
    assertThat(
            explanations.stream()
                .filter(each -> each.isWarningOrError() && each.remedy().isBlank()))
        .as("warnings and errors that do not say what to do")
        .isEmpty();

    Path page = Project.ROOT.resolve("docs/messages.md");
    String fresh = MessagesPage.of(texts, explanations);
    if (System.getProperty("adamesh.reference", "").equals("write")) {
      Files.writeString(page, fresh);
    }
    assertThat(Files.readString(page))
        .withFailMessage("docs/messages.md is stale. docs/developing.md says how to rewrite it.")
        .isEqualTo(fresh);
  }

  @Test
  void shouldReadEachFormOfAMessage(@TempDir Path folder) throws IOException {
    String source =
        """
        class Sample {
          // AMH0000I is only a comment.
          void run() {
            issue("AMH0001I", "Link " + name + (again ? " again" : ""));
            issue(first ? "AMH0002I" : "AMH0003I", first ? "begun" : "joined");
            refuse("AMH0004E: %s has %05d".formatted(name, id));
            refuse("AMH0004E: " + name + " is " + (up ? "up" : "down"));
            compare(id.equals("AMH0005I"), "an ID such as AMH0006 is mentioned");
          }
        }
        """;
    Path java = Files.writeString(folder.resolve("Sample.java"), source);
    Path script = Files.writeString(folder.resolve("start"), "echo \"AMH0007W: Port $2 is taken\"");

    assertThat(MessageScan.of(List.of(java, script)))
        .hasToString(
            "{AMH0001I=[Link …[ again]], AMH0002I=[begun], AMH0003I=[joined], "
                + "AMH0004E=[… has …, … is {up|down}], AMH0007W=[Port … is taken]}");
  }
}
