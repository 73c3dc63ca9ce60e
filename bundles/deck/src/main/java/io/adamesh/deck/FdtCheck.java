package io.adamesh.deck;

import io.adamesh.deck.internal.Findings;
import io.adamesh.deck.internal.Place;
import io.adamesh.fields.fdt.Fdt;
import io.adamesh.fields.fdt.FdtException;
import io.adamesh.fields.fdt.Field;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lists the faults inside an FDT file with those of the deck that names it. */
final class FdtCheck {
  private static final String LABEL = "fdt";
  private static final Pattern FAULT = Pattern.compile(LABEL + ":(\\d+): (.*)", Pattern.DOTALL);

  private FdtCheck() {}

  /** Returns how many definitions the FDT has, or 0 if it has a fault. */
  static int check(Path directory, Path fdt, Findings findings) {
    Path base = directory.toAbsolutePath().normalize();
    Path file = fdt.toAbsolutePath().normalize();
    String name = (file.startsWith(base) ? base.relativize(file) : file).toString();
    try {
      Fdt parsed = Fdt.parse(LABEL, TextFile.read(file));
      List<Field> fields = parsed.fields();
      if (fields.stream().allMatch(field -> Character.isLowerCase(field.name().charAt(0)))) {
        String first = fields.get(0).name();
        findings.warn(
            new Place(name, 0),
            "the names are in lower case and stay so: a client that asks for %s does not find %s"
                .formatted(first.toUpperCase(Locale.ROOT), first));
      }
      return parsed.definitions().size();
    } catch (IOException e) {
      findings.fault(new Place(name, 0), "the file " + e.getMessage());
    } catch (FdtException e) {
      for (String fault : e.faults()) {
        Matcher parts = FAULT.matcher(fault);
        if (parts.matches()) {
          findings.fault(new Place(name, Integer.parseInt(parts.group(1))), parts.group(2));
        } else {
          findings.fault(new Place(name, 0), fault);
        }
      }
    }
    return 0;
  }
}
