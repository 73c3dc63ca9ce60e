package io.adamesh.node.internal;

import io.adamesh.api.Health;
import io.adamesh.api.Loop;
import io.adamesh.api.Messages;
import io.adamesh.api.Text;
import io.adamesh.api.operator.CommandException;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.Deck;
import io.adamesh.deck.Finding;
import io.adamesh.deck.tls.Certificates;
import io.adamesh.deck.tls.KeyMaterial;
import io.adamesh.deck.tls.TlsFiles;
import io.adamesh.deck.tls.TlsNeeds;
import io.adamesh.node.internal.netty.NettyTls;
import io.adamesh.node.internal.netty.TlsEngines;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Keeps the node's certificates in step with the folder {@code ssl}, and warns of their expiry. */
final class TlsSettings implements Configuration.Follower {
  private static final String PART = "The certificates";
  private static final Duration REMINDER = Duration.ofDays(1);

  private final NettyTls tls;
  private final Loop loop;
  private final Messages messages;
  private final Health health;
  private volatile TlsFiles files;

  /** What the files were checked for. */
  private TlsNeeds needs;

  /** With faulty files the node runs on, and only what needs TLS is refused. */
  TlsSettings(Deck deck, NettyTls tls, Loop loop, Messages messages, Health health) {
    this.tls = tls;
    this.loop = loop;
    this.messages = messages;
    this.health = health;
    needs = TlsNeeds.of(deck);
    files = TlsFiles.read(deck);
    if (files.faults().isEmpty()) {
      tls.use(enginesFor(needs, files));
    } else {
      files.faults().forEach(fault -> messages.issue("AMH0211E", fault.toString()));
      String cause = files.faults().get(0).toString();
      health.down(
          PART, cause + "; every TLS connection is refused until a RELOAD finds them sound");
      tls.use(TlsEngines.refusing("this node's certificates have a fault: " + cause));
    }
    remind();
  }

  /** A command reads the files only if it needs more of them: it must not fail for their edits. */
  @Override
  public Configuration.Prepared prepare(Deck next, boolean reread) {
    TlsNeeds nextNeeds = TlsNeeds.of(next);
    if (!reread && !nextNeeds.exceed(needs)) {
      return () -> {};
    }
    TlsFiles read = TlsFiles.read(next);
    if (!read.faults().isEmpty()) {
      throw new CommandException(
          (reread ? "" : "AMH0211E: ")
              + read.faults().stream().map(Finding::toString).collect(Collectors.joining("; ")));
    }
    TlsEngines engines = enginesFor(nextNeeds, read);
    List<String> changes = changesBetween(files.material(), read.material());
    return new Configuration.Prepared() {
      @Override
      public void commit() {
        needs = nextNeeds;
        files = read;
        tls.use(engines);
        health.up(PART);
        warn();
      }

      @Override
      public List<String> changes() {
        return changes;
      }

      @Override
      public List<Finding> warnings() {
        return read.warnings(Instant.now());
      }
    };
  }

  private static TlsEngines enginesFor(TlsNeeds needs, TlsFiles files) {
    return needs.any() ? TlsEngines.of(files.material()) : TlsEngines.UNUSED;
  }

  private static List<String> changesBetween(KeyMaterial old, KeyMaterial next) {
    List<String> changes = new ArrayList<>();
    if (!next.chain().isEmpty() && !next.chain().equals(old.chain())) {
      X509Certificate own = next.chain().get(0);
      changes.add(
          "ssl/NETPC: new connections get "
              + Certificates.nameOf(own)
              + ", valid until "
              + Certificates.endOf(own));
    }
    int count = next.authorities().size();
    if (count > 0 && !next.authorities().equals(old.authorities())) {
      changes.add("ssl/NETCAF: new connections are verified by " + Text.counted(count, "CA"));
    }
    return changes;
  }

  private void remind() {
    warn();
    loop.schedule(REMINDER, this::remind);
  }

  private void warn() {
    files
        .warnings(Instant.now())
        .forEach(warning -> messages.issue("AMH0212W", warning.toString()));
  }
}
