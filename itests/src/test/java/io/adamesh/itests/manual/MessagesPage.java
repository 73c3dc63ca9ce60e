package io.adamesh.itests.manual;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;

/** Writes docs/messages.md from the texts in the source and their explanations. */
final class MessagesPage {
  private static final String HEAD =
      """
      # Messages

      This page lists every message by its ID. It is [generated](developing.md#generated-pages) from the source.
      [Responses](responses.md) explains the codes that clients get, and [Logs, traces and snaps](diagnosis.md) where messages go.

      The last letter of an ID is its severity: I for information, W for a warning, E for an error and S for a severe one. IDs that
      begin with AMH are Adamesh's own. The others are those that the vendor's products use for the same event.

      In a text, `…` stands for what varies, `[ ]` for a part that may be missing, and `{ | }` for a choice. The messages of a
      database, a session or a node may have its name in front.
      """;

  private MessagesPage() {}

  static String of(Map<String, SortedSet<String>> textsById, List<Explanation> explanations) {
    var page = new StringBuilder(HEAD);
    String family = "";
    for (Explanation each :
        explanations.stream().sorted(Comparator.comparing(Explanation::id)).toList()) {
      if (!family.equals(familyOf(each.id()))) {
        family = familyOf(each.id());
        page.append("\n## ").append(family).append("\n\n");
        page.append("| ID | Text | Meaning | What to do |\n| --- | --- | --- | --- |\n");
      }
      SortedSet<String> texts = textsById.get(each.id());
      String shown =
          texts.stream()
              .filter(text -> texts.size() == 1 || !text.equals("…"))
              .map(text -> "`" + text.replace("|", "\\|") + "`")
              .collect(joining("<br>"));
      page.append(
          "| %s | %s | %s | %s |\n".formatted(each.id(), shown, each.meaning(), each.remedy()));
    }
    return page.toString();
  }

  /** Adamesh's own IDs go by their hundreds, and the others by their letters. */
  private static String familyOf(String id) {
    return id.startsWith("AMH") ? id.substring(0, 5) + "xx" : id.replaceFirst("\\d.*", "");
  }
}
