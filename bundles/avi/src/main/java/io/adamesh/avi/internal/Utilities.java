package io.adamesh.avi.internal;

import io.adamesh.api.Messages;
import io.adamesh.api.Node;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.driver.Network;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.api.targets.TargetInfo;
import io.adamesh.avi.internal.partition.Partition;
import io.adamesh.avi.internal.partition.PartitionedFile;
import io.adamesh.deck.Configuration;
import io.adamesh.deck.FileName;
import io.adamesh.deck.PartitionFault;
import io.adamesh.fields.CodePages;
import io.adamesh.fields.FieldsException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** SPLIT and VERIFY. One runs at a time, on the operator's thread. */
final class Utilities {
  private static final String PASSWORD = "PASSWORD=";
  private static final int LONGEST_PASSWORD = 8;

  private final Node node;
  private final Network network;
  private final Messages messages;
  private final Configuration configuration;
  private final Supplier<Generation> generation;
  private final AtomicBoolean running = new AtomicBoolean();
  private volatile @Nullable Progress latest;
  private volatile boolean closed;

  private record Operands(List<FileName> files, String password) {}

  Utilities(
      Node node,
      Network network,
      Messages messages,
      Configuration configuration,
      Supplier<Generation> generation) {
    this.node = node;
    this.network = network;
    this.messages = messages;
    this.configuration = configuration;
    this.generation = generation;
  }

  List<OperatorCommand> commands() {
    return List.of(
        new OperatorCommand(
                "avi",
                List.of("SPLIT"),
                "dbid.file [dbid.file] [PASSWORD=password]",
                Role.ADMIN,
                "Copies the records of a real file to the partitions of a partitioned one.",
                this::split)
            .withSecretArguments(),
        new OperatorCommand(
                "avi",
                List.of("VERIFY"),
                "dbid.file [PASSWORD=password]",
                Role.VIEWER,
                "Finds the records of a partitioned file that lie in the wrong partition.",
                this::verify)
            .withSecretArguments());
  }

  String progress() {
    Progress progress = latest;
    return progress == null ? "" : progress.toString();
  }

  /** Ends a running utility at its next call. */
  void close() {
    closed = true;
  }

  private List<String> split(String arguments) {
    Operands operands =
        read(arguments, 2, "SPLIT needs a real file and a partitioned one, as in SPLIT 12.11 60.1");
    FileName source = operands.files().get(0);
    PartitionedFile file = partitioned(operands.files().get(operands.files().size() - 1));
    if (file.partitions().stream().anyMatch(partition -> partition.target().equals(source))) {
      throw new CommandException(
          "AMH1212E: " + source + " is itself a partition of " + file.source());
    }
    return run(
        "SPLIT " + source + " " + file.source(),
        source,
        operands,
        (session, progress) ->
            new Split(session, source, file, progress, node.maxFrameBytes()).run());
  }

  private List<String> verify(String arguments) {
    Operands operands =
        read(arguments, 1, "VERIFY needs a partitioned file, as in avi:verify 60.1");
    PartitionedFile file = partitioned(operands.files().get(0));
    return run(
        "VERIFY " + file.source(),
        file.partitions().get(0).target(),
        operands,
        (session, progress) -> {
          session.open("ACC", file.partitions().stream().map(Partition::target).toList());
          Census census =
              new Census(session, file, progress)
                  .take(Census.fdtOf(session, file), node.maxFrameBytes());
          session.endAll(CommandCode.CL);
          return census.lines();
        });
  }

  private List<String> run(
      String title,
      FileName read,
      Operands operands,
      BiFunction<UtilitySession, Progress, List<String>> work) {
    if (!running.compareAndSet(false, true)) {
      throw new CommandException("AMH1212E: " + progress());
    }
    Progress progress = new Progress(title, messages);
    latest = progress;
    String end = "stopped";
    TargetInfo info = node.targetInfo(read.database());
    Charset charset =
        CodePages.named(info == null ? "" : info.encoding()).orElse(StandardCharsets.ISO_8859_1);
    // An operator comes in on no link, and must not get past what the links check.
    boolean secured =
        configuration.deck().secured().stream().anyMatch(each -> each.part().startsWith("LINK "));
    try (UtilitySession session =
        new UtilitySession(
            node, network.controlLoop(), charset, operands.password(), secured, () -> closed)) {
      List<String> lines = work.apply(session, progress);
      end = "done";
      return lines;
    } catch (PartitionFault | FieldsException fault) {
      throw new CommandException("AMH1212E: " + fault.getMessage());
    } finally {
      progress.end(end);
      running.set(false);
    }
  }

  private PartitionedFile partitioned(FileName name) {
    PartitionedFile file = generation.get().partitioned.get(name);
    if (file == null) {
      throw new CommandException("AMH1212E: No PARTITION statement is for " + name);
    }
    return file;
  }

  /** A word that is not understood is not quoted, since it may be a password. */
  private static Operands read(String arguments, int mostFiles, String usage) {
    List<FileName> files = new ArrayList<>();
    String password = "";
    for (String word : arguments.split("[\\s,]+", -1)) {
      if (word.regionMatches(/* ignoreCase= */ true, 0, PASSWORD, 0, PASSWORD.length())) {
        password = word.substring(PASSWORD.length());
      } else if (word.matches("\\d+\\.\\d+")) {
        files.add(FileName.ofOperand(word));
      } else {
        throw new CommandException("AMH1212E: " + usage);
      }
    }
    if (files.isEmpty() || files.size() > mostFiles) {
      throw new CommandException("AMH1212E: " + usage);
    }
    if (password.length() > LONGEST_PASSWORD || !password.matches("\\p{Graph}*")) {
      throw new CommandException(
          "AMH1212E: A password has up to " + LONGEST_PASSWORD + " ASCII characters");
    }
    return new Operands(files, password);
  }
}
