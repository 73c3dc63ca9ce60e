package io.adamesh.itests.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.afp.internal.Fastpath;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.RequestBuilder;
import io.adamesh.api.operator.ManagedObject;
import io.adamesh.avi.internal.Vista;
import io.adamesh.node.internal.NodeRuntime;
import io.adamesh.ues.internal.UesComponent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import javax.management.JMException;

/** A node with the coordinator, Fastpath and any embedded databases that its deck has. */
final class FastpathNode implements AutoCloseable {
  static final String FDT =
      """
      1,ID,4,U,DE
      1,NA,6,A,DE
      1,CT,2,A,DE,NU
      1,PK,3,P,DE
      1,TX,0,A,NU
      1,LG,2,A,DE,MU,NU
      SP=CT(1,2),ID(1,2)
      """;

  final TestNode node;

  private final CoordinatedNode coordinated;
  private final Bench bench;
  private Fastpath fastpath;

  FastpathNode(Bench bench, Path folder, String... deck) throws Exception {
    this.bench = bench;
    coordinated =
        new CoordinatedNode(
            bench, "PRODUCT=AFP", "ADARUN TARGETID=101", "NODE EDGE", TestNode.TCPX, TestNode.TCPI);
    node = coordinated.node;
    EmbeddedDatabases.start(bench, node, folder.resolve("edge"));
    startBundle();
    bench.keep(this);
    reload(deck);
  }

  /** The statements of database 12, with files 11 and 12. */
  static String database(Path folder, String settings) throws IOException {
    Path fdt = Files.writeString(folder.resolve("people.fdt"), FDT);
    return "DATABASE 12 "
        + settings
        + "\nFILE 12.11 FDT='"
        + fdt
        + "',REUSE=Y\nFILE 12.12 FDT='"
        + fdt
        + "'";
  }

  /** A node without Fastpath that has database 12, and its commands. */
  static TestNode dataNode(Bench bench, Path folder, String name, String settings)
      throws Exception {
    TestNode data =
        bench.node(
            "ADARUN TARGETID=102", "NODE " + name, TestNode.TCPX, TestNode.TCPI + ",ACCEPTUI=Y");
    data.publish(
        new ManagedObject(
            "Databases",
            null,
            List.of(),
            EmbeddedDatabases.start(bench, data, folder.resolve(name))));
    data.edit(
        "ADARUN TARGETID=102",
        "NODE " + name,
        TestNode.TCPX,
        TestNode.TCPI + ",ACCEPTUI=Y",
        database(folder, settings));
    data.command("RELOAD");
    data.awaitTarget(12);
    return data;
  }

  /** Lets a node's databases serve clients of any architecture. */
  static TestNode converting(Bench bench, TestNode node) {
    NodeRuntime runtime = node.runtime;
    UesComponent ues =
        new UesComponent(
            runtime.configuration(),
            runtime.core(),
            node::publish,
            runtime.health(),
            node.messages);
    bench.<AutoCloseable>keep(ues::deactivate);
    return node;
  }

  /** Gives the node these statements besides its drivers, and waits for database 12. */
  void reload(String... deck) throws IOException {
    node.edit(
        "ADARUN TARGETID=101", "NODE EDGE", TestNode.TCPX, TestNode.TCPI, String.join("\n", deck));
    node.command("RELOAD");
    node.awaitTarget(12);
  }

  void startBundle() {
    fastpath =
        new Fastpath(
            node.runtime.configuration(),
            node.runtime.core(),
            node::publish,
            node.messages,
            () -> coordinated.sysco.add(() -> "AFP"));
    fastpath.serveUnder(coordinated.sysco.service());
  }

  /** Hosts Vista too, from the next RELOAD. */
  void addVista() throws IOException {
    Vista vista =
        new Vista(
            node.runtime.core(),
            node.runtime.configuration(),
            node.runtime.network(),
            node.messages);
    bench.<AutoCloseable>keep(vista::close);
    bench.keep(vista.serve(coordinated.sysco.service()));
    bench.keep(coordinated.sysco.add(() -> "AVI"));
    coordinated.writeParameters("PRODUCT=AFP PRODUCT=AVI");
  }

  /** Stops the bundle. */
  @Override
  public void close() {
    fastpath.close();
  }

  People client() throws IOException {
    return new People(bench.client(node));
  }

  People job(String name, String login) throws IOException {
    return new People(coordinated.job(name, login));
  }

  long count(String attribute) throws JMException {
    return (Long) node.attribute("Fastpath", attribute);
  }

  /** Makes a read until Fastpath answers it, and returns that reply. */
  Message hit(People client, RequestBuilder read) {
    AtomicReference<Message> reply = new AtomicReference<>();
    Bench.eventually(
        () -> {
          long before = count("DirectHits");
          reply.set(client.call(read));
          assertThat(count("DirectHits")).isEqualTo(before + 1);
        });
    return reply.get();
  }
}
