package io.adamesh.database.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A database whose file 1 has the fields of {@link Rig#FDT}, and some protection. */
abstract class SecurityFixture {
  @TempDir Path folder;
  Rig rig;

  @AfterEach
  void closeDatabase() {
    rig.close();
  }

  static String deck(String fileParameters) {
    return "DATABASE 12\nFILE 12.1 FDT=people.fdt" + fileParameters;
  }

  /** Starts the database, or starts it again. */
  void start(String fileParameters) {
    if (rig == null) {
      Rig.write(folder, "people.fdt", Rig.FDT);
      Rig.write(folder, "people.jsonl", Rig.RECORDS);
    } else {
      rig.close();
    }
    rig = new Rig(folder, deck(fileParameters));
  }

  /** Returns the reply to the last statement. */
  List<String> adascr(String... statements) {
    List<String> lines = List.of();
    for (String statement : statements) {
      lines = rig.command("ADASCR", "12 " + statement);
    }
    return lines;
  }

  /** The record buffers of a whole pass by L2, L3 or L9. */
  static List<String> pass(Client client, CommandCode command, String options, String field) {
    List<String> values = new ArrayList<>();
    String additions = field;
    while (true) {
      RequestBuilder request = client.read(command, options, 0, field + ".");
      Reply reply =
          client.call(request.set(Acbx.COMMAND_ID, "PASS").set(Acbx.ADDITIONS_1, additions));
      if (reply.code().equals("3")) {
        return values;
      }
      values.add(reply.text().strip() + (command == CommandCode.L9 ? reply.quantity() : ""));
      additions = new String(reply.message().bytes(Acbx.ADDITIONS_1), ISO_8859_1);
      assertThat(values).hasSizeLessThan(100);
    }
  }

  static List<Integer> all(Client client) {
    return client.find("ID,GE.", "    ");
  }
}
