package io.adamesh.deck;

import java.nio.file.Path;
import java.util.List;

/** The parameters of {@code saf.parms}, for the SAF kernel and server, NETSAF and ADASAF. */
public final class SafParameters {
  static final ParameterTable TABLE = new ParameterTable("saf.parms");

  public static final Parameter<Integer> GWSTYP =
      TABLE
          .effective("GWSTYP", Numbers.exact(1, 4))
          .byDefault(1)
          .help("The security system: 1 or 4 RACF, 2 Top Secret, 3 ACF2.");
  public static final Parameter<Integer> GWSSIZE =
      TABLE
          .effective("GWSSIZE", Numbers.clamped(1, 65535))
          .byDefault(1024)
          .help("The size of the cache, in K. Each K holds 2 users and 4 decisions.");
  public static final Parameter<Integer> GWSIZE =
      TABLE.effective("GWSIZE", Numbers.clamped(1, 65535)).help("Another name for GWSSIZE.");
  public static final Parameter<Integer> GWMSGL =
      TABLE
          .effective("GWMSGL", Numbers.exact(0, 3))
          .byDefault(1)
          .help("The checks traced to DDPRINT: 0 none, 1 violations, 2 successes, 3 all.");
  public static final Parameter<Integer> GWDBID =
      TABLE
          .effective("GWDBID", Numbers.id())
          .help("The ID of the node that checks passwords, if not this one.");
  public static final Parameter<String> FAILMODE =
      TABLE
          .effective("FAILMODE", Words.oneOf("F", "W", "FAIL", "WARN"))
          .byDefault("F")
          .help("F refuses a violation, and W only reports it.");
  public static final Parameter<Boolean> LOCAL =
      TABLE
          .effective("LOCAL", Words.securitySwitch())
          .byDefault(false)
          .help("Whether the SAF server refuses other nodes.");
  public static final Parameter<Integer> NC =
      TABLE
          .effective("NC", Numbers.clamped(1, 32767))
          .byDefault(20)
          .help("How many logons may be under way at once.");

  public static final Parameter<String> NWCLASS =
      resourceClass("NWCLASS", "The class of NETSAF's resources, and of cross-level checks.");
  public static final Parameter<Boolean> NWUNI =
      off("NWUNI", "Whether a resource of NWCLASS that has no profile is open to all known users.");
  public static final Parameter<Integer> NWFLEN = digits("NWFLEN", 0, "NETSAF's");
  public static final Parameter<String> NWUIDU =
      source(
          "NWUIDU",
          "3",
          "Of a UNIX client, the user ID is: 2 its link, 3 its node, 5 NWUSRU.",
          "2",
          "3",
          "5");
  public static final Parameter<String> NWUIDW =
      source(
          "NWUIDW",
          "3",
          "Of a Windows client, the user ID is: 2 its link, 3 its node, 5 NWUSRW.",
          "2",
          "3",
          "5");
  public static final Parameter<String> NWUIDH =
      source(
          "NWUIDH",
          "5",
          "Of a mainframe client, the user ID is: 2 its job, 5 NWUSRH, 6 its CPU ID, 7 its user.",
          "2",
          "5",
          "6",
          "7");
  public static final Parameter<String> NWUSRU = commonUser("NWUSRU", "UNIXUSR", "UNIX");
  public static final Parameter<String> NWUSRW = commonUser("NWUSRW", "WINUSER", "Windows");
  public static final Parameter<String> NWUSRH = commonUser("NWUSRH", "HOSTUSR", "mainframe");
  public static final Parameter<String> NWCPUID =
      TABLE
          .effective("NWCPUID", Words.name(8))
          .help("The CPU ID whose calls NETSAF does not check.");
  public static final Parameter<Boolean> NWSUPER =
      off(
          "NWSUPER",
          "Whether NWCPUID stands for every LPAR of its machine, whatever the first two digits.");

