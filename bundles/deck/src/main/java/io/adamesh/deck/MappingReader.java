package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Place;
import io.adamesh.deck.internal.Values;
import io.adamesh.fields.text.CardImages;
import io.adamesh.fields.text.JclFrame;
import io.adamesh.fields.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the lists of servers that Adabas clients keep, as DATABASE statements. */
final class MappingReader {
  static final List<String> FILE_NAMES = List.of("dbmapping.txt", "xts.config");

  private static final Pattern ENTRY =
      Pattern.compile(
          "(?:XTS(?<use>[a-z]+)\\.)?(?<target>[^\\s=\\[]+)\\s*(?:\\[(?<index>\\d{1,9})])?\\s*=\\s*(?<url>.*)",
          Pattern.CASE_INSENSITIVE);
  private static final Pattern COMMENT = Pattern.compile("^(?:[*;!]|/[/*]).*|#.*|(?<![,;])[,;]++$");
  private static final Pattern OPTIONS = Pattern.compile("\\?[^,;\\s]*");
  private static final Pattern FOREIGN = Pattern.compile("(tcpip|ssl|mhdr|rda)://.*");
  private static final List<String> ACCESS = List.of("XTSaccess");
  private static final int MAX_LINE_LENGTH = 4000;

  private record Entry(Place place, DatabaseUrl url) {}

  private final Heads heads;
  private final Findings findings;
  private final Map<Integer, TreeMap<Integer, Entry>> entriesByDbid = new LinkedHashMap<>();

  MappingReader(Heads heads, Findings findings) {
    this.heads = heads;
    this.findings = findings;
  }

  void read(String file, String text) {
    List<String> lines = JclFrame.strip(CardImages.of(text));
    for (int at = 0; at < lines.size(); at++) {
      readLine(new Place(file, at + 1), lines.get(at));
    }
  }

  /** One statement for each DBID, with its addresses in the order of their indexes. */
  List<Statement> databases() {
    List<Statement> databases = new ArrayList<>();
    entriesByDbid.forEach(
        (dbid, entries) -> {
          Place place = entries.firstEntry().getValue().place();
          DatabaseUrl url =
              new DatabaseUrl.Adatcp(
                  entries.values().stream()
                      .flatMap(entry -> entry.url().addresses().stream())
                      .toList(),
                  entries.firstEntry().getValue().url().tls());
          databases.add(
              new Statement(
                  heads.database(place, dbid),
                  Map.of(DatabaseParameters.URL, new Statement.Given(url, url.toString(), place))));
        });
    return databases;
  }

  private void readLine(Place place, String written) {
    String line = COMMENT.matcher(written.strip()).replaceFirst("").strip();
    if (line.isEmpty()) {
      return;
    }
    Matcher entry = ENTRY.matcher(line);
    if (line.length() > MAX_LINE_LENGTH) {
      findings.fault(place, "the line is longer than " + MAX_LINE_LENGTH + " characters");
    } else if (!entry.matches()) {
      findings.fault(
          place, "expected dbid = adatcp://host:port, or XTSaccess.dbid[0]=adatcp://host:port");
    } else {
      String url = Values.unquoted(entry.group("url")).toLowerCase(Locale.ROOT);
      reasonToSkip(entry.group("use"), url)
          .ifPresentOrElse(
              reason -> findings.warn(place, "skipped: " + reason),
              () -> readEntry(place, entry, url));
    }
  }

  private static Optional<String> reasonToSkip(@Nullable String use, String url) {
    Matcher foreign = FOREIGN.matcher(url);
    if (foreign.matches()) {
      return Optional.of(
          foreign.group(1).toUpperCase(Locale.ROOT)
              + ":// is the vendor's unpublished protocol, which Adamesh does not speak");
    }
    if (use != null && !use.equalsIgnoreCase("access")) {
      return Optional.of(
          "only XTSaccess entries name a database" + Spelling.hint("XTS" + use, ACCESS));
    }
    return Optional.empty();
  }

  private void readEntry(Place place, Matcher line, String url) {
    String target = line.group("target");
    int dbid;
    try {
      dbid = Numbers.parseId(target);
    } catch (BadValue e) {
      findings.fault(
          place,
          "the DBID "
              + Findings.excerpt(target)
              + " "
              + e.getMessage()
              + Spelling.hint(target.replaceFirst("\\..*", ""), ACCESS));
      return;
    }
    Entry entry;
    try {
      entry = new Entry(place, Addresses.parseUrl(OPTIONS.matcher(url).replaceAll("")));
    } catch (BadValue e) {
      findings.fault(place, DatabaseParameters.URL.complaint(url, e));
      return;
    }
    if (url.contains("?")) {
      findings.warn(place, "the options after ? have no effect");
    }
    int index = line.group("index") == null ? 0 : Integer.parseInt(line.group("index"));
    TreeMap<Integer, Entry> entries = entriesByDbid.computeIfAbsent(dbid, id -> new TreeMap<>());
    if (!entries.isEmpty() && entries.firstEntry().getValue().url().tls() != entry.url().tls()) {
      findings.fault(place, "DATABASE " + dbid + " " + Addresses.MIXED);
      return;
    }
    Entry first = entries.putIfAbsent(index, entry);
    if (first != null && !first.url().equals(entry.url())) {
      findings.fault(
          place,
          "DATABASE "
              + dbid
              + " has another address at "
              + first.place()
              + "; to try several in order, list them on one line");
    }
  }
}
