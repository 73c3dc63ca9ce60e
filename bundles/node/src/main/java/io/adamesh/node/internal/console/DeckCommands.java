package io.adamesh.node.internal.console;

import io.adamesh.api.Health;
import io.adamesh.api.Messages;
import io.adamesh.api.operator.Attribute;
import io.adamesh.api.operator.CommandException;
import io.adamesh.api.operator.Forbidden;
import io.adamesh.api.operator.Issuer;
import io.adamesh.api.operator.Keyword;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Role;
import io.adamesh.deck.NodeParameters;
import io.adamesh.deck.Parameter;
import io.adamesh.deck.Statement;
import io.adamesh.node.internal.LiveConfiguration;
import io.adamesh.node.internal.NodeHealth;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The commands that change the configuration, or carry it between the node and its files. */
final class DeckCommands {
  private static final Pattern KEYWORD = Pattern.compile("(\\w+)\\s*=");

  private static final List<Parameter<?>> PROGRAMS_LIMITS =
      List.of(NodeParameters.PASSWORD, NodeParameters.REMCMD, NodeParameters.ENDCMD);

  private final LiveConfiguration configuration;
  private final Health health;
  private final Messages messages;

  DeckCommands(LiveConfiguration configuration, Health health, Messages messages) {
    this.configuration = configuration;
    this.health = health;
    this.messages = messages;
  }

  /** The parameters of ADARUN and NODE. Those that SET can change have a writer. */
  List<Attribute> parameters() {
    return Stream.concat(
            Attribute.following(() -> configuration.deck().adarun().attributes()).stream(),
            nodeParameters().stream())
        .toList();
  }

  private List<Attribute> nodeParameters() {
    return Statement.attributes(() -> configuration.deck().node(), this::set);
  }

  List<OperatorCommand> commands() {
    return List.of(
        OperatorCommand.net(
            "SET",
            "parameter=value,...",
            Role.OPERATOR,
            "Changes parameters of the node, all or none. The word SET may be left out.",
            this::setAndShow),
        OperatorCommand.net(
            "DEFine",
            "LINK name {driver|LIKE link} [parameter=value,...]",
            Role.ADMIN,
            "Adds a link, if the NODE statement has DEFINE=Y.",
            this::define),
        OperatorCommand.net(
            "RELOAD",
            "",
            Role.OPERATOR,
            "Applies what has changed in the files, all or nothing.",
            none -> reload()),
        OperatorCommand.net(
            "SAVE",
            "",
            Role.ADMIN,
            "Writes what SET, ALTER and DEFINE have changed to the decks.",
            none -> save()));
  }

  private List<String> setAndShow(String arguments) {
    if (arguments.replace(',', ' ').isBlank()) {
      throw new CommandException("NET0115E: SET goes on with parameter=value");
    }
    // SNAPERR alone clears it, as does SNAPERR= for any parameter.
    String text = arguments.replaceAll("(?i)(^|[\\s,])SNAPERR\\s*$", "$1SNAPERR=");
    set(text);
    List<Attribute> all = nodeParameters();
    Stream<String> values =
        keywordsIn(text)
            .flatMap(
                word ->
                    all.stream()
                        .filter(each -> each.name().startsWith(word))
                        .min(Comparator.comparingInt(each -> each.name().length()))
                        .stream())
            .map(
                each ->
                    "AMH0907I: "
                        + each.assignment()
                        + (hasEffect(each) ? "" : ", which has no effect"));
    Stream<String> doubts =
        isAboutTraces(text) ? TraceNames.doubts(configuration.deck()) : Stream.empty();
    return Stream.concat(values, doubts.map(doubt -> "AMH0101W: " + doubt)).toList();
  }

  private static boolean isAboutTraces(String parameters) {
    return keywordsIn(parameters).anyMatch(word -> word.startsWith("TR"));
  }

  private boolean hasEffect(Attribute parameter) {
    Statement node = configuration.deck().node();
    return !node.withoutEffect().contains(node.part() + " " + parameter.name());
  }

  private void set(String parameters) {
    keywordsIn(parameters)
        .filter(
            word ->
                configuration.deck().adarun().attributes().stream()
                    .anyMatch(each -> each.name().equals(word)))
        .findFirst()
        .ifPresent(
            word -> {
              throw new CommandException(
                  "AMH0908E: "
                      + word
                      + " belongs on ADARUN, which only RELOAD or a restart can change");
            });

    configuration.change(
        deck ->
            deck.with(
                permitted(
                    deck.node(),
                    (isAboutTraces(parameters) ? TraceNames.folded(deck) : deck.node())
                        .altered(parameters, /* closed= */ false))));
  }

  /** It goes by the values, so that no spelling gets round it. */
  private static Statement permitted(Statement before, Statement after) {
    if (Issuer.isProgram()
        && after.differencesFrom(before).stream().anyMatch(PROGRAMS_LIMITS::contains)) {
      throw new Forbidden(
          "a program cannot change PASSWORD, REMCMD or ENDCMD; use the console, JMX or the deck");
    }
    return after;
  }

  private static Stream<String> keywordsIn(String parameters) {
    return KEYWORD
        .matcher(parameters.replaceAll("'[^']*'", "''"))
        .results()
        .map(found -> found.group(1).toUpperCase(Locale.ROOT));
  }

  private List<String> define(String arguments) {
    String[] words = arguments.split("[\\s,]+", 2);
    if (words.length < 2 || !Keyword.of("Link").matches(words[0])) {
      throw new CommandException("NET0115E: DEFINE goes on with LINK and the link's name");
    }
    List<String> lines = new ArrayList<>();
    configuration.change(
        deck -> {
          if (!deck.node().get(NodeParameters.DEFINE)) {
            throw new CommandException("AMH0160E: DEFINE needs DEFINE=Y on the NODE statement");
          }
          Statement link = deck.newLink(words[1]);
          lines.add("AMH0161I: " + link.part() + " IS DEFINED");
          return deck.with(link);
        });
    return lines;
  }

  private List<String> reload() {
    LiveConfiguration.Reloaded done;
    try {
      done = configuration.reload();
    } catch (CommandException refusal) {
      messages.issue("AMH0162E", "RELOAD has changed nothing: " + refusal.getMessage());
      throw new CommandException("AMH0162E: RELOAD has changed nothing: " + refusal.getMessage());
    }
    health.up(NodeHealth.CONFIGURATION);
    done.changes().forEach(change -> messages.issue("AMH0163I", change));
    List<String> withoutEffect = done.withoutEffect();
    return Layout.joined(
        done.warnings().stream().map(warning -> "AMH0101W: " + warning).toList(),
        withoutEffect.isEmpty()
            ? List.of()
            : List.of(
                "AMH0104I: Accepted, but without effect: " + String.join(", ", withoutEffect)),
        done.changes().stream().map(change -> "AMH0163I: " + change).toList(),
        configuration.unsaved().stream()
            .map(change -> "AMH0164I: Kept, and not yet saved: " + change)
            .toList(),
        List.of("AMH0165I: RELOAD IS DONE; CHANGES: " + done.changes().size()));
  }

  private List<String> save() {
    try {
      List<String> saved = configuration.save();
      return Layout.joined(
          saved.stream().map(change -> "AMH0163I: " + change).toList(),
          List.of("AMH0166I: SAVE IS DONE; STATEMENTS WRITTEN: " + saved.size()));
    } catch (IOException fault) {
      throw new CommandException("AMH0167E: SAVE failed: " + fault.getMessage());
    }
  }
}
