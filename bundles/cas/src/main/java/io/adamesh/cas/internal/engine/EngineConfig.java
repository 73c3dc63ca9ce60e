package io.adamesh.cas.internal.engine;

import com.hazelcast.config.Config;
import com.hazelcast.config.EvictionPolicy;
import com.hazelcast.config.ExecutorConfig;
import com.hazelcast.config.JavaSerializationFilterConfig;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.MapConfig;
import com.hazelcast.config.MaxSizePolicy;
import io.adamesh.deck.GroupParameters;
import java.util.Map;

/**
 * Hazelcast as a small group needs it: listed members only, few threads, and nothing that reports
 * to anyone.
 */
final class EngineConfig {
  static final String SESSIONS = "sessions";
  static final String NODE_NAME = "node";

  private static final int MOST_WAITING_ERRANDS = 256;

  private static final Map<String, String> PROPERTIES =
      Map.ofEntries(
          Map.entry("hazelcast.phone.home.enabled", "false"),
          Map.entry("hazelcast.socket.bind.any", "false"),
          Map.entry("hazelcast.shutdownhook.enabled", "false"),
          Map.entry("hazelcast.logging.type", "slf4j"),
          Map.entry("hazelcast.health.monitoring.level", "OFF"),
          Map.entry("hazelcast.partition.count", "7"),
          Map.entry("hazelcast.operation.thread.count", "2"),
          Map.entry("hazelcast.operation.generic.thread.count", "2"),
          Map.entry("hazelcast.operation.response.thread.count", "1"),
          Map.entry("hazelcast.event.thread.count", "1"),
          Map.entry("hazelcast.operation.call.timeout.millis", "10000"),
          Map.entry("hazelcast.operation.backup.timeout.millis", "2000"),
          Map.entry("hazelcast.invocation.retry.pause.millis", "100"),
          Map.entry("hazelcast.heartbeat.interval.seconds", "1"),
          Map.entry("hazelcast.max.no.heartbeat.seconds", "8"),
          Map.entry("hazelcast.mastership.claim.timeout.seconds", "10"),
          Map.entry("hazelcast.member.list.publish.interval.seconds", "5"),
          Map.entry("hazelcast.wait.seconds.before.join", "0"),
          Map.entry("hazelcast.max.wait.seconds.before.join", "0"),
          Map.entry("hazelcast.max.join.seconds", "20"),
          Map.entry("hazelcast.merge.first.run.delay.seconds", "2"),
          Map.entry("hazelcast.merge.next.run.delay.seconds", "2"),
          Map.entry("hazelcast.graceful.shutdown.max.wait", "3"));

  private EngineConfig() {}

  static Config of(GroupSettings settings) {
    Config config =
        new Config()
            .setClusterName(settings.name())
            .setClassLoader(EngineConfig.class.getClassLoader());
    PROPERTIES.forEach(config::setProperty);
    config.getMemberAttributeConfig().setAttribute(NODE_NAME, settings.node());
    config.getMetricsConfig().setEnabled(false);
    config.getJetConfig().setEnabled(false);

    JoinConfig join =
        config
            .getNetworkConfig()
            .setPort(settings.own().getPort())
            .setPortAutoIncrement(false)
            .getJoin();
    join.getMulticastConfig().setEnabled(false);
    join.getAutoDetectionConfig().setEnabled(false);
    join.getTcpIpConfig()
        .setEnabled(true)
        .setConnectionTimeoutSeconds(2)
        .setMembers(settings.members().stream().map(GroupParameters::written).toList());

    JavaSerializationFilterConfig classes = new JavaSerializationFilterConfig();
    classes.getWhitelist().addPrefixes("io.adamesh.cas.");
    config.getSerializationConfig().setJavaSerializationFilterConfig(classes);

    for (Members.Lane lane : Members.Lane.values()) {
      config.addExecutorConfig(
          new ExecutorConfig(lane.name(), 2)
              .setQueueCapacity(MOST_WAITING_ERRANDS)
              .setStatisticsEnabled(false));
    }
    // Every member has every note, so each side of a split can go on.
    MapConfig sessions =
        new MapConfig(SESSIONS)
            .setBackupCount(GroupParameters.MOST_MEMBERS - 1)
            .setStatisticsEnabled(false);
    sessions
        .getEvictionConfig()
        .setEvictionPolicy(EvictionPolicy.LRU)
        .setMaxSizePolicy(MaxSizePolicy.PER_PARTITION)
        .setSize(Note.MOST / 7);
    sessions.getMergePolicyConfig().setPolicy(LaterNoteWins.class.getName());
    return config.addMapConfig(sessions);
  }
}
