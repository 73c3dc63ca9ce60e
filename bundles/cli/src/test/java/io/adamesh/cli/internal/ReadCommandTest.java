package io.adamesh.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadCommandTest {
  private static final String FDT = "1,AA,0,A,LA\n1,AB,4,P\n1,AC,3,A,MU\n1,PG,PE\n2,PA,2,U\n";
  private static final List<Map<String, Object>> RECORDS =
      List.of(
          Map.of(
              "AA",
              "Jörg",
              "AB",
              -5,
              "AC",
              List.of("GER", "ENG"),
              "PG",
              List.of(Map.of("PA", 1), Map.of("PA", 2))),
          Map.of("AA", "a\"\n", "AB", 1200));

  @Test
  void shouldPrintATable() throws IOException {
    try (FakeServer server = new FakeServer(FDT, RECORDS)) {
      assertThat(Run.of("read", server.url(), "12.11"))
          .isEqualTo(
              new Run(
                  0,
                  """
                  ISN  AA      AB    AC        PG
                  ---  ------  ----  --------  --------
                  1    Jörg    -5    GER, ENG  (1), (2)
                  2    a"\\x0a  1200
                  """,
                  ""));
    }
  }

  @Test
  void shouldPrintJsonUpToTheLimit() throws IOException {
    try (FakeServer server = new FakeServer(FDT, RECORDS)) {
      assertThat(Run.of("read", "--json", server.url(), "12.11", "--limit", "1").out())
          .isEqualTo(
              """
              {"ISN":1,"AA":"Jörg","AB":-5,"AC":["GER","ENG"],"PG":[{"PA":1},{"PA":2}]}
              """);
    }
  }

  @Test
  void shouldPrintOnlyTheNamedFieldsInTheirOrder() throws IOException {
    try (FakeServer server = new FakeServer(FDT, RECORDS)) {
      assertThat(
              Run.of("read", server.url(), "12.11", "--fields=PA,ab", "--json", "--limit=1").out())
          .isEqualTo("{\"ISN\":1,\"PG\":[{\"PA\":1},{\"PA\":2}],\"AB\":-5}\n");
    }
  }

  @Test
  void shouldSkipNoRecordThatOutgrowsTheBuffer() throws IOException {
    List<String> texts = List.of("a", "b".repeat(10_000), "c");
    try (FakeServer server =
        new FakeServer(
            "1,AA,0,A,LA\n",
            texts.stream().map(text -> Map.<String, Object>of("AA", text)).toList())) {
      assertThat(Run.of("read", server.url(), "12.11", "--json").out().lines())
          .containsExactlyElementsOf(
              IntStream.range(0, 3)
                  .mapToObj(i -> "{\"ISN\":" + (i + 1) + ",\"AA\":\"" + texts.get(i) + "\"}")
                  .toList());
    }
  }

  @Test
  void shouldNameAnErrorResponse() throws IOException {
    try (FakeServer server = new FakeServer(FDT, RECORDS)) {
      Run run = Run.of("read", server.url(), "99.11");

      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("99.11", "response 148", "cannot be reached");
    }
  }

  @Test
  void shouldNameAnAddressWhereNothingListens() throws IOException {
    try (Socket bound = new Socket()) {
      bound.bind(new InetSocketAddress("127.0.0.1", 0));
      String address = "127.0.0.1:" + bound.getLocalPort();

      Run run = Run.of("read", "adatcp://" + address, "12.11");

      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).startsWith("adamesh: cannot connect to " + address);
    }
  }
}