  public static final Parameter<String> DBCLASS =
      resourceClass("DBCLASS", "The class of ADASAF's resources.");
  public static final Parameter<Boolean> DBUNI =
      off("DBUNI", "Whether a resource of DBCLASS that has no profile is open to all known users.");
  public static final Parameter<Integer> DBFLEN = digits("DBFLEN", 1, "ADASAF's");
  public static final Parameter<Boolean> DELIM =
      TABLE
          .effective("DELIM", Words.securitySwitch())
          .byDefault(true)
          .help("Whether periods part the names of ADASAF's resources.");
  public static final Parameter<String> AAFPRFX =
      TABLE
          .effective("AAFPRFX", Words.name(8))
          .help("The first part of the name of each of ADASAF's resources.");
  public static final Parameter<String> REMOTE =
      source(
          "REMOTE",
          "NONE",
          "ADASAF's user ID for a client that has not logged on: NONE, LINK, NODE, or POPUP to ask for a logon.",
          "NONE",
          "LINK",
          "NODE",
          "POPUP");
  public static final Parameter<String> LOGOFF =
      source(
          "LOGOFF",
          "TIMEOUT",
          "When ADASAF logs a user off: at a TIMEOUT, ALWAYS at CL too, or NEVER.",
          "TIMEOUT",
          "ALWAYS",
          "NEVER");
  public static final Parameter<Integer> XLEVEL =
      TABLE
          .effective("XLEVEL", Numbers.exact(0, 3))
          .byDefault(0)
          .help(
              "The job is checked too: 0 never, 1 at its first call, 2 always, 3 as a part of the resource's name.");
  public static final Parameter<Boolean> ETDATA = off("ETDATA", "Whether ADASAF protects ET data.");
  public static final Parameter<String> HOLDCMD =
      source(
          "HOLDCMD",
          "R",
          "What ADASAF asks of a call that holds a record: R for READ, U for UPDATE.",
          "R",
          "U");
  public static final Parameter<Boolean> NOTOKEN =
      off("NOTOKEN", "Whether ADASAF lets in, unchecked, a mainframe client that names no user.");
  public static final Parameter<Integer> ABS =
      TABLE
          .effective("ABS", Numbers.exact(0, 2))
          .byDefault(0)
          .help("The displays of a database are checked: 0 not, 1 by command, 2 by file too.");
  public static final Parameter<String> FAILUTI =
      TABLE
          .effective("FAILUTI", Words.oneOf("F", "W", "FAIL", "WARN"))
          .help("FAILMODE for utilities.");
  public static final Parameter<Boolean> PASSWORD =
      off("PASSWORD", "Whether ADASAF supplies files' passwords.");
  public static final Parameter<Boolean> CIPHER =
      off("CIPHER", "Whether ADASAF supplies files' cipher codes.");
  public static final Parameter<Boolean> ADASCR =
      off("ADASCR", "Whether ADASAF supplies the user ID as the password.");
  public static final Parameter<Integer> MAXFILES =
      TABLE
          .effective("MAXFILES", Numbers.clamped(1, 256))
          .byDefault(16)
          .help("The decisions that each session keeps at hand.");
  public static final Parameter<String> JOBUSER =
      TABLE
          .effective("JOBUSER", Words.name(8))
          .help("The user who starts databases, if not the node's name.");
  public static final Parameter<Integer> SVC =
      TABLE
          .effective("SVC", Numbers.exact(200, 255))
          .byDefault(249)
          .help("The number in the names of starts and utilities.");
  public static final Parameter<Boolean> GROUP =
      TABLE
          .effective("GROUP", Words.securitySwitch().lacking("checks by a group's ID", on -> on))
          .byDefault(false)
          .help("Y is refused, since each user is checked and never a group.");
  public static final Parameter<String> FILETAB =
      TABLE
          .effective("FILETAB", Words.anything().lacking("grouped file names", any -> true))
          .help("Always refused. Use generic profiles to group files.");

  static {
    for (String name :
        List.of(
            "MAXPCc",
            "DBNCU",
            "NWNCU",
            "SAFPRINT",
            "NODE",
            "PRODUCT",
            "FORCE",
            "NABS",
            "LU",
            "TIMER",
            "CT",
            "MPMWTO",
            "DEFAULT")) {
      TABLE.inert(name, Words.anything()).help("A setting of the mainframe's SAF server.");
    }
  }

  private SafParameters() {}

  /** Reads {@code saf.parms} in a directory, or gives the defaults. */
  public static ParameterFile read(Path etc) {
    return ParameterFile.read(etc, TABLE.statement(), TABLE);
  }

  private static Parameter<Boolean> off(String name, String help) {
    return TABLE.effective(name, Words.securitySwitch()).byDefault(false).help(help);
  }

  private static Parameter<String> resourceClass(String name, String help) {
    return TABLE.effective(name, Words.name(8)).byDefault("ADASEC").help(help);
  }

  private static Parameter<String> source(
      String name, String byDefault, String help, String... choices) {
    return TABLE.effective(name, Words.oneOf(choices)).byDefault(byDefault).help(help);
  }

  private static Parameter<String> commonUser(String name, String byDefault, String platform) {
    return TABLE
        .effective(name, Words.name(8))
        .byDefault(byDefault)
        .help("The common user ID of " + platform + " clients.");
  }

  private static Parameter<Integer> digits(String name, int byDefault, String whose) {
    return TABLE
        .effective(name, Numbers.exact(0, 2))
        .byDefault(byDefault)
        .help("Numbers in " + whose + " names have: 0 three digits, 1 five, 2 no leading zeros.");
  }
}
