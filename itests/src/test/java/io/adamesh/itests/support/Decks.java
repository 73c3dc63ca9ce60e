package io.adamesh.itests.support;

/** The decks that the tests run. Database 12 has the shipped sample data as file 11. */
public final class Decks {
  public static final String DATABASE =
      """
      DATABASE 12 NAME=DEMO
      FILE 12.11 FDT=demo/staff.fdt,LOAD=demo/staff.jsonl
      """;

  private Decks() {}

  /** A node for clients that has the database itself. */
  public static String single(int clientPort) {
    return """
        ADARUN PROG=NETWRK,TARGETID=101
        NODE SINGLE REPLYTIM=30
        DRIVER TCPX SERVERID=%d,DEFAULTDB=12
        """
            .formatted(clientPort)
        + DATABASE;
  }

  /** A node for clients that keeps a link to {@link #data}. */
  public static String edge(int clientPort, int linkPort, int dataPort) {
    return """
        ADARUN PROG=NETWRK,TARGETID=101
        NODE EDGE REPLYTIM=30,GRACE=1
        DRIVER TCPX SERVERID=%d
        DRIVER TCPI SERVERID=%d
        LINK TODATA TCPI INETADDR=(127.0.0.1),SERVERID=%d,ACQUIRE=Y,RESTART=(1,0)
        """
        .formatted(clientPort, linkPort, dataPort);
  }

  /** A node with the database, for other nodes. */
  public static String data(int linkPort) {
    return """
        ADARUN PROG=NETWRK,TARGETID=102
        NODE DATA REPLYTIM=30,GRACE=1
        DRIVER TCPI SERVERID=%d,ACCEPTUI=Y
        """
            .formatted(linkPort)
        + DATABASE;
  }
}
