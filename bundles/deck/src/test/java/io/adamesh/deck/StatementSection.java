package io.adamesh.deck;

import io.adamesh.deck.internal.Place;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What docs/statements.md says of a statement, beside its parameters.
 *
 * @param command changes its parameters in a running node; empty if only RELOAD does
 * @param samples a statement of each kind in which defaults or effects differ, by that kind
 */
record StatementSection(
    String title, String command, Map<String, Statement> samples, String introduction) {
  static final String SAMPLE_DBID = "54321";

  private static final Heads HEADS = new Heads(Path.of(""));

  ParameterTable table() {
    return samples.values().iterator().next().head().table();
  }

  /** In the order of the page. The folder has no files, so that all values are defaults. */
  static List<StatementSection> all(Path empty) {
    return List.of(
        plain(
            "ADARUN",
            "",
            AdarunParameters.TABLE,
            """
            `ADARUN parameters` gives the node its ID and its limits for calls. It is optional, and may be written several times.
            """),
        plain(
            "NODE",
            "SET",
            NodeParameters.TABLE,
            """
            `NODE name parameters` names the node. A deck has exactly one. Only a restart changes the name.
            """),
        new StatementSection(
            "DRIVER",
            "ALTER",
            drivers(),
            """
            `DRIVER kind parameters` opens a port: TCPX for [clients](network.md#clients), SSL for clients over [TLS](tls.md), TCPI for
            [other nodes](network.md#other-nodes), and SMH for [commands from scripts](remote-commands.md). A second driver of one kind
            needs its own DRVNAME and port.

            To ignore a request for protection would be unsafe, so these are faults: `TLS=Y` on TCPX or SMH, and asking for clients'
            certificates on any driver but SSL.
            """),
        new StatementSection(
            "LINK",
            "ALTER",
            links(),
            """
            `LINK name driver parameters` describes one partner of a driver: another node, or a host of clients or scripts. A link
            whose name begins with `MODEL` lends its values to partners that no LINK names. On a link of SMH, `TLS=Y` and any `SAF`
            but N are faults.
            """),
        new StatementSection(
            "DATABASE",
            "",
            databases(),
            """
            `DATABASE dbid parameters` gives the node a database: an [embedded one](database.md), or a real server behind the
            [gateway](network.md#real-servers). A `jdbc:` URL that is not PostgreSQL's is a fault. [Encodings](encodings.md) explains
            ENCODING, BYTEORDER, FLOAT, UES and SUBSTITUTE. An embedded database's ENCODING cannot change once it is stored.
            """),
        plain(
            "FILE",
            "",
            FileParameters.TABLE,
            """
            `FILE dbid.file parameters` defines a file of an [embedded database](database.md). Paths are relative to `etc/`. CIPHER and
            OWNERLEN cannot change once the file is stored.
            """),
        plain(
            "CONTROL",
            "MODIFY CONTROL",
            ControlParameters.TABLE,
            """
            `CONTROL type.job parameters` is a [runtime control](coordinator.md#runtime-controls): what the clients of a job get. Each
            row ends with the product that the parameter belongs to, where COR is the coordinator itself.
            """),
        plain(
            "GROUP",
            "",
            GroupParameters.TABLE,
            """
            `GROUP name parameters` makes the node a member of a [daemon group](groups.md). A deck has at most one, and its name has up
            to 8 characters. After a change, the node leaves the group and joins again.
            """),
        plain(
            "FASTPATH",
            "",
            FastpathParameters.TABLE,
            """
            `FASTPATH dbid.file parameters` has [Fastpath](fastpath.md) optimise a file. `dbid.*` stands for every file of a database.
            """),
        plain(
            "FASTPATH BUFFER",
            "",
            FastpathBuffer.TABLE,
            """
            `FASTPATH BUFFER parameters` sets Fastpath's limits for the whole node.
            """),
        plain(
            "TRANSLATE",
            "",
            TranslateParameters.TABLE,
            """
            `TRANSLATE dbid.file parameters` has [Vista](vista.md) send a file's calls elsewhere. `dbid.*` stands for every file of a
            database. A file has at most one rule on each page.
            """),
        plain(
            "PARTITION",
            "",
            PartitionParameters.TABLE,
            """
            `PARTITION dbid.file parameters` defines one partition of a [partitioned file](partitions.md).
            """),
        new StatementSection(
            "sysco.parms",
            "",
            Map.of("", SyscoParameters.read(empty).parameters()),
            """
            `etc/sysco.parms` has `KEYWORD=value` lines for the [coordinator](coordinator.md). Those that begin with TM are for the
            [Transaction Manager](transactions.md) (ATM).
            """),
        plain(
            "saf.parms",
            "",
            SafParameters.TABLE,
            """
            `etc/saf.parms` has one or more `KEYWORD=value` on each line, for the [security checks](security.md). `GROUP=Y` and
            `FILETAB` are refused, since they would change the names that are checked.
            """));
  }

  private static StatementSection plain(
      String title, String command, ParameterTable table, String introduction) {
    var head =
        new Statement.Head(table, HEADS.directory(), Place.DEFAULT, "", 0, null, null, Map.of());
    return new StatementSection(title, command, Map.of("", bare(head)), introduction);
  }

  private static Map<String, Statement> drivers() {
    Map<String, Statement> byKind = new LinkedHashMap<>();
    for (DriverKind kind : DriverKind.values()) {
      byKind.put(kind.name(), bare(HEADS.driver(Place.DEFAULT, kind.name(), kind)));
    }
    return byKind;
  }

  private static Map<String, Statement> links() {
    Map<String, Statement> byKind = drivers();
    byKind.replaceAll((kind, driver) -> bare(HEADS.link(Place.DEFAULT, "PARTNER", driver)));
    return byKind;
  }

  private static Map<String, Statement> databases() {
    Statement embedded = bare(HEADS.database(Place.DEFAULT, Integer.parseInt(SAMPLE_DBID)));
    Statement server = embedded.altered("URL=adatcp://127.0.0.1:60001", /* closed= */ true);
    Map<String, Statement> byKind = new LinkedHashMap<>();
    byKind.put("an embedded database", embedded);
    byKind.put("a real server", server);
    byKind.put("a real server with UES=N", server.altered("UES=N", /* closed= */ true));
    return byKind;
  }

  private static Statement bare(Statement.Head head) {
    return new Statement(head, Map.of());
  }
}
