package org.tasep.cli.options;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * A parsed command line.
 *
 * @param varied the values of --vary, which may be repeated
 * @param rest the words that are no options: files, or the question of a sweep
 * @param wantsHelp whether --help was among the options
 */
public record Invocation(
    Arguments arguments, List<String> varied, List<String> rest, boolean wantsHelp) {
  /**
   * Parses words that begin with a command. Only that command's grammar is built, to start fast.
   */
  public static Invocation parse(List<String> words) {
    List<String> commands = Arrays.stream(Command.values()).map(Command::word).toList();
    if (words.isEmpty() || words.get(0).startsWith("-")) {
      throw new UsageException("a command must come first; use " + Words.either(commands));
    }
    Command command =
        Command.withWord(words.get(0))
            .orElseThrow(
                () ->
                    new UsageException(
                        Words.quoted(words.get(0))
                            + " is not a command"
                            + Words.suggestion(words.get(0), commands, "see tasep --help")));
    ParseResult parsed;
    try {
      parsed =
          new CommandLine(Grammar.of(command))
              .setExpandAtFiles(false)
              .setUnmatchedArgumentsAllowed(true)
              .setStopAtPositional(command == Command.SWEEP)
              .parseArgs(words.subList(1, words.size()).toArray(new String[0]));
    } catch (CommandLine.OverwrittenOptionException twice) {
      throw new UsageException(
          ((OptionSpec) twice.getOverwritten()).longestName() + ": given twice; give it once");
    } catch (CommandLine.ParameterException wrong) {
      throw new UsageException(
          Words.printable(String.valueOf(wrong.getMessage()))
              + "; see tasep "
              + command.word()
              + " --help");
    }
    if (!parsed.unmatched().isEmpty() && !parsed.isUsageHelpRequested()) {
      throw unknown(command, parsed.unmatched().get(0));
    }
    Map<Option, String> values = new HashMap<>();
    for (OptionSpec matched : parsed.matchedOptions()) {
      Option.withKey(matched.longestName().substring(2))
          .filter(option -> option != Option.VARY)
          .ifPresent(option -> values.put(option, option.isFlag() ? "" : matched.getValue()));
    }
    return new Invocation(
        new Arguments(command, values),
        List.of(parsed.matchedOptionValue(Option.VARY.toString(), new String[0])),
        List.of(parsed.matchedPositionalValue(0, new String[0])),
        parsed.isUsageHelpRequested());
  }

  private static UsageException unknown(Command command, String word) {
    String help = "see tasep " + command.word() + " --help";
    if (!word.startsWith("-")) {
      return new UsageException(
          Words.quoted(word) + " belongs to no option; write lists without spaces, or " + help);
    }
    String key = word.replaceFirst("^-+", "").replaceFirst("(?s)=.*", "");
    if (word.startsWith("--") && Option.withKey(key).isPresent()) {
      return new UsageException("--" + key + ": does not apply to " + command.word() + "; " + help);
    }
    List<String> known = command.options().stream().map(Option::toString).toList();
    return new UsageException(
        Words.quoted(word) + " is not an option" + Words.suggestion("--" + key, known, help));
  }
}
