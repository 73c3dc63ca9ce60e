package io.adamesh.operator.internal;

import io.adamesh.api.operator.ManagedObject;
import io.adamesh.api.operator.OperatorCommand;
import io.adamesh.api.operator.Report;
import io.adamesh.api.operator.Role;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The objects that operators see now. Where two have the same type and name, as while one replaces
 * the other, the newer is shown. Any thread may use it.
 */
final class Catalog {
  /** A front end that follows the catalog. It is called with the catalog locked. */
  interface View {
    void show(ManagedObject object);

    void hide(ManagedObject object);
  }

  private record Key(String type, @Nullable String name) {}

  /** An object as it was registered, and as it is shown. */
  private record Entry(ManagedObject declared, ManagedObject shown) {}

  private final Map<Key, List<Entry>> entries = new LinkedHashMap<>();
  private final List<View> views = new ArrayList<>();

  static boolean isNode(ManagedObject object) {
    return object.type().equals("Node") && object.name() == null;
  }

  /** Adds a front end. Do so before the first object. */
  synchronized void follow(View view) {
    views.add(view);
  }

  synchronized void add(ManagedObject object) {
    List<Entry> rivals = entries.computeIfAbsent(keyOf(object), key -> new ArrayList<>());
    newest(rivals).ifPresent(this::hide);
    rivals.add(new Entry(object, isNode(object) ? withBuiltIns(object) : object));
    newest(rivals).ifPresent(this::show);
  }

  @SuppressWarnings("ReferenceEquality") // Two services may hold equal objects.
  synchronized void remove(ManagedObject object) {
    List<Entry> rivals = entries.getOrDefault(keyOf(object), List.of());
    for (int i = 0; i < rivals.size(); i++) {
      if (rivals.get(i).declared() == object) {
        Entry removed = rivals.remove(i);
        if (i == rivals.size()) {
          hide(removed.shown());
          newest(rivals).ifPresentOrElse(this::show, () -> entries.remove(keyOf(object)));
        }
        return;
      }
    }
  }

  synchronized void clear() {
    entries.values().forEach(rivals -> newest(rivals).ifPresent(this::hide));
    entries.clear();
  }

  synchronized List<ManagedObject> objects() {
    return entries.values().stream().flatMap(rivals -> newest(rivals).stream()).toList();
  }

  /** The objects of a type that have names, such as the links. */
  List<ManagedObject> named(String type) {
    return objects().stream()
        .filter(object -> object.type().equals(type) && object.name() != null)
        .sorted(Comparator.comparing(object -> String.valueOf(object.name())))
        .toList();
  }

  /** The node's own report of this name. */
  Optional<Report> nodeReport(String name) {
    return objects().stream()
        .filter(Catalog::isNode)
        .flatMap(node -> node.reports().stream())
        .filter(report -> report.name().equals(name))
        .findFirst();
  }

  List<BoundCommand> commands() {
    return objects().stream().flatMap(BoundCommand::allOf).toList();
  }

  /** The value of an object's attribute as text, or nothing if it has none of that name. */
  static String valueOf(ManagedObject object, String attribute) {
    return object.attributes().stream()
        .filter(each -> each.name().equals(attribute))
        .map(each -> String.valueOf(each.reader().get()))
        .findFirst()
        .orElse("");
  }

  private ManagedObject withBuiltIns(ManagedObject node) {
    List<OperatorCommand> commands = new ArrayList<>(node.commands());

    commands.add(new HelpCommand(this::commands, node.attributes()).declaration());
    commands.add(new AttributesCommand(this::objects).declaration());
    return new ManagedObject(
            node.type(),
            null,
            node.attributes(),
            List.copyOf(commands),
            node.notices(),
            node.reports())
        .with(builtInReports());
  }

  private List<Report> builtInReports() {
    return List.of(
        Report.of(
            "User",
            "Tells who asks, and that user's highest role.",
            List.of("Name", "Role"),
            () ->
                Stream.of(User.current())
                    .map(
                        user ->
                            List.of(
                                user.name(),
                                String.valueOf(user.role()).toLowerCase(Locale.ROOT)))),
        new Report(
            "Completions",
            "the words so far",
            Role.VIEWER,
            "Lists the words that could come next in an operator command.",
            List.of("Word"),
            text ->
                new Completions(this)
                        .after(
                            Stream.of(text.split("[\\s,]+"))
                                .filter(word -> !word.isEmpty())
                                .toList())
                        .stream()
                        .sorted()
                        .map(List::of)));
  }

  private void show(ManagedObject object) {
    views.forEach(view -> view.show(object));
  }

  private void hide(ManagedObject object) {
    views.forEach(view -> view.hide(object));
  }

  private static Optional<ManagedObject> newest(List<Entry> rivals) {
    return rivals.isEmpty() ? Optional.empty() : Optional.of(rivals.get(rivals.size() - 1).shown());
  }

  private static Key keyOf(ManagedObject object) {
    return new Key(object.type(), object.name());
  }
}
