package io.adamesh.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Text;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;

/** Picks the subcommand, and turns its outcome into an exit status. */
public final class Main {
  private static final String USAGE =
      """
      Usage: adamesh check [DIR]
             adamesh certs [DIR] [--server NAME] [--nodes NAME,...] [--clients NAME,...]
                           [--hosts HOST,...] [--days N]
             adamesh read adatcp://HOST:PORT DBID.FILE [--isn N,... | --by DESCRIPTOR [--desc]]
             adamesh find adatcp://HOST:PORT DBID.FILE CONDITION [--sort DESCRIPTOR,... [--desc]]

        check   Checks the configuration in DIR (default: etc) without a node.
        certs   Makes a test CA and certificates in DIR (default: etc/ssl). It overwrites nothing.
        read    Prints the records of a file, as a table or as JSON Lines.
        find    Prints those that meet a condition: "AE=MILLER and (AG<30 or AG=50..59)".
      Options of read and find: --fields NAME,...  --limit N  --json
      With adatcps://, --ssl DIR (default: etc/ssl) has NETCAF, and any NETPC and NETPK to show.

      Exit status: 0 done, 1 faults or an error response, 2 bad usage.
      """;

  private Main() {}

  /** Output is UTF-8 whatever the locale, so that no letter of a record becomes a question mark. */
  public static void main(String[] arguments) {
    PrintStream out =
        new PrintStream(new FileOutputStream(FileDescriptor.out), /* autoFlush= */ true, UTF_8);
    System.exit(run(List.of(arguments), out, System.err));
  }

  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    if (arguments.contains("--help")
        || arguments.contains("-h")
        || arguments.equals(List.of("help"))) {
      out.print(USAGE);
      return 0;
    }
    try {
      if (arguments.isEmpty()) {
        throw Refusal.usage("a command is missing");
      }
      List<String> rest = arguments.subList(1, arguments.size());
      return switch (arguments.get(0)) {
        case "check" -> CheckCommand.run(rest, out, err);
        case "certs" -> CertsCommand.run(rest, out);
        case "read" -> ReadCommand.run(rest, out);
        case "find" -> FindCommand.run(rest, out);
        default -> throw Refusal.usage(arguments.get(0) + " is not a command");
      };
    } catch (Refusal refusal) {
      err.println("adamesh: " + Text.printable(Text.causeOf(refusal)));
      if (refusal.status() == Refusal.USAGE) {
        err.print(USAGE);
      }
      return refusal.status();
    }
  }
}
