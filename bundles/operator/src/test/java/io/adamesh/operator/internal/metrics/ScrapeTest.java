package io.adamesh.operator.internal.metrics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.Health;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CallTimes;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.ManagedObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** What a scrape makes of the objects that bundles declare. */
class ScrapeTest {
  private static final Health DRAINING =
      new Health() {
        @Override
        public List<String> problems() {
          return List.of("DRAIN: it is draining");
        }

        @Override
        public void up(String part) {}

        @Override
        public void down(String part, String cause) {}
      };

  private final List<ManagedObject> objects = new ArrayList<>();
  private CallTimes times = List::of;

  @Test
  void shouldNameMetricsAfterTheirObjectsAndEscapeLabels() throws IOException {
    add(
        "Node",
        null,
        Attribute.counter("CallsFailed", "Failed", () -> 3),
        Attribute.state("Name", "Its name", () -> "X"));
    add("Ues", "a\"b\\c\nd", Attribute.counter("Converted", "Converted", () -> 4));
    add("Cas", null, Attribute.gauge("MemberCount", "Members", () -> 2));
    add("Driver", "SSL", Attribute.gauge("CertificateDaysLeft", "Days left", () -> -1));

    assertThat(lines())
        .contains(
            "adamesh_node_calls_failed_total 3.0",
            "adamesh_ues_converted_by_name_total{name=\"a\\\"b\\\\c\\nd\"} 4.0",
            "adamesh_cas_members 2.0",
            "adamesh_driver_certificate_seconds_left{driver=\"SSL\"} -86400.0",
            "adamesh_healthy 0.0",
            "adamesh_readings_left_out 0.0")
        .noneMatch(line -> line.contains("node_name"));
  }

  @Test
  void shouldGiveNoSeriesToModelsAndToTheLinksOfClientsHosts() throws IOException {
    addLink("EDGE.2", "ACTIVE");
    addLink("MODEL", "MODEL");
    addLink("TCPX.7F000001", "ACTIVE");
    addLink("TCPX." + "0".repeat(31) + "1", "ACTIVE");

    assertThat(lines())
        .filteredOn(line -> line.startsWith("adamesh_link_"))
        .allMatch(line -> line.contains("link=\"EDGE.2\""))
        .filteredOn(line -> line.endsWith(" 1.0"))
        .containsExactly("adamesh_link_state{driver=\"D\",link=\"EDGE.2\",state=\"ACTIVE\"} 1.0");
  }

  @Test
  void shouldBoundTheObjectsOfAType() throws IOException {
    for (int id = 0; id < Scrape.MOST_OF_A_TYPE + 5; id++) {
      add("Target", "" + id, Attribute.counter("Calls", "Calls", () -> 1));
    }

    assertThat(lines())
        .contains("adamesh_readings_left_out 5.0")
        .filteredOn(line -> line.startsWith("adamesh_target_calls_total"))
        .hasSize(Scrape.MOST_OF_A_TYPE);
  }

  @Test
  void shouldLeaveOutOnlyWhatCannotBeRead() throws IOException {
    add(
        "Own",
        null,
        Attribute.gauge(
            "Broken",
            "Throws",
            () -> {
              throw new IllegalStateException("closed");
            }),
        Attribute.counter("Negative", "Below zero", () -> -1),
        Attribute.gauge("Sound", "Works", () -> 7),
        Attribute.counter("SOUND", "Has the same name", () -> 8),
        Attribute.counter("Done", "Counts", () -> 9),
        Attribute.gauge("DoneTotal", "Has the counter's full name", () -> 10));
    add("Client", null, Attribute.gauge("CallSeconds", "Has the histogram's name", () -> 11));
    times =
        () -> {
          throw new CommandException("no answer");
        };

    assertThat(lines())
        .contains("adamesh_own_sound 7.0")
        .containsOnlyOnce("adamesh_own_done_total 9.0")
        .doesNotContain("adamesh_own_done_total 10.0");
    assertThat(new Scrape(objects, times, DRAINING).leftOut())
        .hasSize(6)
        .contains("Broken of Own: closed", "the times of calls: no answer");
  }

  @Test
  void shouldKeepTheCallsOfOtherNodesClientsApart() throws IOException {
    List<Long> twoInEach = Collections.nCopies(CallTimes.BOUNDS_MICROS.size() + 1, 2L);
    times =
        () ->
            List.of(
                new CallTimes.Series("12", /* ownClients= */ false, 5, 1_500_000_000, twoInEach));

    assertThat(lines())
        .contains(
            "adamesh_served_call_seconds_bucket{target=\"12\",le=\"0.001\"} 10",
            "adamesh_served_call_seconds_count{target=\"12\"} 34",
            "adamesh_served_call_seconds_sum{target=\"12\"} 1.5",
            "adamesh_served_call_errors_total{target=\"12\"} 5.0")
        .noneMatch(line -> line.startsWith("adamesh_client_"));
  }

  private void addLink(String name, String state) {
    add(
        "Link",
        name,
        Attribute.counter("Calls", "Calls", () -> 5),
        Attribute.state("Driver", "Its driver", () -> "D"),
        Attribute.state("State", "Its state", () -> state));
  }

  private void add(String type, @Nullable String name, Attribute... attributes) {
    objects.add(new ManagedObject(type, name, List.of(attributes), List.of()));
  }

  private List<String> lines() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new Scrape(objects, times, DRAINING).writeTo(out);
    return out.toString(UTF_8).lines().toList();
  }
}
