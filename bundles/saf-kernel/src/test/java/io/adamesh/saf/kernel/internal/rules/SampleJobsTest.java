package io.adamesh.saf.kernel.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.adamesh.deck.Finding;
import io.adamesh.deck.TextFile;
import io.adamesh.saf.kernel.internal.rules.Ruling.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Jobs that others wrote for their own sites. */
class SampleJobsTest {
  private static final Path SAMPLES =
      Path.of(System.getProperty("adamesh.shared", "absent"), "samples", "security");
  private static final Map<String, String> VARIABLES =
      Map.of(
          "security.groups.admin",
          "ZWEADMIN",
          "security.groups.stc",
          "ZWEADMIN",
          "security.groups.sysProg",
          "ZWEADMIN",
          "security.users.zowe",
          "ZWESVUSR",
          "security.users.zis",
          "ZWESIUSR",
          "security.stcs.zowe",
          "ZWESLSTC",
          "security.stcs.zis",
          "ZWESISTC",
          "security.stcs.aux",
          "ZWESASTC",
          "dataset.prefix",
          "ZWE");

  @TempDir private Path etc;

  @BeforeEach
  void needSamples() {
    assumeTrue(Files.isDirectory(SAMPLES), "the sample jobs in ../shared are absent");
  }

  private static String job(String name) throws IOException {
    return TextFile.read(SAMPLES.resolve(name));
  }

  private static String filled(String name) throws IOException {
    String text = job(name);
    for (Map.Entry<String, String> variable : VARIABLES.entrySet()) {
      text = text.replace("{zowe.setup." + variable.getKey() + "}", variable.getValue());
    }
    return text;
  }

  private RuleFiles read(SecuritySystem system, String... texts) {
    RuleFiles files = new Site(etc, system).read(texts);
    assertThat(files.faults()).isEmpty();
    return files;
  }

  private static void expect(RuleFiles files, Outcome outcome, String... requests) {
    assertThat(requests)
        .allSatisfy(
            request -> assertThat(Site.outcome(files.repository(), request)).isEqualTo(outcome));
  }

  @Test
  void shouldReadTheBlockThatASymbolPicks() throws IOException {
    RuleFiles racf = read(SecuritySystem.RACF, job("ZWESECUR.jcl"));
    expect(
        racf,
        Outcome.GRANTED,
        "ZWESVUSR FACILITY ZWES.IS READ",
        "ZWESVUSR FACILITY BPX.SERVER UPDATE",
        "ZWESIUSR DATASET ZWE.A.B ALTER");
    expect(
        racf,
        Outcome.DENIED,
        "ZWESVUSR FACILITY ZWES.IS UPDATE",
        "ZWESIUSR FACILITY ZWES.IS READ",
        "ZWESIUSR FACILITY BPX.SERVER UPDATE");
    assertThat(racf.warnings()).extracting(Finding::line).containsExactly(196, 226);

    RuleFiles acf2 =
        read(SecuritySystem.ACF2, job("ZWESECUR.jcl").replace("PRODUCT=RACF", "PRODUCT=ACF2"));
    expect(acf2, Outcome.GRANTED, "ZWESVUSR FAC ZWES.IS READ", "ZWESVUSR FACILITY ZWES.IS READ");
    expect(acf2, Outcome.DENIED, "ZWESIUSR FAC ZWES.IS READ");
  }

  @Test
  void shouldUndoAJob() throws IOException {
    assertThat(read(SecuritySystem.RACF, job("ZWENOSEC.jcl")).repository().profileCount()).isZero();

    RuleFiles both = read(SecuritySystem.RACF, job("ZWESECUR.jcl"), job("ZWENOSEC.jcl"));
    expect(both, Outcome.DENIED, "ZWESVUSR FACILITY ZWES.IS READ");
    assertThat(both.repository().standingOf("ZWESVUSR")).isEqualTo(Repository.Standing.UNKNOWN);
    assertThat(Site.ask(both.repository(), "ZWESVUSR STARTED ZWESVSTC.X READ").reason())
        .startsWith("profile ** ");
  }

