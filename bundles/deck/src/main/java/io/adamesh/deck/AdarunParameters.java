package io.adamesh.deck;

/** The parameters of ADARUN. */
public final class AdarunParameters {
  static final ParameterTable TABLE = new ParameterTable("ADARUN");

  public static final Parameter<Integer> TARGETID =
      TABLE
          .effective("TArgetid", Numbers.id())
          .changes(Parameter.Change.AT_START)
          .byDefault(1)
          .help(
              "The node's ID, unique in the network. No DBID of another node may equal it, nor one of this node if TARGETID is written.");

  public static final Parameter<Integer> NC =
      TABLE
          .effective("NC", Numbers.clamped(20, 32767))
          .byDefault(200)
          .help("How many calls may be under way at once; more get response 151.");

  public static final Parameter<Integer> LU =
      TABLE
          .effective("Lu", Numbers.clamped(4000, 65535))
          .byDefault(65535)
          .help(
              "The most bytes in the buffers of one call; more get response 152. 65535 leaves MAXFRAME as the only limit. A lower value breaks the Node.js client, whose LF offers 65,536 bytes.");

  public static final Parameter<String> PROGRAM =
      TABLE
          .effective("Program", Words.oneOf("NETWRK"))
          .byDefault("NETWRK")
          .help("The program that the statement is for.");

  public static final Parameter<Integer> CT =
      TABLE
          .inert("Ct", Numbers.timeLimit(16_777_215))
          .byDefault(60)
          .help("Seconds that a reply waits in shared memory.");

  public static final Parameter<Boolean> FORCE =
      TABLE
          .inert("Force", Words.yesNo())
          .byDefault(false)
          .help("Whether an entry in the ID table may be overwritten.");

  public static final Parameter<Integer> NAB =
      TABLE
          .inert("NAb", Numbers.clamped(3, 49150))
          .byDefault(16)
          .help("The number of attached buffers.");

  public static final Parameter<Integer> SVC =
      TABLE
          .inert("Svc", Numbers.clamped(200, 255))
          .byDefault(249)
          .help("The supervisor call between address spaces.");

  private AdarunParameters() {}
}
