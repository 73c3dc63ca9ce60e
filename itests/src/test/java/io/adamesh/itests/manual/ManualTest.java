package io.adamesh.itests.manual;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.adamesh.api.call.Problem;
import io.adamesh.fields.fdt.Fdt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be checked of the manual without a node. */
class ManualTest {
  @Test
  void shouldTryEachBlockOrSayWhyNot() throws IOException {
    assertThat(Page.allBlocks(Block.Trial.NONE))
        .as("blocks that no test tries; see docs/developing.md")
        .isEmpty();
  }

  @Test
  void shouldResolveEachLink() throws IOException {
    List<Page> pages = Page.all();
    Map<Path, Set<String>> anchors = pages.stream().collect(toMap(Page::file, Page::anchors));
    List<String> broken = new ArrayList<>();
    for (Page page : pages) {
      for (String link : page.links().filter(each -> !each.startsWith("https://")).toList()) {
        String[] parts = link.split("#", 2);
        Path file =
            parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]).normalize();
        if (!Files.exists(file)
            || (parts.length > 1 && !anchors.getOrDefault(file, Set.of()).contains(parts[1]))) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void shouldListEachPageInTheReadme() throws IOException {
    String readme = Files.readString(Project.ROOT.resolve("README.md"));
    assertThat(Project.files("glob:docs/*.md"))
        .filteredOn(file -> !readme.contains("(docs/" + file.getFileName() + ")"))
        .isEmpty();
  }

  @Test
  void shouldMentionOnlyMessagesThatExist() throws IOException {
    Set<String> known = Explanation.inBundles().stream().map(Explanation::id).collect(toSet());
    assertThat(
            Page.all().stream()
                .flatMap(page -> page.prose().stream())
                .flatMap(line -> MessageScan.ID.matcher(line).results())
                .map(MatchResult::group)
                .filter(
                    id ->
                        Stream.of("", "I", "W", "E").noneMatch(last -> known.contains(id + last))))
        .isEmpty();
  }

  @Test
  void shouldExplainEachResponseOfTheNetwork() throws IOException {
    Set<String> explained =
        Files.readAllLines(Project.ROOT.resolve("docs/responses.md")).stream()
            .filter(line -> line.startsWith("| "))
            .flatMap(row -> Stream.of(row.split(" ?\\| ", -1)[1].split(", ", -1)))
            .collect(toSet());
    assertThat(
            Stream.of(Problem.values())
                .map(problem -> problem.because("any cause"))
                .map(failure -> failure.response() + "/" + failure.subcode())
                .filter(code -> !explained.contains(code)))
        .isEmpty();
  }

  @Test
  void shouldCompileEachJavaBlock(@TempDir Path folder) throws IOException {
    assertThat(Snippets.faultsOf(Page.allBlocks(Block.Trial.COMPILED), folder)).isEmpty();
    assertThat(Snippets.faultsOf(List.of(new Block("bad", "java", "node.none();", "")), folder))
        .contains("none()");
  }

  @Test
  void shouldParseEachFdt() throws IOException {
    assertThat(Page.allBlocks(Block.Trial.PARSED_AS_FDT))
        .isNotEmpty()
        .allSatisfy(
            block ->
                assertThatCode(() -> Fdt.parse(block.place(), block.text()))
                    .doesNotThrowAnyException());
  }

  @Test
  void shouldNoticeABlockThatNothingTries() {
    String markdown =
        """
        <!-- not run: a reason -->
        ```sh
        ```
        ```sh
        ```

            indented

        First. Then add this to
        `etc/a.parms`:

        ```properties
        ```
        """;
    List<Block> blocks = Page.of(Path.of("page.md"), markdown.lines().toList()).blocks();
    assertThat(blocks)
        .extracting(Block::trial)
        .containsExactly(
            Block.Trial.EXCUSED, Block.Trial.NONE, Block.Trial.NONE, Block.Trial.WRITTEN);
    assertThat(blocks.get(3).isAddition()).isTrue();
  }

  @Test
  void shouldAcceptOnlyTheOutputThatIsShown() {
    List<Step> steps = Step.in("$ one\nA  ... C\n...\nZ\n> TWO\n");
    assertThat(steps.get(0).accepts(true, "A B C\nmore\nZ")).isTrue();
    assertThat(List.of("", "A B C", "A B D\nZ", "A B C\nZ\nmore"))
        .noneMatch(output -> steps.get(0).accepts(true, output));
    assertThat(steps.get(1).accepts(false, "")).isFalse();
  }
}