  @ParameterizedTest
  @CsvSource({"RACF,ZWEIRAC,92", "ACF2,ZWEIACF,78", "TOP_SECRET,ZWEITSS,78"})
  void shouldRefuseATemplate(SecuritySystem system, String name, int line) throws IOException {
    assertThat(new Site(etc, system).read(job(name)).faults())
        .first()
        .asString()
        .startsWith("security/1:" + line + ": ")
        .contains("{zowe.setup.security.groups.admin}");
  }

  @Test
  void shouldGoOnAfterATypoAndAnOpenComment() throws IOException {
    RuleFiles files = read(SecuritySystem.RACF, filled("ZWEIRAC"));

    expect(
        files,
        Outcome.GRANTED,
        "ZWESVUSR FACILITY ZWES.IS READ",
        "ZWESIUSR FACILITY ZWES.IS READ",
        "ZWESVUSR FACILITY IRR.IDIDMAP.QUERY READ");
    expect(files, Outcome.DENIED, "ZWESVUSR FACILITY BPX.DAEMON READ");
    assertThat(files.warnings()).extracting(Finding::line).contains(197, 208);
  }

  @Test
  void shouldKeepTheLastSetOfAcf2() throws IOException {
    RuleFiles files = read(SecuritySystem.ACF2, filled("ZWEIACF"));

    expect(
        files,
        Outcome.GRANTED,
        "ZWESVUSR FAC ZWES.IS READ",
        "ZWESIUSR FAC ZWES.IS READ",
        "ZWESVUSR FAC BPX.DAEMON UPDATE",
        "ZWESVUSR APL BPX.JOBNAME READ");
    expect(files, Outcome.DENIED, "ZWESVUSR FAC BPX.DAEMON READ", "ZWESVUSR FAC BPX.JOBNAME READ");
  }

  @Test
  void shouldNeedOwnersInTopSecret() throws IOException {
    assertThat(new Site(etc, SecuritySystem.TOP_SECRET).read(filled("ZWEITSS")).faults().toString())
        .contains(":81: the symbol &ADMINDEP", ":143: the symbol &FACACID");

    RuleFiles files =
        read(
            SecuritySystem.TOP_SECRET,
            "TSS CREATE(D1) TYPE(DEPT)",
            filled("ZWEITSS").replaceAll("(DEP|FACACID)= ", "$1=D1 "));
    expect(
        files,
        Outcome.GRANTED,
        "ZWESVUSR IBMFAC BPX.DAEMON UPDATE",
        "ZWESVUSR IBMFAC ZWES.IS READ",
        "ZWESIUSR IBMFAC ZWES.IS READ");
    expect(files, Outcome.DENIED, "ZWESIUSR IBMFAC BPX.DAEMON UPDATE");
    assertThat(files.warnings())
        .filteredOn(warning -> warning.cause().contains("nobody owns IBMFAC(IRR."))
        .hasSize(3);
  }

  @Test
  void shouldDefineAClassOfTheSitesOwn() throws IOException {
    RuleFiles racf = read(SecuritySystem.RACF, job("ZWEIRACZ"));
    assertThat(racf.repository().whyInactive("ZOWE")).isEmpty();
    expect(racf, Outcome.UNPROTECTED, "ANY ZOWE APIML.SERVICES READ");

    RuleFiles acf2 = read(SecuritySystem.ACF2, job("ZWEIACFZ"));
    assertThat(acf2.repository().whyInactive("ZOWE").orElseThrow()).contains("type ZWE");
    assertThat(acf2.repository().userCount()).isZero();

    RuleFiles tss = read(SecuritySystem.TOP_SECRET, job("ZWEITSSZ"));
    assertThat(tss.repository().whyInactive("ZOWE")).isEmpty();
    assertThat(tss.repository().userCount() + tss.repository().profileCount()).isZero();
  }

  @Test
  void shouldStopAtTheEndOfAJob() throws IOException {
    assertThat(read(SecuritySystem.RACF, job("RACFCMDS.jcl")).warnings())
        .extracting(Finding::line)
        .containsExactly(24, 29);
  }
}
