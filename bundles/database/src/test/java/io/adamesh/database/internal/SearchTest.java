package io.adamesh.database.internal;

import static io.adamesh.api.call.CommandCode.L1;
import static io.adamesh.api.call.CommandCode.S1;
import static io.adamesh.api.call.CommandCode.S2;
import static io.adamesh.api.call.CommandCode.S4;
import static io.adamesh.api.call.CommandCode.S8;
import static io.adamesh.api.call.CommandCode.S9;
import static org.assertj.core.api.Assertions.assertThat;

import io.adamesh.api.call.Acbx;
import io.adamesh.api.call.CommandCode;
import io.adamesh.api.call.RequestBuilder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SearchTest extends PeopleFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NA.|MILLER|[1, 3]",
        "NA.|NOBODY|[]",
        "AG.|30|[1, 4]",
        "LG,GE.|AA|[1, 3, 4]",
        "CU1.|EUR|[1]",
        "NA,D,AG,GT.|MILLER25|[1]",
        "NA,D,AG,LT.|MILLER30|[3]",
        "NA,D,AG,LE.|MILLER30|[1, 3]",
        "NA,D,AG,NE.|MILLER30|[3]",
        "ID,GT,D,ID,LT.|P001P004|[2, 3]",
        "CT,D,LG.|OSLEN|[4]",
        "CT,R,LG.|ROMFR|[1, 3]",
        "CT,R,AG.|ROM41|[1, 2]",
        "ID,S,ID,N,ID.|P001P004P003|[1, 2, 4]"
      })
  void shouldFindByIndexAndByReading(String search, String values, String isns) {
    assertThat(anna.find(search, values)).hasToString(isns);
  }

  @Test
  void shouldCombineAnyTwoComparisonsAsTheirOwnHitsCombine() {
    Map<String, String> criteria = new LinkedHashMap<>();
    for (String comparator : List.of("EQ", "NE", "LT", "LE", "GT", "GE")) {
      criteria.put("ID," + comparator, "P002");
      criteria.put("AG," + comparator, "30");
      criteria.put("LG," + comparator, "EN");
    }
    criteria.forEach(
        (left, leftValue) ->
            criteria.forEach(
                (right, rightValue) -> {
                  List<Integer> leftHits = anna.find(left + ".", leftValue);
                  List<Integer> rightHits = anna.find(right + ".", rightValue);
                  assertThat(anna.find(left + ",D," + right + ".", leftValue + rightValue))
                      .as("%s and %s", left, right)
                      .isEqualTo(leftHits.stream().filter(rightHits::contains).toList());
                  assertThat(anna.find(left + ",R," + right + ".", leftValue + rightValue))
                      .as("%s or %s", left, right)
                      .isEqualTo(
                          Stream.concat(leftHits.stream(), rightHits.stream())
                              .distinct()
                              .sorted()
                              .toList());
                }));
  }

  @Test
  void shouldIntersectListsThatAreTooLongToReadRecordByRecord() {
    for (int i = 0; i < 600; i++) {
      anna.store("ID,NA,CT.", "%04dSMITH %s".formatted(i, i % 3 == 0 ? "BER" : "PAR")).ok();
    }
    assertThat(ben.find("NA,D,CT.", "SMITH BER")).hasSize(200).startsWith(5, 8).isSorted();
  }

  @Test
  void shouldUseUpOnlyTheIsnsInTheIsnBuffer() {
    Reply withoutBuffer = anna.call(all(S1, "", "LIST").input('F', "ID.").output('R', 4));
    assertThat(withoutBuffer.text()).isEqualTo("P001");
    assertThat(withoutBuffer.quantity()).isEqualTo(4);
    assertThat(anna.call(next("LIST")).isn()).isEqualTo(1);

    assertThat(anna.call(all(S1, "", "LIST").output('I', 4)).numbers('I')).containsExactly(2);
    ben.delete(3).ok();
    assertThat(anna.call(next("LIST")).isn()).isEqualTo(4);
    assertThat(anna.code(next("LIST"))).isEqualTo("3");
    assertThat(anna.code(next("NONE"))).isEqualTo("3");
  }

  @Test
  void shouldSearchAgainOnlyWhenTheListIsSpentOrDropped() {
    RequestBuilder three = all(S1, "", "LIST").output('I', 12);
    assertThat(anna.call(three).numbers('I')).containsExactly(1, 2, 3);
    assertThat(anna.call(three).numbers('I')).containsExactly(4);
    assertThat(anna.call(three).numbers('I')).containsExactly(1, 2, 3);
    Reply fresh = anna.call(all(S1, " I", "LIST").set(Acbx.ISN_LOWER_LIMIT, 2).output('I', 12));
    assertThat(fresh.numbers('I')).containsExactly(3, 4);
    assertThat(fresh.quantity()).isEqualTo(2);
  }

  @Test
  void shouldPageThroughAWholeListAndNameItInASearch() {
    anna.call(all(S2, "H", "LIST").set(Acbx.ADDITIONS_1, "NA").output('I', 16)).ok();
    RequestBuilder page = all(S2, "", "LIST").output('I', 8);
    assertThat(anna.call(page.set(Acbx.ISN_LOWER_LIMIT, 1)).numbers('I')).containsExactly(3, 4);
    assertThat(anna.call(page.set(Acbx.ISN_LOWER_LIMIT, 0)).numbers('I')).containsExactly(2, 1);
    assertThat(anna.code(page.set(Acbx.ISN_LOWER_LIMIT, 9))).isEqualTo("25");
    assertThat(anna.find("(LIST),D,CT.", "OSL")).containsExactly(2, 4);
    assertThat(anna.code(anna.search(S1, "", "(GONE).", ""))).isEqualTo("63");
  }

  @ParameterizedTest
  @CsvSource({
    "A,NA,'[2, 1, 3, 4]'", "D,NA,'[4, 1, 3, 2]'", "D,NAID,'[4, 3, 1, 2]'",
    "A,CT,'[3, 2, 4, 1]'", "A,ISN,'[1, 2, 3, 4]'", "D,ISN,'[4, 3, 2, 1]'"
  })
  void shouldSort(String option, String by, String isns) {
    RequestBuilder search = all(S2, " " + option, "").set(Acbx.ADDITIONS_1, by).output('I', 16);
    assertThat(anna.call(search).numbers('I')).hasToString(isns);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "AG", "NAIDCTLG"})
  void shouldRefuseToSortByAnythingButThreeDescriptors(String by) {
    assertThat(anna.code(all(S2, "", "").set(Acbx.ADDITIONS_1, by))).isEqualTo("28");
  }

  @Test
  void shouldHoldTheFirstHit() {
    assertThat(anna.call(anna.search(S4, "", "NA.", "MILLER")).isn()).isEqualTo(1);
    assertThat(ben.code(ben.search(S4, "R", "NA.", "MILLER"))).isEqualTo("145");
    assertThat(ben.canHold(3)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"D,'[4]'", "O,'[1, 2, 4]'", "N,'[2]'"})
  void shouldCombineListsAndFreeThoseNotSavedWhole(String operator, String isns) {
    anna.call(anna.search(S1, "H", "CT.", "OSL").set(Acbx.COMMAND_ID, "CITY")).ok();
    anna.call(anna.search(S1, "", "LG.", "EN").set(Acbx.COMMAND_ID, "LANG")).ok();
    RequestBuilder combine =
        anna.request(S8, " " + operator, 0).set(Acbx.ADDITIONS_1, "CITYLANG").output('I', 16);
    assertThat(anna.code(anna.request(S8, " X", 0).set(Acbx.ADDITIONS_1, "CITYLANG")))
        .isEqualTo("61/3");
    assertThat(anna.call(combine).numbers('I')).hasToString(isns);
    assertThat(anna.code(combine)).isEqualTo("21/6");
    assertThat(anna.find("(CITY).", "")).containsExactly(2, 4);
  }

  @Test
  void shouldSortASavedListOrSentIsns() {
    anna.call(all(S1, "", "LIST")).ok();
    anna.call(sort().set(Acbx.ADDITIONS_4, "LIST").set(Acbx.COMMAND_ID, "SORT")).ok();
    assertThat(anna.call(next("SORT")).isn()).isEqualTo(2);
    assertThat(anna.code(anna.request(S8, " O", 0).set(Acbx.ADDITIONS_1, "SORTSORT")))
        .isEqualTo("21/8");

    RequestBuilder sent = sort().input('I', new byte[] {1, 0, 0, 0, 2, 0, 0, 0, 9, 0, 0, 0});
    assertThat(anna.call(sent.set(Acbx.ISN_QUANTITY, 2)).numbers('I')).containsExactly(2, 1);
    assertThat(anna.code(sent.set(Acbx.ISN_QUANTITY, 3))).isEqualTo("24");
    assertThat(anna.code(sent.set(Acbx.ISN_QUANTITY, 4))).isEqualTo("26");
  }

  private RequestBuilder sort() {
    return anna.request(S9, "", 0).set(Acbx.ADDITIONS_1, "NA");
  }

  private RequestBuilder all(CommandCode command, String options, String commandId) {
    return anna.search(command, options, "ID,GE.", "P000").set(Acbx.COMMAND_ID, commandId);
  }

  private RequestBuilder next(String commandId) {
    return anna.read(L1, " N", 77, "ID.").set(Acbx.COMMAND_ID, commandId);
  }
}
