package io.adamesh.operator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.Role;
import java.util.List;
import java.util.stream.IntStream;
import javax.management.AttributeNotFoundException;
import javax.management.InvalidAttributeValueException;
import javax.management.MBeanOperationInfo;
import javax.management.ObjectName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FrontEndsTest {
  private static final String[] ONE_STRING = {String.class.getName()};

  private final Fixture node = new Fixture();
  private ObjectName nodeName;

  @BeforeEach
  void nameTheNode() throws Exception {
    nodeName = new ObjectName("adamesh:type=Node");
  }

  @Test
  void shouldOfferAnOperationAndAConsoleCommandForEachCommand() throws Exception {
    assertThat(node.server.getMBeanInfo(nodeName).getOperations())
        .extracting(MBeanOperationInfo::getName)
        .contains(
            "command", "displayLinks", "displayLinksFor", "disconnect", "netend", "set", "help")
        .doesNotHaveDuplicates();
    assertThat(node.console)
        .containsKeys("net:f", "net:display-links", "net:netend", "net:set", "net:help");
    assertThat(node.server.invoke(nodeName, "displayLinks", null, null)).isEqualTo("first\nsecond");
    assertThat(node.server.invoke(nodeName, "command", new Object[] {"D T 12"}, ONE_STRING))
        .isEqualTo("first\nsecond");
    assertThat(node.ran).containsExactly("Display Links|", "Display Targets|12");
  }

  @Test
  void shouldRefuseWithClassesOfTheJdkAlone() {
    assertThatThrownBy(
            () -> node.server.invoke(nodeName, "command", new Object[] {"FROB"}, ONE_STRING))
        .cause()
        .isExactlyInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("FROB is not a command")
        .hasNoCause();
  }

  @Test
  void shouldWriteOnlyWhatHasAWriterAndOnlyForOperators() throws Exception {
    set("operator", "REPLYTIM", 30);

    assertThatThrownBy(() -> set("viewer", "REPLYTIM", 5))
        .hasCauseInstanceOf(SecurityException.class);
    assertThatThrownBy(() -> set("admin", "REPLYTIM", -1))
        .isInstanceOf(InvalidAttributeValueException.class);
    assertThatThrownBy(() -> set("admin", "NC", 1)).isInstanceOf(AttributeNotFoundException.class);
    assertThat(node.server.getAttribute(nodeName, "REPLYTIM")).isEqualTo(30);
    assertThat(node.server.getAttribute(nodeName, "Calls")).isEqualTo(7L);
    assertThat(node.log).contains("AMH0901I User maria gave the command SET REPLYTIM=30");
  }

  @Test
  void shouldFollowHundredsOfObjectsAndLeaveNothingBehind() throws Exception {
    List<ManagedObject> links = IntStream.range(0, 500).mapToObj(n -> link("L" + n, "up")).toList();
    links.forEach(node.catalog::add);
    assertThat(node.server.queryNames(new ObjectName("adamesh:type=Link,*"), null)).hasSize(500);

    node.console.get("net:link-reset").execute(null, List.of("l7", "hard"));
    node.interpreter.run("link L8 res");
    assertThat(node.ran).containsExactly("RESet|hard", "RESet|");

    links.forEach(node.catalog::remove);
    assertThat(node.console).doesNotContainKey("net:link-reset");
    node.catalog.clear();
    assertThat(node.console).isEmpty();
    assertThat(node.server.queryNames(new ObjectName("adamesh:*"), null)).isEmpty();
  }

  @Test
  void shouldKeepTheNewObjectWhenTheOneItReplacesLeavesLate() throws Exception {
    ManagedObject old = link("[::1]:4,x=*", "old");
    node.catalog.add(old);
    node.catalog.add(link(old.name(), "new"));
    node.catalog.remove(old);

    ObjectName name = new ObjectName("adamesh:type=Link,name=" + ObjectName.quote(old.name()));
    assertThat(node.server.getAttribute(name, "State")).isEqualTo("new");
  }

  private ManagedObject link(String name, String state) {
    return new ManagedObject(
        "Link",
        name,
        List.of(Attribute.state("State", "Its state.", () -> state)),
        List.of(node.command("[how]", Role.OPERATOR, "RESet")));
  }

  private void set(String role, String name, Object value) throws Exception {
    Fixture.as(
        role,
        () -> {
          node.server.setAttribute(nodeName, new javax.management.Attribute(name, value));
          return null;
        });
  }
}
