package io.adamesh.cli.internal;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.Text;
import io.adamesh.fields.FieldsException;
import java.io.IOException;
import java.io.PrintStream;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code adamesh read}: prints the records of a file in their stored order. */
record ReadCommand(String host, int port, int dbid, int file, long limit, boolean json) {
  private static final int MAX_ID = 65535;
  private static final Pattern URL =
      Pattern.compile("(?i)adatcp://(?:\\[([^\\]]+)]|([^:/\\s]+)):(\\d+)/?");
  private static final Pattern FILE = Pattern.compile("(\\d+)\\.(\\d+)");

  /** Longer than a node's default REPLYTIM, so that its response 224 arrives first. */
  private static final Duration TIMEOUT = Duration.ofSeconds(70);

  static ReadCommand parse(List<String> arguments) {
    List<String> positional = new ArrayList<>();
    long limit = Long.MAX_VALUE;
    boolean json = false;
    for (Iterator<String> words = arguments.iterator(); words.hasNext(); ) {
      String word = words.next();
      if (word.equals("--json")) {
        json = true;
      } else if (word.equals("--limit")) {
        limit = number("--limit", words.hasNext() ? words.next() : "", 0, Integer.MAX_VALUE);
      } else if (word.startsWith("--limit=")) {
        limit = number("--limit", word.substring(word.indexOf('=') + 1), 0, Integer.MAX_VALUE);
      } else if (word.startsWith("-")) {
        throw Refusal.usage(word + " is not an option of read");
      } else {
        positional.add(word);
      }
    }
    if (positional.size() != 2) {
      throw Refusal.usage("read takes a URL and a file");
    }
    Matcher url = match(URL, positional.get(0), "adatcp://HOST:PORT");
    Matcher name = match(FILE, positional.get(1), "DBID.FILE");
    return new ReadCommand(
        url.group(1) != null ? url.group(1) : url.group(2),
        number("the port", url.group(3), 1, MAX_ID),
        number("the DBID", name.group(1), 0, MAX_ID),
        number("the file number", name.group(2), 1, MAX_ID),
        limit,
        json);
  }

  int run(PrintStream out) {
    try (AdatcpClient client = connect()) {
      FileCursor cursor = FileCursor.open(client, dbid, file);
      print(cursor, out);
      cursor.close();
      return 0;
    } catch (IOException e) {
      throw Refusal.failed("no reply from " + address() + ": " + Text.causeOf(e));
    } catch (FieldsException | IllegalArgumentException e) {
      throw Refusal.failed("the reply from " + address() + " cannot be read: " + Text.causeOf(e));
    }
  }

  private void print(FileCursor cursor, PrintStream out) throws IOException {
    Table table = new Table(cursor.columns(), out);
    try {
      for (long count = 0; count < limit && !out.checkError(); count++) {
        Optional<Map<String, @Nullable Object>> record = cursor.next();
        if (record.isEmpty()) {
          break;
        }
        if (json) {
          out.println(Json.of(record.get()));
        } else {
          table.add(record.get());
        }
      }
    } finally {
      if (!json) {
        table.flush();
      }
    }
    if (out.checkError()) {
      throw Refusal.failed("the output is closed or full, so not all records were written");
    }
  }

  private AdatcpClient connect() {
    try {
      return AdatcpClient.connect(host, port, TIMEOUT);
    } catch (UnknownHostException e) {
      throw Refusal.failed("cannot connect to " + address() + ": the host is unknown");
    } catch (IOException e) {
      throw Refusal.failed("cannot connect to " + address() + ": " + Text.causeOf(e));
    }
  }

  private String address() {
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
  }

  private static Matcher match(Pattern pattern, String word, String form) {
    Matcher matcher = pattern.matcher(word);
    if (!matcher.matches()) {
      throw Refusal.usage(word + " is not of the form " + form);
    }
    return matcher;
  }

  private static int number(String what, String digits, int least, int most) {
    long number = digits.matches("\\d{1,18}") ? Long.parseLong(digits) : -1;
    if (number < least || number > most) {
      throw Refusal.usage(what + " must be a number from " + least + " to " + most);
    }
    return (int) number;
  }
}
