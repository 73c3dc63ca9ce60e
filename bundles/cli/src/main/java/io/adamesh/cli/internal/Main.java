package io.adamesh.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.adamesh.api.Text;
import io.adamesh.fields.text.Spelling;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;

/** Picks the subcommand, and turns its outcome into an exit status. */
public final class Main {
  private static final String USAGE =
      """
      Usage: adamesh check [DIR]
             adamesh certs [DIR] [--server NAME] [--nodes NAME,...] [--clients NAME,...]
                           [--hosts HOST,...] [--days N]
             adamesh read adatcp://HOST:PORT DBID.FILE [--isn N,... | --by DESCRIPTOR [--desc]]
             adamesh find adatcp://HOST:PORT DBID.FILE CONDITION [--sort DESCRIPTOR,... [--desc]]
             adamesh cmd [--url http://HOST:PORT] [--node NAME|ID] [--user NAME] [--json] [--timeout SECONDS]
                         [--node-password-file FILE] {COMMAND | --console [--from LINE]}
             adamesh ping DBID[.FILE] [--url adatcp://HOST:PORT] [--http http://HOST:PORT] [--user NAME] [--ssl DIR]

        check   Checks the configuration in DIR (default: etc) without a node.
        certs   Makes a test CA and certificates in DIR (default: etc/ssl). It overwrites nothing.
        read    Prints the records of a file, as a table or as JSON Lines.
        find    Prints those that meet a condition: "AE=MILLER and (AG<30 or AG=50..59)".
        cmd     Gives an operator command to any node, through DRIVER SMH; or reads its console.
        ping    Tests the way to a database, and tells where it fails.
      Options of read and find: --fields NAME,...  --limit N  --json
      With adatcps://, --ssl DIR (default: etc/ssl) has NETCAF, and any NETPC and NETPK to show.

      Options of cmd and ping: --etc DIR (default: etc) has the node's deck. --password-file FILE or ADAMESH_PASSWORD
      has the user's password, unless it is admin's own. ADAMESH_NODE_PASSWORD may have the node's PASSWORD.

      Exit status: 0 done, 1 faults, refused or an error response, 2 bad usage. Of cmd and ping also: 3 not allowed,
      4 unreachable, 5 unknown outcome. Of ping: 6 no route, 7 a node refuses, 8 the gateway's server fails.
      """;

  private Main() {}

  /** Output is UTF-8 whatever the locale, so that no letter of a record becomes a question mark. */
  public static void main(String[] arguments) {
    PrintStream out =
        new PrintStream(new FileOutputStream(FileDescriptor.out), /* autoFlush= */ true, UTF_8);
    System.exit(run(List.of(arguments), System.getenv(), out, System.err));
  }

  static int run(
      List<String> arguments, Map<String, String> environment, PrintStream out, PrintStream err) {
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
        case "cmd" -> CmdCommand.run(rest, environment, out, err);
        case "ping" -> PingCommand.run(rest, environment, out);
        default ->
            throw Refusal.usage(
                arguments.get(0)
                    + " is not a command"
                    + Spelling.hint(
                        arguments.get(0),
                        List.of("check", "certs", "read", "find", "cmd", "ping")));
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
