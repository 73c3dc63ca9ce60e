package io.adamesh.cli.internal;

import io.adamesh.adatcp.client.AdatcpClient;
import io.adamesh.api.Text;
import io.adamesh.fields.FieldsException;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Prints the records of a pass, as {@code --fields}, {@code --limit} and {@code --json} say. */
record Listing(FileAddress address, List<String> fields, long limit, boolean json) {
  static final String FIELDS = "--fields";
  static final String LIMIT = "--limit";
  static final String SSL = "--ssl";
  static final String JSON = "--json";

  /** Takes arguments that start with a URL and a file. */
  static Listing of(Arguments arguments) {
    return new Listing(
        FileAddress.parse(
            arguments.positional().get(0), arguments.positional().get(1), arguments.text(SSL)),
        arguments.list(FIELDS),
        arguments.has(LIMIT)
            ? Arguments.number(LIMIT, arguments.text(LIMIT), 0, Integer.MAX_VALUE)
            : Long.MAX_VALUE,
        arguments.has(JSON));
  }

  int print(Function<RemoteFile, Pass> passOf, PrintStream out) {
    try (AdatcpClient client = address.connect()) {
      RemoteFile file = new RemoteFile(client, address, fields);
      print(passOf.apply(file), new Table(file.columns(), out), out);
      file.close();
      return 0;
    } catch (IOException e) {
      throw Refusal.failed("no reply from " + address.server() + ": " + Text.causeOf(e));
    } catch (FieldsException | IllegalArgumentException e) {
      throw Refusal.failed(
          "the reply from " + address.server() + " cannot be read: " + Text.causeOf(e));
    }
  }

  private void print(Pass pass, Table table, PrintStream out) throws IOException {
    long count = 0;
    try {
      for (; count < limit && !out.checkError(); count++) {
        Optional<Map<String, @Nullable Object>> record = pass.next();
        if (record.isEmpty()) {
          break;
        }
        if (json) {
          out.println(Json.of(record.get()));
        } else {
          table.add(record.get());
        }
      }
    } catch (IOException | RuntimeException e) {
      if (!json && count > 0) {
        table.flush();
      }
      throw e;
    }
    if (!json) {
      table.flush();
    }
    if (out.checkError()) {
      throw Refusal.failed("the output is closed or full, so not all records were written");
    }
  }
}
