package io.adamesh.ues.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.Architecture;
import io.adamesh.api.call.Message;
import io.adamesh.api.call.Response;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.FieldsException;
import io.adamesh.ues.internal.buffers.Framing;
import io.adamesh.ues.internal.buffers.Pairing;
import io.adamesh.ues.internal.values.Dialect;
import io.adamesh.ues.internal.values.Recoder;
import io.adamesh.ues.internal.values.ValueConverter;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What UES knows of a target that needs it. It is replaced when the target's settings change. */
final class Database {
  private static final int MOST_PAIRINGS = 256;

  /** Where the reply of OP has the bits that no mainframe sets. */
  private static final long OPEN_SYSTEM = 0xF000_0000L;

  final Architecture architecture;
  final Dialect dialect;
  final FdtCache fdts = new FdtCache();
  private final SiteTables tables;
  private final @Nullable String substitute;
  private final Map<Client, Pairing> pairings = new ConcurrentHashMap<>();
  private volatile boolean mainframe;

  private record Client(Architecture architecture, String declared) {}

  Database(Architecture architecture, SiteTables tables, @Nullable String substitute) {
    this.architecture = architecture;
    this.tables = tables;
    this.substitute = substitute;
    dialect = Dialect.of(architecture, pageOf(architecture));
    mainframe = dialect.floats() == Dialect.Floats.IBM;
  }

  /** Whether it gives one empty value for a range 1-N of none. */
  boolean isMainframe() {
    return mainframe;
  }

  void learnFrom(Message openReply) {
    mainframe = (openReply.get(Acbx.ISN_LOWER_LIMIT) & OPEN_SYSTEM) == 0;
  }

  /**
   * Whether a client needs no conversion, given the items of its OP. Fails as {@link
   * OpenItems#apply} does.
   */
  boolean understands(Architecture client, String declared) {
    return client.suits(architecture) && dialectOf(client, declared).equals(dialect);
  }

  /** Fails likewise, and with 228 if the site's tables have a fault. */
  Pairing pairingFor(Architecture client, String declared) {
    Client key = new Client(client, declared);
    Pairing pairing = pairings.get(key);
    if (pairing == null) {
      if (pairings.size() >= MOST_PAIRINGS) {
        pairings.clear();
      }
      pairing = pairings.computeIfAbsent(key, any -> pair(client, declared));
    }
    return pairing;
  }

  private Pairing pair(Architecture client, String declared) {
    if (!tables.faults.isEmpty() && client.ebcdic() != architecture.ebcdic()) {
      throw new FieldsException(
          Response.NO_CONVERSION, 0, "the site's tables have a fault: " + tables.faults.get(0));
    }
    Charset connected = dialectOf(client, "").text();
    Charset from =
        !client.ebcdic()
            ? ISO_8859_1
            : CodePages.isEbcdic(connected) ? connected : ebcdicByDefault();
    Charset to = architecture.ebcdic() ? dialect.text() : ISO_8859_1;
    short[] characters =
        Objects.requireNonNullElseGet(tables.between(from, to), () -> Recoder.tableOf(from, to));
    Dialect own = dialectOf(client, declared);
    // A client or link that names its code page means just that one.
    boolean bySite = !declared.contains("ACODE") && client.encoding().equals(ISO_8859_1.name());
    return new Pairing(
        architecture,
        Framing.of(characters, client.bigEndian() != architecture.bigEndian()),
        new ValueConverter(
            own,
            dialect,
            /* fromClient= */ true,
            bySite ? tables.between(own.text(), dialect.text()) : null,
            substitute),
        new ValueConverter(
            dialect,
            own,
            /* fromClient= */ false,
            bySite ? tables.between(dialect.text(), own.text()) : null,
            substitute));
  }

  private Dialect dialectOf(Architecture client, String declared) {
    Dialect connected =
        Dialect.of(client, client.leavesEncodingOpen() ? ebcdicByDefault() : pageOf(client));
    return OpenItems.apply(declared, connected, ebcdicByDefault());
  }

  private Charset ebcdicByDefault() {
    return architecture.ebcdic() ? dialect.text() : SiteTables.STANDARD_EBCDIC;
  }

  private static Charset pageOf(Architecture architecture) {
    return CodePages.named(architecture.encoding())
        .orElseThrow(
            () ->
                new FieldsException(
                    Response.NO_CONVERSION,
                    0,
                    "the code page " + architecture.encoding() + " is unknown here"));
  }
}
