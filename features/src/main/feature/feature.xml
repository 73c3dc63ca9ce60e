<?xml version="1.0" encoding="UTF-8"?>
<!--
  Bundles start by rising level and stop by falling level, so line drivers stop while the databases and the node
  can still back their sessions out.

    50 libraries    55 Hawtio    60 node    65 operator    67 and 68 security    70 targets
    75 drivers between nodes    80 drivers for clients, and all of deploy/
-->
<features xmlns="http://karaf.apache.org/xmlns/features/v1.6.0" name="adamesh-${project.version}">

  <feature name="adamesh" version="${project.version}" description="A node with every driver and product">
    <feature>adamesh-node</feature>
    <feature>adamesh-operator</feature>
    <feature>adamesh-hawtio</feature>
    <feature>adamesh-web</feature>
    <feature>adamesh-saf-kernel</feature>
    <feature>adamesh-netsaf</feature>
    <feature>adamesh-adasaf</feature>
    <feature>adamesh-coordinator</feature>
    <feature>adamesh-cas</feature>
    <feature>adamesh-avi</feature>
    <feature>adamesh-afp</feature>
    <feature>adamesh-atm</feature>
    <feature>adamesh-ues</feature>
    <feature>adamesh-gateway</feature>
    <feature>adamesh-database</feature>
    <feature>adamesh-driver-tcpx</feature>
    <feature>adamesh-driver-ssl</feature>
    <feature>adamesh-driver-tcpi</feature>
    <feature>adamesh-driver-smh</feature>
  </feature>

  <feature name="adamesh-node" version="${project.version}" description="Sessions, routing and the libraries">
    <feature>scr</feature>
    <bundle start-level="30">mvn:org.bouncycastle/bcprov-jdk18on/${bouncycastle.version}</bundle>
    <bundle start-level="30">mvn:org.bouncycastle/bcutil-jdk18on/${bouncycastle.version}</bundle>
    <bundle start-level="30">mvn:org.bouncycastle/bcpkix-jdk18on/${bouncycastle.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-common/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-buffer/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-resolver/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-transport/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-codec-base/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-handler/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-transport-native-unix-common/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-transport-classes-epoll/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-transport-native-epoll/${netty.version}/jar/linux-x86_64</bundle>
    <bundle start-level="50">mvn:io.netty/netty-transport-native-epoll/${netty.version}/jar/linux-aarch_64</bundle>
    <bundle start-level="50">mvn:io.adamesh/adamesh-api/${project.version}</bundle>
    <bundle start-level="50">mvn:io.adamesh/adamesh-fields/${project.version}</bundle>
    <bundle start-level="50">mvn:io.adamesh/adamesh-deck/${project.version}</bundle>
    <bundle start-level="50">mvn:io.adamesh/adamesh-adatcp/${project.version}</bundle>
    <bundle start-level="60">mvn:io.adamesh/adamesh-node/${project.version}</bundle>
  </feature>

  <feature name="adamesh-http" version="${project.version}" description="Karaf's web server, on loopback unless told otherwise">
    <!-- In a stock Karaf it would listen on every address. A key that is set already stays. Where there is no
         file, this takes the place of Pax Web's own, so it has the usual port too. Each key has an element of its
         own: if one key of an element is missing, Karaf writes all of them over the file's. -->
    <config name="org.ops4j.pax.web" append="true">
      org.ops4j.pax.web.listening.addresses = 127.0.0.1
    </config>
    <config name="org.ops4j.pax.web" append="true">
      org.osgi.service.http.port = 8181
    </config>
    <feature>http</feature>
  </feature>

  <feature name="adamesh-operator" version="${project.version}" description="Console commands, MBeans and /health">
    <feature>adamesh-node</feature>
    <feature>shell</feature>
    <feature>management</feature>
    <feature>adamesh-http</feature>
    <feature>pax-web-whiteboard</feature>
    <bundle start-level="65">mvn:io.adamesh/adamesh-operator/${project.version}</bundle>
  </feature>

  <feature name="adamesh-hawtio" version="${project.version}" description="The web console and Jolokia">
    <feature>management</feature>
    <feature>adamesh-http</feature>
    <feature>pax-web-war</feature>
    <bundle start-level="55">mvn:io.adamesh/adamesh-hawtio/${project.version}</bundle>
  </feature>

  <feature name="adamesh-web" version="${project.version}" description="The pages of Adamesh in Hawtio">
    <feature>adamesh-hawtio</feature>
    <feature>adamesh-operator</feature>
    <bundle start-level="65">mvn:io.adamesh/adamesh-web/${project.version}</bundle>
  </feature>

  <feature name="adamesh-saf-kernel" version="${project.version}" description="Security rules, decisions and their cache">
    <feature>adamesh-node</feature>
    <feature>jaas</feature>
    <bundle start-level="67">mvn:io.adamesh/adamesh-saf-kernel/${project.version}</bundle>
  </feature>

  <feature name="adamesh-netsaf" version="${project.version}" description="The security check on a link">
    <feature>adamesh-saf-kernel</feature>
    <bundle start-level="68">mvn:io.adamesh/adamesh-netsaf/${project.version}</bundle>
  </feature>

  <feature name="adamesh-adasaf" version="${project.version}" description="The security check at a database">
    <feature>adamesh-saf-kernel</feature>
    <bundle start-level="68">mvn:io.adamesh/adamesh-adasaf/${project.version}</bundle>
  </feature>

  <feature name="adamesh-coordinator" version="${project.version}" description="Runtime controls, activity and the products">
    <feature>adamesh-node</feature>
    <bundle start-level="69">mvn:io.adamesh/adamesh-coordinator/${project.version}</bundle>
  </feature>

  <feature name="adamesh-cas" version="${project.version}" description="Daemon groups, and sessions that move between their members">
    <feature>adamesh-node</feature>
    <bundle start-level="69">mvn:io.adamesh/adamesh-cas/${project.version}</bundle>
  </feature>

  <feature name="adamesh-avi" version="${project.version}" description="Translated and partitioned files">
    <feature>adamesh-node</feature>
    <bundle start-level="69">mvn:io.adamesh/adamesh-avi/${project.version}</bundle>
  </feature>

  <feature name="adamesh-afp" version="${project.version}" description="Reads answered at the client's node">
    <feature>adamesh-node</feature>
    <bundle start-level="50">mvn:com.github.ben-manes.caffeine/caffeine/${caffeine.version}</bundle>
    <bundle start-level="69">mvn:io.adamesh/adamesh-afp/${project.version}</bundle>
  </feature>

  <feature name="adamesh-atm" version="${project.version}" description="One ET that commits several databases, or none">
    <feature>adamesh-node</feature>
    <bundle start-level="50">mvn:org.xerial/sqlite-jdbc/${sqlite.version}</bundle>
    <bundle start-level="69">mvn:io.adamesh/adamesh-atm/${project.version}</bundle>
  </feature>

  <feature name="adamesh-ues" version="${project.version}" description="Conversion between encodings and byte orders">
    <feature>adamesh-node</feature>
    <bundle start-level="69">mvn:io.adamesh/adamesh-ues/${project.version}</bundle>
  </feature>

  <feature name="adamesh-gateway" version="${project.version}" description="Targets that are real Adabas servers">
    <feature>adamesh-node</feature>
    <bundle start-level="70">mvn:io.adamesh/adamesh-gateway/${project.version}</bundle>
  </feature>

  <feature name="adamesh-database" version="${project.version}" description="Targets that are embedded databases">
    <feature>adamesh-node</feature>
    <bundle start-level="50">mvn:org.xerial/sqlite-jdbc/${sqlite.version}</bundle>
    <bundle start-level="50">mvn:org.postgresql/postgresql/${postgresql.version}</bundle>
    <bundle start-level="70">mvn:io.adamesh/adamesh-database/${project.version}</bundle>
  </feature>

  <feature name="adamesh-driver-tcpx" version="${project.version}" description="The line driver for ADATCP clients">
    <feature>adamesh-node</feature>
    <bundle start-level="80">mvn:io.adamesh/adamesh-driver-tcpx/${project.version}</bundle>
  </feature>

  <feature name="adamesh-driver-ssl" version="${project.version}" description="The line driver for ADATCP clients over TLS">
    <feature>adamesh-node</feature>
    <bundle start-level="80">mvn:io.adamesh/adamesh-driver-ssl/${project.version}</bundle>
  </feature>

  <feature name="adamesh-driver-tcpi" version="${project.version}" description="The line driver between nodes">
    <feature>adamesh-node</feature>
    <bundle start-level="75">mvn:io.adamesh/adamesh-driver-tcpi/${project.version}</bundle>
  </feature>

  <feature name="adamesh-driver-smh" version="${project.version}" description="The line driver for commands from scripts">
    <feature>adamesh-operator</feature>
    <feature>jaas</feature>
    <bundle start-level="50">mvn:io.netty/netty-codec-compression/${netty.version}</bundle>
    <bundle start-level="50">mvn:io.netty/netty-codec-http/${netty.version}</bundle>
    <bundle start-level="80">mvn:io.adamesh/adamesh-driver-smh/${project.version}</bundle>
  </feature>
</features>
